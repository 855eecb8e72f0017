import type { Store } from "@opencode-gimbal/core";

/** Append only. Caps read the ledger alone, so what is imported here never counts towards one. */
const MIGRATIONS = [
  `CREATE TABLE budget_history (
     id TEXT PRIMARY KEY, at_ms INTEGER NOT NULL, started_ms INTEGER NOT NULL, project TEXT NOT NULL,
     root_id TEXT NOT NULL, session_id TEXT NOT NULL, agent TEXT NOT NULL, purpose TEXT NOT NULL, model TEXT NOT NULL,
     input INTEGER NOT NULL, output INTEGER NOT NULL, reasoning INTEGER NOT NULL, cache_read INTEGER NOT NULL,
     cache_write INTEGER NOT NULL, cost_usd REAL, copied INTEGER NOT NULL
   );
   CREATE INDEX budget_history_by_start ON budget_history (started_ms);
   CREATE INDEX budget_history_by_session ON budget_history (session_id);
   CREATE TABLE budget_history_seen (session_id TEXT PRIMARY KEY, tokens INTEGER NOT NULL) WITHOUT ROWID;`,
];

export const TOKEN_SUMS = `total(cost_usd) AS usd, total(input) AS input, total(output) AS output,
  total(reasoning) AS reasoning, total(cache_read) AS cacheRead, total(cache_write) AS cacheWrite`;

export function migrateHistory(store: Store): void {
  store.migrate("budget-history", MIGRATIONS);
}
