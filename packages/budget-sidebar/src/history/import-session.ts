import { allTokens, type Store, type Tokens } from "@opencode-gimbal/core";
import { sumBy } from "@opencode-gimbal/files";
import type { PastSession, PastStep } from "@opencode-gimbal/history";
import { TOKEN_SUMS } from "./history-table";

type Spent = Tokens & { usd: number };
type Row = Omit<PastStep, "purpose"> & { purpose: string };

const MEASURES = ["usd", "input", "output", "reasoning", "cacheRead", "cacheWrite"] as const;
/** The ledger may write a step down this long after OpenCode has. */
const LEDGER_LAG_MS = 60_000;

/** Adds what neither the ledger nor an earlier import holds. Returns how many requests that is. */
export function importSession(store: Store, session: PastSession, steps: readonly PastStep[], project: string): number {
  const hasLedger = hasLedgerRows(store, session.rootId);
  const isNew = (step: PastStep) =>
    step.copied
      ? !hasOriginal(store, step)
      : !(hasLedger && isInLedger(store, step, "session_id = ? AND purpose != 'title'", session.id));
  const added = insert(store, session, project, steps.filter(isNew));
  saveRemainder(store, session, steps, project);
  return added;
}

export function hasLedgerRows(store: Store, rootId: string): boolean {
  return store.get("SELECT 1 FROM ledger WHERE root_id = ? LIMIT 1", rootId) !== undefined;
}

/** The ledger has ids of its own, so a step is known by its time and one more condition. */
function isInLedger(store: Store, { startedAtMs, endedAtMs }: PastStep, condition: string, value: string): boolean {
  const query = `SELECT 1 FROM ledger INDEXED BY ledger_by_time
                 WHERE at_ms BETWEEN ? AND ? AND at_ms - duration_ms <= ? AND ${condition} LIMIT 1`;
  return store.get(query, startedAtMs, endedAtMs + LEDGER_LAG_MS, endedAtMs, value) !== undefined;
}

/** A fork's copy has its original's start and tokens. It counts only when that original was deleted unseen. */
function hasOriginal(store: Store, step: PastStep): boolean {
  const { startedAtMs, model, input, output, cacheRead } = step;
  const query =
    "SELECT 1 FROM budget_history WHERE started_ms = ? AND model = ? AND input = ? AND output = ? AND cache_read = ?";
  const isImported = store.get(query, startedAtMs, model, input, output, cacheRead) !== undefined;
  return isImported || isInLedger(store, step, "model = ?", model);
}

/** OpenCode's totals also hold what it keeps no step of: titles, and steps that were undone. */
function saveRemainder(store: Store, session: PastSession, steps: readonly PastStep[], project: string): void {
  const id = `${session.id}/other`;
  store.run("DELETE FROM budget_history WHERE id = ?", id);
  const spentIn = (rows: string, ...values: string[]) =>
    store.all<Spent>(`SELECT ${TOKEN_SUMS} FROM ${rows}`, ...values);
  const counted = [
    ...spentIn("budget_history WHERE session_id = ? AND NOT copied", session.id),
    ...spentIn("ledger WHERE root_id = ? AND session_id = ?", session.rootId, session.id),
    ...steps.filter(({ copied }) => copied && session.countsCopies),
  ];
  const left = (measure: keyof Spent) => Math.max(0, session[measure] - sumBy(counted, (part) => part[measure]));
  const remainder = Object.fromEntries(MEASURES.map((measure) => [measure, left(measure)])) as unknown as Spent;
  if (allTokens(remainder) === 0) return;
  const atMs = session.createdAtMs;
  const other = { id, startedAtMs: atMs, endedAtMs: atMs, model: "(other)", agent: "(other)", purpose: "other" };
  insert(store, session, project, [{ ...remainder, ...other, copied: false }]);
}

/** One statement for all the rows, since the calls into SQLite are what takes time. */
function insert(store: Store, { id, rootId }: PastSession, project: string, rows: readonly Row[]): number {
  // OpenCode writes 0 where it knows no price.
  const cost = "iif(value ->> 'model' LIKE '%free', value ->> 'usd', nullif(value ->> 'usd', 0))";
  return store.run(
    `INSERT OR IGNORE INTO budget_history
     SELECT value ->> 'id', value ->> 'endedAtMs', value ->> 'startedAtMs', ?, ?, ?, value ->> 'agent', value ->> 'purpose',
            value ->> 'model', value ->> 'input', value ->> 'output', value ->> 'reasoning', value ->> 'cacheRead',
            value ->> 'cacheWrite', ${cost}, value ->> 'copied'
     FROM json_each(?)`,
    project,
    rootId,
    id,
    JSON.stringify(rows),
  );
}
