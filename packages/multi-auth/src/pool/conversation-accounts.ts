import { bestEffort, type Store } from "@opencode-gimbal/core";

const KEPT_MS = 30 * 24 * 3_600_000;

const MIGRATIONS = [
  `CREATE TABLE account_seats (
     root_id TEXT NOT NULL,
     provider TEXT NOT NULL,
     account TEXT NOT NULL,
     at_ms INTEGER NOT NULL,
     PRIMARY KEY (root_id, provider)
   );
   CREATE INDEX account_seats_by_time ON account_seats (at_ms);`,
];

/** Which account each conversation is on. Stored, so that a resumed one finds its prompt cache again. */
export class ConversationAccounts {
  constructor(private readonly store: Store) {
    store.migrate("multi-auth", MIGRATIONS);
  }

  of(rootId: string, provider: string): string | undefined {
    const sql = "SELECT account FROM account_seats WHERE root_id = ? AND provider = ?";
    return this.store.get<{ account: string }>(sql, rootId, provider)?.account;
  }

  take(rootId: string, { provider, name }: { provider: string; name: string }, nowMs: number): void {
    bestEffort(() => {
      this.store.run("INSERT OR REPLACE INTO account_seats VALUES (?, ?, ?, ?)", rootId, provider, name, nowMs);
      this.store.run("DELETE FROM account_seats WHERE at_ms < ?", nowMs - KEPT_MS);
    });
  }
}
