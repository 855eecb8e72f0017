export type SqlValue = string | number | null;

/** `memory`: nothing persists or is shared. `replaced`: all is well again. */
export interface StoreFault {
  kind: "memory" | "replaced";
  message: string;
}

/** The SQLite file that every process shares. Calls are synchronous, and throw when the disk fails. */
export interface Store {
  /** Set when the file could not be used as it was. */
  readonly fault?: StoreFault;
  /** Returns how many rows changed. Parameters are positional (`?`). Statements are cached by their text. */
  run(sql: string, ...parameters: SqlValue[]): number;
  all<Row>(sql: string, ...parameters: SqlValue[]): Row[];
  get<Row>(sql: string, ...parameters: SqlValue[]): Row | undefined;
  /** Runs `work` holding the write lock, which is also a lock between processes. A nested call joins the outer. */
  transaction<Result>(work: () => Result): Result;
  /** Applies those of `owner`'s scripts that have not run yet. Append only, and keep each one additive. */
  migrate(owner: string, scripts: readonly string[]): void;
  /** Tries again what failed before, and follows a file that was deleted or replaced, to which SQLite would write on. */
  reconnect?(): void;
  /** If damage has cost some of this month's spending: that, and how a person accepts it. */
  lostSpending?(): string | undefined;
  /** Keeps a ledger row outside the database too. */
  copyRow?(row: { atMs: number }): void;
  close(): void;
}
