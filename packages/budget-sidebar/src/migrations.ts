import type { Store } from "@opencode-gimbal/core";

/** Append only. */
const MIGRATIONS = [
  `CREATE TABLE budget_totals (
     dimension TEXT NOT NULL,
     span_ms INTEGER NOT NULL,
     key TEXT NOT NULL,
     start_ms INTEGER NOT NULL,
     requests INTEGER NOT NULL,
     usd REAL NOT NULL,
     input INTEGER NOT NULL,
     output INTEGER NOT NULL,
     reasoning INTEGER NOT NULL,
     cacheRead INTEGER NOT NULL,
     cacheWrite INTEGER NOT NULL,
     unpricedRequests INTEGER NOT NULL,
     incompleteRequests INTEGER NOT NULL,
     durationMs INTEGER NOT NULL,
     PRIMARY KEY (dimension, span_ms, key, start_ms)
   ) WITHOUT ROWID;
   CREATE TABLE budget_progress (ledger_rowid INTEGER NOT NULL, ledger_id TEXT);
   INSERT INTO budget_progress VALUES (0, NULL);

   CREATE TABLE budget_warnings (cap TEXT, period TEXT, amount REAL, PRIMARY KEY (cap, period, amount)) WITHOUT ROWID;
   CREATE TABLE budget_raises (
     cap TEXT, period TEXT, configured REAL NOT NULL, amount REAL NOT NULL, PRIMARY KEY (cap, period)
   ) WITHOUT ROWID;
   CREATE TABLE budget_good_caps (project TEXT PRIMARY KEY, at_ms INTEGER NOT NULL, caps TEXT NOT NULL);
   CREATE TABLE budget_titles (session_id TEXT PRIMARY KEY, title TEXT NOT NULL) WITHOUT ROWID;
   CREATE TABLE budget_remotes (id TEXT PRIMARY KEY, polled_ms INTEGER NOT NULL, reading TEXT NOT NULL);`,

  "ALTER TABLE budget_totals ADD COLUMN estimatedRequests INTEGER NOT NULL DEFAULT 0",

  "ALTER TABLE budget_totals ADD COLUMN listUsd REAL NOT NULL DEFAULT 0",

  `INSERT OR IGNORE INTO good_settings SELECT 'budget', project, caps FROM budget_good_caps;
   INSERT OR IGNORE INTO good_settings SELECT 'budget', '', caps FROM budget_good_caps ORDER BY at_ms DESC LIMIT 1`,
];

export function migrate(store: Store): void {
  store.migrate("budget-sidebar", MIGRATIONS);
}
