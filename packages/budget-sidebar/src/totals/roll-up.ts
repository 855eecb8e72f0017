import { setTimeout as sleep } from "node:timers/promises";
import type { Store } from "@opencode-gimbal/core";
import { LEDGER_SUMS, MEASURES } from "./totals";

/**
 * The ledger is summed by quarter hour and by UTC day. Every time zone's midnight falls on a quarter hour, so any
 * range of local days is a few whole UTC days plus quarters at each end, wherever the user travels.
 */
export const QUARTER_MS = 900_000;
export const DAY_MS = 86_400_000;

export const KEYS = {
  all: "''",
  project: "project",
  conversation: "root_id",
  model: "model",
  account: "coalesce(account, '')",
  agent: "agent",
};
export type Dimension = keyof typeof KEYS;

/** Few enough that other processes never wait long for the write lock. */
const BATCH_ROWS = 10_000;

const STATEMENTS = Object.entries(KEYS).map(
  ([dimension, key]) => `
    WITH quarters AS MATERIALIZED (
      SELECT ${key} AS key, CAST(at_ms AS INTEGER) / ${QUARTER_MS} * ${QUARTER_MS} AS start_ms, ${LEDGER_SUMS}
      FROM ledger NOT INDEXED WHERE rowid > ? AND rowid <= ? GROUP BY 1, 2
    )
    INSERT INTO budget_totals (dimension, span_ms, key, start_ms, ${MEASURES.join()})
    SELECT '${dimension}', ${QUARTER_MS}, key, start_ms, ${MEASURES.join()} FROM quarters
    UNION ALL
    SELECT '${dimension}', ${DAY_MS}, key, start_ms / ${DAY_MS} * ${DAY_MS}, ${MEASURES.map((name) => `sum(${name})`).join()}
    FROM quarters GROUP BY 3, 4
    ON CONFLICT DO UPDATE SET ${MEASURES.map((name) => `${name} = ${name} + excluded.${name}`).join()}`,
);

/** Adds the ledger rows that any process has written since the last call. Each row is added once. */
export async function rollUp(store: Store): Promise<void> {
  while (!rollUpBatch(store)) await sleep(25);
}

/** Returns whether the totals are now up to date. */
export function rollUpBatch(store: Store): boolean {
  const seen = progress(store);
  if (seen.intact && seen.done === seen.last) return true;
  return store.transaction(() => {
    const { done, last, intact } = progress(store);
    // Rows were removed by hand or numbered anew by a repair, so row numbers no longer say what was added.
    if (!intact) store.run("DELETE FROM budget_totals");
    const from = intact ? done : 0;
    const to = store.get<{ rowid: number; id: string }>(
      "SELECT rowid, id FROM ledger WHERE rowid >= ? ORDER BY rowid LIMIT 1",
      Math.min(last, from + BATCH_ROWS),
    ) ?? { rowid: 0, id: null };
    for (const statement of STATEMENTS) store.run(statement, from, to.rowid);
    store.run("DELETE FROM budget_progress");
    store.run("INSERT INTO budget_progress VALUES (?, ?)", to.rowid, to.id);
    return to.rowid === last;
  });
}

function progress(store: Store): { done: number; last: number; intact: number } {
  const [row = { done: 0, last: 0, intact: 0 }] = store.all<ReturnType<typeof progress>>(
    `SELECT ledger_rowid AS done, coalesce((SELECT max(rowid) FROM ledger), 0) AS last,
            ledger_id IS (SELECT id FROM ledger WHERE rowid = ledger_rowid) AS intact
     FROM (SELECT * FROM budget_progress UNION ALL SELECT -1, 'lost' LIMIT 1)`,
  );
  return row;
}
