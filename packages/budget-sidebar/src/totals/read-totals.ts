import type { Store } from "@opencode-gimbal/core";
import { groupBy } from "@opencode-gimbal/files";
import type { Range } from "../calendar";
import { DAY_MS, type Dimension, QUARTER_MS } from "./roll-up";
import { LEDGER_SUMS, MEASURES, sumTotals, type Totals } from "./totals";

export type KeyedTotals = Totals & { key: string };

function rowsWhere(filter: string): string {
  const piece = (spanMs: number) =>
    `SELECT * FROM budget_totals WHERE ${filter} AND span_ms = ${spanMs} AND start_ms >= ? AND start_ms < ?`;
  return [QUARTER_MS, DAY_MS, QUARTER_MS].map(piece).join(" UNION ALL ");
}

const SUMS = MEASURES.map((name) => `total(${name}) AS ${name}`).join();
const ONE_KEY = `SELECT ${SUMS} FROM (${rowsWhere("dimension = ? AND key = ?")})`;
const byKey = (filter: string) =>
  `SELECT key, ${SUMS} FROM (${rowsWhere(filter)}) GROUP BY key ORDER BY usd DESC, requests DESC, key`;
const EVERY_KEY = byKey("dimension = ?");
const SOME_KEYS = byKey("dimension = ? AND key IN (SELECT value FROM json_each(?))");

/** The quarters before the whole UTC days, those days, and the quarters after them. */
function pieces({ fromMs, toMs }: Range): [number, number][] {
  const firstDay = Math.min(toMs, Math.ceil(fromMs / DAY_MS) * DAY_MS);
  const afterDays = Math.max(firstDay, Math.floor(toMs / DAY_MS) * DAY_MS);
  return [
    [fromMs, firstDay],
    [firstDay, afterDays],
    [afterDays, toMs],
  ];
}

/** Reads at most a few hundred rows, however long the ledger is. Call `rollUp` first. */
export function totalOf(store: Store, range: Range, dimension: Dimension = "all", key = ""): Totals {
  return sumTotals(store.all<Totals>(ONE_KEY, ...pieces(range).flatMap((piece) => [dimension, key, ...piece])));
}

/** The costliest first. Without `keys`, even a short range reads every row of the dimension. */
export function totalsBy(store: Store, range: Range, dimension: Dimension, keys?: readonly string[]): KeyedTotals[] {
  const filter = keys ? [dimension, JSON.stringify(keys)] : [dimension];
  const values = pieces(range).flatMap((piece) => [...filter, ...piece]);
  return store.all<KeyedTotals>(keys ? SOME_KEYS : EVERY_KEY, ...values);
}

/** From the first request in a table to the last. Undefined for an empty one. */
export function spanOf(store: Store, { table, time }: { table: string; time: string }): Range | undefined {
  return store.get<Range>(
    `SELECT (SELECT min(${time}) FROM ${table}) AS fromMs, (SELECT max(${time}) + 1 FROM ${table}) AS toMs
     WHERE fromMs IS NOT NULL`,
  );
}

export interface Split {
  /** The session's own requests. */
  own: Totals;
  /** Those of every subagent below it. */
  below: Totals;
}

export function splitOf(store: Store, { id, rootId }: { id: string; rootId: string }): Split {
  const sessions = store.all<Totals & { id: string; parentId: string | null }>(
    `SELECT session_id AS id, max(parent_id) AS parentId, ${LEDGER_SUMS} FROM ledger WHERE root_id = ? GROUP BY 1`,
    rootId,
  );
  const children = groupBy(sessions, ({ parentId }) => parentId);
  // A set visits what is added while it is walked.
  const subtree = new Set([id]);
  for (const parent of subtree) for (const child of children.get(parent) ?? []) subtree.add(child.id);
  return {
    own: sumTotals(sessions.filter((session) => session.id === id)),
    below: sumTotals(sessions.filter((session) => session.id !== id && (id === rootId || subtree.has(session.id)))),
  };
}
