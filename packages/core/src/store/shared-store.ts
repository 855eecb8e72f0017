import { statSync } from "node:fs";
import { messageOf } from "../error";
import { bestEffort } from "./best-effort";
import type { Driver } from "./driver";
import { readLedgerSince, recordStep } from "./ledger";
import { COPIED_MS, copiedRows, copyRow } from "./ledger-copy";
import { createPrivately, MEMORY, openFile } from "./open-file";
import { lossMarker, repair } from "./repair";
import type { SqlValue, Store, StoreFault } from "./store";

const DAMAGE = /not a database|database disk image|malformed database|corrupt|unsupported file format/i;

/** A store that outlives its file: it repairs damage, follows a file that was replaced, and leaves memory when it can. */
export class SharedStore implements Store {
  fault: StoreFault | undefined;
  #current: Store;
  /** Of the file that is open. Undefined while the store is in memory. */
  #inode: number | undefined;
  #isDamaged = false;
  #inTransaction = false;
  readonly #migrations = new Map<string, readonly string[]>();
  readonly #unmigrated = new Set<string>();

  constructor(
    private readonly driver: Driver,
    private readonly path: string,
  ) {
    this.#current = this.#open() ?? openFile(driver, MEMORY);
  }

  lostSpending = (): string | undefined => {
    const marker = lossMarker(this.path);
    const lostAt = bestEffort(() => statSync(marker, { throwIfNoEntry: false })?.mtime);
    if (lostAt?.getMonth() !== new Date().getMonth()) return undefined;
    return `Gimbal's store was damaged, and some of this month's spending could not be read. To go on without it, delete ${marker}.`;
  };

  run = (sql: string, ...values: SqlValue[]): number => this.#use((store) => store.run(sql, ...values));
  all = <Row>(sql: string, ...values: SqlValue[]): Row[] => this.#use((store) => store.all<Row>(sql, ...values));
  get = <Row>(sql: string, ...values: SqlValue[]): Row | undefined => this.all<Row>(sql, ...values)[0];
  close = (): void => this.#current.close();

  transaction = <Result>(work: () => Result): Result => {
    if (this.#inTransaction) return work();
    return this.#use((store) => {
      this.#inTransaction = true;
      try {
        return store.transaction(work);
      } finally {
        this.#inTransaction = false;
      }
    });
  };

  migrate = (owner: string, scripts: readonly string[]): void => {
    this.#migrations.set(owner, scripts);
    this.#unmigrated.add(owner);
    this.#use((store) => store.migrate(owner, scripts));
    this.#unmigrated.delete(owner);
  };

  copyRow = (row: { atMs: number }): void => copyRow(this.path, this.#current, row);

  reconnect = (): void => {
    const inode = bestEffort(() => statSync(this.path, { throwIfNoEntry: false })?.ino);
    if (inode !== this.#inode) this.#isDamaged = false;
    const next =
      this.#isDamaged || inode === undefined || inode !== this.#inode ? this.#open(this.#current) : undefined;
    if (next) {
      bestEffort(() => this.#current.close());
      this.#current = next;
      for (const owner of this.#migrations.keys()) this.#unmigrated.add(owner);
    }
    for (const owner of this.#unmigrated) {
      bestEffort(() => {
        this.#current.migrate(owner, this.#migrations.get(owner) ?? []);
        this.#unmigrated.delete(owner);
      });
    }
  };

  /** Work that meets damage is done again on the repaired file. A transaction has been undone by then. */
  #use<Result>(work: (store: Store) => Result): Result {
    try {
      return work(this.#current);
    } catch (error) {
      if (this.#inTransaction || !DAMAGE.test(messageOf(error))) throw error;
      this.#isDamaged = true;
      this.reconnect();
      return work(this.#current);
    }
  }

  /** Opens the file, and adds the recent ledger of `earlier` to it. If that fails, `fault` says why. */
  #open(earlier?: Store): Store | undefined {
    const { path } = this;
    let store: Store | undefined;
    try {
      const inode = createPrivately(path);
      const wasEmpty = statSync(path).size === 0;
      let aside: string | undefined;
      try {
        if (!this.#isDamaged) store = openFile(this.driver, path);
      } catch (error) {
        if (!DAMAGE.test(messageOf(error))) throw error;
      }
      if (!store) aside = repair(this.driver, path, inode);
      const opened = store ?? openFile(this.driver, path);
      store = opened;
      const recent = bestEffort(() => earlier && readLedgerSince(earlier, Date.now() - COPIED_MS)) ?? [];
      const rows = [...((wasEmpty && copiedRows(path)) || []), ...recent];
      if (rows.length > 0) opened.transaction(() => rows.map((row) => recordStep(opened, row)));

      const message = aside
        ? `Gimbal's store was damaged, so it was moved to ${aside} and a new one was made from all that could be read.`
        : "Gimbal's store was deleted. It has been made again with the last month's costs, so caps still hold.";
      this.fault = aside || (wasEmpty && rows.length > 0 && this.#inode) ? { kind: "replaced", message } : undefined;
      this.#inode = statSync(path).ino;
      this.#isDamaged = false;
      return opened;
    } catch (error) {
      store?.close();
      const cause = messageOf(error);
      const fix = isLocked(cause)
        ? "Close the program that holds it, and try again."
        : "Make room in that folder and make it writable, or point XDG_DATA_HOME at another.";
      const message = `Gimbal cannot use ${path} (${cause}), so costs and cooldowns are not saved. ${fix}`;
      this.fault = { kind: "memory", message };
      return undefined;
    }
  }
}

/** Whether a store's error says that another process holds it, which passes. */
export function isLocked(cause: string | undefined): boolean {
  return /database (table )?is locked|SQLITE_BUSY/.test(cause ?? "");
}
