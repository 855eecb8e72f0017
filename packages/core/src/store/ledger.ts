import type { Purpose } from "../port/conversation";
import type { ModelId, Tokens } from "../port/model";
import { bestEffort } from "./best-effort";
import type { Store } from "./store";

/** `stated`: by the provider or gateway. `listed`: reported tokens at list prices. `estimated`: either was not known. */
export type CostSource = "stated" | "listed" | "estimated";

/** One model request that was answered, wholly or in part. */
export interface LedgerRow extends Tokens {
  id: string;
  /** When the step ended. */
  atMs: number;
  durationMs: number;
  project: string;
  rootId: string;
  parentId: string | null;
  sessionId: string;
  turnId: string;
  agent: string;
  purpose: Purpose;
  requestedModel: ModelId;
  /** The model that really answered. */
  model: ModelId;
  account: string | null;
  /** Null in rows that an earlier release wrote for a model with no known price. */
  costUsd: number | null;
  /** Absent in some rows that an earlier release wrote. */
  costSource?: CostSource;
  /** For a step that was free, as under a subscription: what the model costs elsewhere. */
  listUsd?: number;
  /** Of the checkout that OpenCode was opened in. */
  branch?: string;
  /** False for a step cut short, for which the provider may count more tokens. */
  complete: boolean;
}

const COLUMNS = {
  id: "id",
  atMs: "at_ms",
  durationMs: "duration_ms",
  project: "project",
  rootId: "root_id",
  parentId: "parent_id",
  sessionId: "session_id",
  turnId: "turn_id",
  agent: "agent",
  purpose: "purpose",
  requestedModel: "requested_model",
  model: "model",
  account: "account",
  input: "input",
  output: "output",
  reasoning: "reasoning",
  cacheRead: "cache_read",
  cacheWrite: "cache_write",
  costUsd: "cost_usd",
  costSource: "cost_source",
  listUsd: "list_usd",
  branch: "branch",
  complete: "complete",
} satisfies Record<keyof LedgerRow, string>;

const FIELDS = Object.keys(COLUMNS) as (keyof LedgerRow)[];
const INSERT = `INSERT OR IGNORE INTO ledger (${Object.values(COLUMNS).join()}) VALUES (${FIELDS.map(() => "?").join()})`;
const SELECT = `SELECT ${FIELDS.map((field) => `${COLUMNS[field]} AS ${field}`).join()} FROM ledger`;

/** Returns false when a row with this id is there already. */
export function recordStep(store: Store, row: LedgerRow): boolean {
  const values = FIELDS.map((field) => (field === "complete" ? Number(row.complete) : (row[field] ?? null)));
  return store.run(INSERT, ...values) > 0;
}

/** Records a step so that it outlasts damage to the database. */
export function bookStep(store: Store, row: LedgerRow): void {
  bestEffort(() => store.copyRow?.(row));
  recordStep(store, row);
}

/** The rows of one conversation tree, or all of them, oldest first. Totals over many rows belong in SQL. */
export function readLedger(store: Store, rootId?: string): LedgerRow[] {
  const rows =
    rootId === undefined
      ? store.all<LedgerRow>(`${SELECT} ORDER BY rowid`)
      : store.all<LedgerRow>(`${SELECT} WHERE root_id = ? ORDER BY rowid`, rootId);
  return rows.map(fromStored);
}

export function readLedgerSince(store: Store, fromMs: number): LedgerRow[] {
  return store.all<LedgerRow>(`${SELECT} WHERE at_ms >= ? ORDER BY rowid`, fromMs).map(fromStored);
}

function fromStored({ costSource, listUsd, branch, ...row }: LedgerRow): LedgerRow {
  return {
    ...row,
    ...(costSource && { costSource }),
    ...(listUsd && { listUsd }),
    ...(branch && { branch }),
    complete: Boolean(row.complete),
  };
}
