import { allTokens, type Tokens } from "@opencode-gimbal/core";
import type { Database } from "./database";

/** The totals are OpenCode's own. They leave out subagents, and are 0 where an old OpenCode kept none. */
export interface PastSession extends Tokens {
  id: string;
  parentId: string | null;
  rootId: string;
  directory: string;
  title: string | null;
  createdAtMs: number;
  usd: number;
  /** OpenCode 1 adds the steps that a fork copied to the fork's totals. OpenCode 2 does not. */
  countsCopies: number;
}

const TOTALS = {
  usd: "cost",
  input: "tokens_input",
  output: "tokens_output",
  reasoning: "tokens_reasoning",
  cacheRead: "tokens_cache_read",
  cacheWrite: "tokens_cache_write",
};

/** Oldest first, so that a fork comes after what it copied. */
export function readSessions(database: Database): PastSession[] {
  const sessions = new Map<string, PastSession>();
  for (const table of ["session", "session_v2"].filter((name) => database.has(name, "directory"))) {
    const totals = Object.entries(TOTALS).map(
      ([name, column]) => `${database.has(table, column) ? column : 0} AS ${name}`,
    );
    const rows = database.all<PastSession>(
      `SELECT id, parent_id AS parentId, id AS rootId, directory, title, time_created AS createdAtMs, ${totals.join()},
              ${database.has(table, "fork_boundary") ? "fork_boundary IS NULL" : 1} AS countsCopies
       FROM ${table}`,
    );
    for (const row of rows) {
      // Either line may have gone on with a session that both have.
      const known = sessions.get(row.id);
      if (!known || allTokens(row) >= allTokens(known)) sessions.set(row.id, row);
    }
  }
  const ordered = [...sessions.values()].sort((a, b) => a.createdAtMs - b.createdAtMs);
  for (const session of ordered) {
    if (session.parentId) session.rootId = sessions.get(session.parentId)?.rootId ?? session.parentId;
  }
  return ordered;
}
