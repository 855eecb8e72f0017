import type { Session, Store } from "@opencode-gimbal/core";
import type { Carrying } from "./compaction";
import type { Miss, Sent } from "./misses";
import type { Part } from "./parts";

/** Append only. */
const MIGRATIONS = [
  `CREATE TABLE context_sessions (
     session_id TEXT PRIMARY KEY, root_id TEXT NOT NULL, project TEXT NOT NULL, at_ms INTEGER NOT NULL, record TEXT NOT NULL
   );
   CREATE INDEX context_sessions_by_time ON context_sessions (at_ms);
   CREATE TABLE context_misses (at_ms INTEGER NOT NULL, cause TEXT NOT NULL, usd REAL NOT NULL);
   CREATE INDEX context_misses_by_time ON context_misses (at_ms);`,
];

/** A report reads the parts of no more sessions than this, the newest. */
const MOST_SESSIONS = 2000;

/** Sizes, hashes and masked names: never a request's text. */
export interface SessionRecord {
  parts: Part[];
  carrying: Carrying;
  /** The MCP servers that the model has called. */
  usedServers: string[];
  caches: boolean;
  wasCompacted: boolean;
  last?: Sent & { windowTokens: number; size: number };
}

export interface Range {
  fromMs: number;
  toMs: number;
}

export type Records = ReturnType<typeof openRecords>;

export function openRecords(store: Store) {
  store.migrate("context", MIGRATIONS);
  const select = (where: string, ...values: (string | number)[]) =>
    store
      .all<{ sessionId: string; record: string }>(
        `SELECT session_id AS sessionId, record FROM context_sessions WHERE ${where}`,
        ...values,
      )
      .map(({ sessionId, record }) => ({ sessionId, record: JSON.parse(record) as SessionRecord }));

  return {
    read: (sessionId: string): SessionRecord | undefined => select("session_id = ?", sessionId)[0]?.record,
    latestIn: (project: string) => select("project = ? AND session_id = root_id ORDER BY at_ms DESC LIMIT 1", project),
    /** At most two, which is enough to tell that a prefix is not unique. */
    startingWith: (prefix: string) =>
      select("session_id >= ? AND session_id < ? ORDER BY session_id LIMIT 2", prefix, `${prefix}\uffff`),
    endedIn: ({ fromMs, toMs }: Range): SessionRecord[] =>
      select("at_ms >= ? AND at_ms < ? ORDER BY at_ms DESC LIMIT ?", fromMs, toMs, MOST_SESSIONS).map(
        ({ record }) => record,
      ),

    save({ id, rootId }: Session, project: string, record: SessionRecord): void {
      const values = [id, rootId, project, Date.now(), JSON.stringify(record)];
      store.run("INSERT OR REPLACE INTO context_sessions VALUES (?, ?, ?, ?, ?)", ...values);
    },
    noteMiss: (atMs: number, { cause, usd }: Miss) =>
      store.run("INSERT INTO context_misses VALUES (?, ?, ?)", atMs, cause, usd),
    missesIn: ({ fromMs, toMs }: Range) =>
      store.all<Pick<Miss, "cause" | "usd"> & { requests: number }>(
        `SELECT cause, count(*) AS requests, total(usd) AS usd FROM context_misses WHERE at_ms >= ? AND at_ms < ?
         GROUP BY 1 ORDER BY usd DESC`,
        fromMs,
        toMs,
      ),
  };
}
