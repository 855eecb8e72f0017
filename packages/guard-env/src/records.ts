import { createHash } from "node:crypto";
import { bestEffort, type Store } from "@opencode-gimbal/core";

/** Append only. Each script must leave the file usable by every earlier release. */
const MIGRATIONS = [
  `CREATE TABLE guard_opened (path TEXT NOT NULL, root_id TEXT NOT NULL, PRIMARY KEY (root_id, path)) WITHOUT ROWID;
   CREATE TABLE guard_written (digest TEXT PRIMARY KEY, at_ms INTEGER NOT NULL) WITHOUT ROWID;
   CREATE TABLE guard_good_settings (project TEXT PRIMARY KEY, settings TEXT NOT NULL);`,

  "INSERT OR IGNORE INTO good_settings SELECT 'guardEnv', project, settings FROM guard_good_settings",
];

export function migrate(store: Store): void {
  store.migrate("guard-env", MIGRATIONS);
}

/** In place of a conversation's id. */
const ALWAYS = "";
const WRITTEN_KEPT_MS = 90 * 86_400_000;

export interface OpenedFile {
  path: string;
  always: boolean;
}

/** What the guard keeps in the store. A read that fails opens nothing, so a broken store only makes it stricter. */
export class Records {
  constructor(private readonly store: Store) {
    bestEffort(() => migrate(store));
  }

  /** The files that the person has opened for good, or for this conversation. */
  opened(rootId = ALWAYS): OpenedFile[] {
    const query = "SELECT path, max(root_id = '') AS always FROM guard_opened WHERE root_id IN ('', ?) GROUP BY path";
    const rows = bestEffort(() => this.store.all<{ path: string; always: number }>(query, rootId)) ?? [];
    return rows.map(({ path, always }) => ({ path, always: always === 1 }));
  }

  /** With no conversation, it is opened for good. */
  open(path: string, rootId = ALWAYS): void {
    this.store.run("INSERT OR IGNORE INTO guard_opened VALUES (?, ?)", path, rootId);
  }

  /** Returns whether it was open anywhere. */
  close(path: string): boolean {
    return this.store.run("DELETE FROM guard_opened WHERE path = ?", path) > 0;
  }

  /** Notes values that the model wrote itself. Only their digests are kept. */
  noteWritten(values: readonly string[], nowMs: number): void {
    if (values.length === 0) return;
    bestEffort(() =>
      this.store.transaction(() => {
        this.store.run("DELETE FROM guard_written WHERE at_ms < ?", nowMs - WRITTEN_KEPT_MS);
        for (const value of values)
          this.store.run("INSERT OR REPLACE INTO guard_written VALUES (?, ?)", digestOf(value), nowMs);
      }),
    );
  }

  wasWritten(value: string): boolean {
    const query = "SELECT 1 FROM guard_written WHERE digest = ?";
    return Boolean(bestEffort(() => this.store.get(query, digestOf(value))));
  }
}

const digestOf = (value: string) => createHash("sha256").update(value).digest("base64url");
