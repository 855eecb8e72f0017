import type { LedgerRow, Store } from "@opencode-gimbal/core";

/** This process's steps that the totals do not hold yet. Without them a full disk would lift every cap. */
export class Uncounted {
  #rows: LedgerRow[] = [];

  constructor(private readonly store: Store) {}

  add(row: LedgerRow): void {
    this.#rows.push(row);
  }

  rows(): readonly LedgerRow[] {
    const counted = "SELECT 1 FROM ledger WHERE id = ? AND rowid <= (SELECT ledger_rowid FROM budget_progress)";
    this.#rows = this.#rows.filter(({ id }) => !this.store.get(counted, id));
    return this.#rows;
  }
}
