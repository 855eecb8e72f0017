import type { Store } from "@opencode-gimbal/core";
import { groupBy } from "@opencode-gimbal/files";
import type { Range } from "../calendar";
import { TOKEN_SUMS } from "../history/history-table";
import { type KeyedTotals, totalsBy } from "../totals/read-totals";
import { type Dimension, KEYS } from "../totals/roll-up";
import { LEDGER_SUMS, sumTotals } from "../totals/totals";

/** Which requests count. `model` is a model's id, or a provider's for all its models. */
export interface Selection extends Range {
  project?: string;
  model?: string;
}

type Key = Dimension | "branch";

export const LEDGER = {
  table: "ledger",
  time: "at_ms",
  sums: LEDGER_SUMS,
  keys: { ...KEYS, branch: "coalesce(branch, '')" },
};
export const HISTORY = {
  table: "budget_history",
  time: "started_ms",
  sums: `count(*) AS requests, sum(cost_usd IS NULL) AS unpricedRequests, sum(at_ms - started_ms) AS durationMs, ${TOKEN_SUMS}`,
  keys: { ...KEYS, account: "''", branch: "''" },
};

/** The ledger and imported history together, the costliest first. `known`, all the keys that may occur, saves time. */
export function spentBy(store: Store, selection: Selection, key: Key, known?: readonly string[]): KeyedTotals[] {
  // The running totals are kept by one thing at a time, and not by branch.
  const isKept = key !== "branch" && selection.project === undefined && selection.model === undefined;
  const booked = isKept ? totalsBy(store, selection, key, known) : addUp(store, LEDGER, selection, key);
  const imported = importedBy(store, selection, key);
  const rows = imported.length > 0 ? regroup([...booked, ...imported], (same) => same) : [...booked];
  return rows.sort((a, b) => b.usd - a.usd || b.requests - a.requests);
}

/** Adds up the rows whose keys are in one group. */
export function regroup(rows: readonly KeyedTotals[], groupOf: (key: string) => string): KeyedTotals[] {
  const groups = groupBy(rows, ({ key }) => groupOf(key));
  return [...groups].map(([key, parts]) => ({ ...(parts.length > 1 ? sumTotals(parts) : parts[0]), key }));
}

export function importedBy(store: Store, selection: Selection, key: Key): KeyedTotals[] {
  return addUp(store, HISTORY, selection, key);
}

function addUp(store: Store, source: typeof LEDGER, selection: Selection, key: Key): KeyedTotals[] {
  const { table, time, sums, keys } = source;
  const { fromMs, toMs, project = null, model = null } = selection;
  const query = `SELECT ${keys[key]} AS key, ${sums} FROM ${table}
                 WHERE ${time} >= ?1 AND ${time} < ?2 AND (?3 IS NULL OR project = ?3)
                   AND (?4 IS NULL OR instr(lower(model) || '/', lower(?4) || '/') = 1) GROUP BY 1`;
  const nothing = sumTotals([]);
  return store.all<KeyedTotals>(query, fromMs, toMs, project, model).map((row) => ({ ...nothing, ...row }));
}
