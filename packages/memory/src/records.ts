import { bestEffort, type Store } from "@opencode-gimbal/core";

/** Append only. Each script must leave the file usable by every earlier release. */
const MIGRATIONS = [
  `CREATE TABLE memory_given (
     session_id TEXT NOT NULL, note_id TEXT NOT NULL, at_ms INTEGER NOT NULL, compacted INTEGER NOT NULL,
     PRIMARY KEY (session_id, note_id)) WITHOUT ROWID;
   CREATE TABLE memory_private (root_id TEXT PRIMARY KEY) WITHOUT ROWID;`,
];
const KEPT_MS = 90 * 86_400_000;

/** What must be known of a conversation when another process goes on with it. It holds ids, and no text. */
export class Records {
  constructor(private readonly store: Store) {
    store.migrate("memory", MIGRATIONS);
    bestEffort(() => store.run("DELETE FROM memory_given WHERE at_ms < ?", Date.now() - KEPT_MS));
  }

  /** The notes that the session's history holds and since when, newest first. With `compacted`: those that it held before a summary. */
  given(sessionId: string, { compacted = false } = {}): Map<string, number> {
    const query =
      "SELECT note_id AS id, at_ms AS atMs FROM memory_given WHERE session_id = ? AND compacted = ? ORDER BY at_ms DESC";
    const rows = this.store.all<{ id: string; atMs: number }>(query, sessionId, Number(compacted));
    return new Map(rows.map(({ id, atMs }) => [id, atMs]));
  }

  give(sessionId: string, noteIds: readonly string[]): void {
    for (const id of noteIds)
      this.store.run("INSERT OR REPLACE INTO memory_given VALUES (?, ?, ?, 0)", sessionId, id, Date.now());
  }

  markCompacted(sessionId: string): void {
    this.store.run("UPDATE memory_given SET compacted = 1 WHERE session_id = ?", sessionId);
  }

  dropCompacted(sessionId: string): void {
    this.store.run("DELETE FROM memory_given WHERE session_id = ? AND compacted = 1", sessionId);
  }

  /** The conversation has held `<private>` text, which its answers and commands may repeat. */
  markPrivate(rootId: string): void {
    this.store.run("INSERT OR IGNORE INTO memory_private VALUES (?)", rootId);
  }

  isPrivate(rootId: string): boolean {
    return this.store.get("SELECT 1 FROM memory_private WHERE root_id = ?", rootId) !== undefined;
  }

  deleteSession(sessionId: string): void {
    this.store.run("DELETE FROM memory_given WHERE session_id = ?", sessionId);
    this.store.run("DELETE FROM memory_private WHERE root_id = ?", sessionId);
  }
}
