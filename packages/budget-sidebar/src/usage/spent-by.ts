import type { SqlValue, Store } from "@opencode-gimbal/core";
import type { Range } from "../calendar";
import { TOKEN_SUMS } from "../history/history-table";
import { type KeyedTotals, totalsBy } from "../totals/read-totals";
import { type Dimension, KEYS } from "../totals/roll-up";
import { LEDGER_SUMS, sumTotals, type Totals } from "../totals/totals";

/** Which requests count. `model` is a model's id, or a provider's for all its models. */
export interface Selection extends Range {
  project?: string;
  model?: string;
}

type Key = Dimension | "branch";

const LEDGER = { table: "ledger", time: "at_ms", sums: LEDGER_SUMS, keys: { ...KEYS, branch: "coalesce(branch, '')" } };
const HISTORY = {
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
  const rows = new Map(booked.map((row) => [row.key, row]));
  for (const imported of importedBy(store, selection, key)) {
    const own = rows.get(imported.key);
    rows.set(imported.key, own ? { key: imported.key, ...sumTotals([own, imported]) } : imported);
  }
  return [...rows.values()].sort((a, b) => b.usd - a.usd || b.requests - a.requests);
}

export function importedBy(store: Store, selection: Selection, key: Key): KeyedTotals[] {
  return addUp(store, HISTORY, selection, key);
}

function addUp(
  store: Store,
  source: typeof LEDGER,
  { fromMs, toMs, project, model }: Selection,
  key: Key,
): KeyedTotals[] {
  const conditions: [string, ...SqlValue[]][] = [[`${source.time} >= ? AND ${source.time} < ?`, fromMs, toMs]];
  if (project !== undefined) conditions.push(["project = ?", project]);
  if (model !== undefined) conditions.push(["instr(lower(model) || '/', lower(?) || '/') = 1", model]);
  const query = `SELECT ${source.keys[key]} AS key, ${source.sums} FROM ${source.table}
                 WHERE ${conditions.map(([condition]) => condition).join(" AND ")} GROUP BY 1`;
  const nothing = sumTotals([]);
  return store
    .all<Partial<Totals> & { key: string }>(query, ...conditions.flatMap(([, ...values]) => values))
    .map((row) => ({ ...nothing, ...row }));
}
