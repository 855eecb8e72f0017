import { join } from "node:path";
import { GimbalError, openStore, type Store } from "@opencode-gimbal/core";
import { dataFolder, isRunning, pollUntil } from "@opencode-gimbal/files";
import { type Change, isSame, type State } from "./state";

const MIGRATIONS = [
  `CREATE TABLE roots (id INTEGER PRIMARY KEY, path TEXT NOT NULL UNIQUE, used_ms INTEGER NOT NULL, holder INTEGER);
   CREATE TABLE entries (root INTEGER NOT NULL, path TEXT NOT NULL, stamp TEXT, state TEXT NOT NULL, PRIMARY KEY (root, path)) WITHOUT ROWID;
   CREATE TABLE records (id INTEGER PRIMARY KEY AUTOINCREMENT, root INTEGER NOT NULL, kind TEXT NOT NULL, at_ms INTEGER NOT NULL,
     session TEXT, turn TEXT, worker INTEGER, named TEXT, plan TEXT, pushes TEXT);
   CREATE TABLE changes (record INTEGER NOT NULL, path TEXT NOT NULL, before TEXT, after TEXT, mixed INTEGER NOT NULL, PRIMARY KEY (record, path)) WITHOUT ROWID;
   CREATE TABLE space (id INTEGER PRIMARY KEY, bytes INTEGER NOT NULL, tidied_ms INTEGER NOT NULL);
   INSERT INTO space VALUES (0, 0, 0);`,
];
const ROWS_AT_ONCE = 2000;
const LONGEST_WAIT_MS = 600_000;
/** The checkouts that this process holds. A holder with our id that is not here was an earlier process. */
const held = new Set<number>();

export const undoFolder = (env: NodeJS.ProcessEnv): string => join(dataFolder(env), "undo");

/** The changes of one turn, of one undo, or of the time between two of these. */
export interface ChangeRecord {
  id: number;
  root: number;
  kind: "turn" | "undo" | "between";
  atMs: number;
  session: string | null;
  turn: string | null;
  /** The process whose tool call is running, or 0 where a command was left running in the background. */
  worker: number | null;
  /** JSON: the paths outside the tree that the running calls name. */
  named: string | null;
  /** JSON: the changes that an undo has begun to make and not finished. */
  plan: string | null;
  /** The commands that would take back its pushes, one a line. */
  pushes: string | null;
}

/** It is a file of its own, since it has a row for every file of every project. */
export async function openJournal(env: NodeJS.ProcessEnv): Promise<Store> {
  const store = await openStore(join(undoFolder(env), "journal.db"));
  if (store.fault?.kind === "memory") {
    store.close();
    const fix = `Make ${undoFolder(env)} writable, and free some space.`;
    throw new GimbalError({ code: "undo-unusable", message: store.fault.message, fix });
  }
  store.migrate("undo", MIGRATIONS);
  return store;
}

const parsed = (state: string | null | undefined): State | undefined => (state ? JSON.parse(state) : undefined);
const written = (state: State | undefined) => (state ? JSON.stringify(state) : null);

/** One checkout's part of the journal: how each path stands now, and what each turn changed. */
export class Journal {
  readonly id: number;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    readonly store: Store,
    root: string,
  ) {
    store.run("INSERT OR IGNORE INTO roots (path, used_ms) VALUES (?, ?)", root, Date.now());
    this.id = store.get<{ id: number }>("SELECT id FROM roots WHERE path = ?", root)?.id ?? 0;
  }

  /** Runs `work` while no other process, and no other caller in this one, works on the checkout. */
  locked<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(() => this.#holding(work));
    this.#queue = result.catch(() => {});
    return result;
  }

  idle(): Promise<unknown> {
    return this.#queue;
  }

  async #holding<Result>(work: () => Promise<Result>): Promise<Result> {
    const take = () => {
      const { holder = null } =
        this.store.get<{ holder: number | null }>("SELECT holder FROM roots WHERE id = ?", this.id) ?? {};
      if (holder !== null && (holder === process.pid ? held.has(this.id) : isRunning(holder))) return false;
      const query = "UPDATE roots SET holder = ?, used_ms = ? WHERE id = ? AND holder IS ?";
      return this.store.run(query, process.pid, Date.now(), this.id, holder) > 0 && held.add(this.id);
    };
    if (!(await pollUntil(take, { timeoutMs: LONGEST_WAIT_MS })))
      throw new Error("Another process has been copying this project for ten minutes.");
    try {
      return await work();
    } finally {
      held.delete(this.id);
      this.store.run("UPDATE roots SET holder = NULL WHERE id = ?", this.id);
    }
  }

  stateOf(path: string): State | undefined {
    const query = "SELECT state FROM entries WHERE root = ? AND path = ?";
    return parsed(this.store.get<{ state: string }>(query, this.id, path)?.state);
  }

  /** By path, the stamp that shows that it needs no second look, if one does. */
  stamps(prefix: string): Map<string, string | null> {
    const query = "SELECT path, stamp FROM entries WHERE root = ? AND path >= ? AND path < ?";
    const rows = this.store.all<{ path: string; stamp: string | null }>(query, this.id, prefix, `${prefix}\u{10ffff}`);
    return new Map(rows.map(({ path, stamp }) => [path, stamp]));
  }

  /** Paths that a command once named are not followed, so their rows would only hold on to copies. */
  forgetOutside(prefixes: readonly [string, string, string]): void {
    const isOutside = prefixes.map(() => "instr(path, ?) != 1").join(" AND ");
    this.store.run(`DELETE FROM entries WHERE root = ? AND ${isOutside}`, this.id, ...prefixes);
  }

  /** The files that have no copy. */
  uncopied(): { path: string; size: number }[] {
    const query = `SELECT path, state ->> 'size' AS size FROM entries
      WHERE root = ? AND stamp IS NULL AND state ->> 'kind' = 'file' AND state ->> 'content' IS NULL`;
    return this.store.all(query, this.id);
  }

  /** The size of the files that have a copy of our own. */
  copiedBytes(): number {
    const query = `SELECT total(state ->> 'size') AS bytes FROM entries
      WHERE root = ? AND state ->> 'content' IS NOT NULL AND state ->> 'isBorrowed' IS NULL`;
    return this.store.get<{ bytes: number }>(query, this.id)?.bytes ?? 0;
  }

  /** Notes how paths stand now. One that has changed goes into the record that `recordOf` gives, if it gives one. */
  save(
    changes: readonly (Change & { isSettled?: boolean })[],
    recordOf: (change: Change) => { id: number; isMixed?: boolean } | undefined,
  ): void {
    const { store } = this;
    const saveOne = (change: (typeof changes)[number]) => {
      const { path, before, after, isSettled } = change;
      const stamp = after && isSettled ? after.stamp : null;
      if (after) store.run("INSERT OR REPLACE INTO entries VALUES (?, ?, ?, ?)", this.id, path, stamp, written(after));
      else store.run("DELETE FROM entries WHERE root = ? AND path = ?", this.id, path);
      if (isSame(before, after)) {
        // A large file is copied only when it is next at risk.
        if (before?.kind === "file" && !before.content)
          store.run("UPDATE changes SET after = ? WHERE path = ? AND after = ?", written(after), path, written(before));
        return;
      }
      const record = recordOf(change);
      if (!record) return;
      const earlier = this.changeIn(record.id, path);
      const isMixed = record.isMixed || earlier?.isMixed || (earlier && !isSame(earlier.after, before));
      const first = earlier ? earlier.before : before;
      const row = [record.id, path, written(first), written(after), isMixed ? 1 : 0];
      if (isSame(first, after)) store.run("DELETE FROM changes WHERE record = ? AND path = ?", record.id, path);
      else store.run("INSERT OR REPLACE INTO changes VALUES (?, ?, ?, ?, ?)", ...row);
    };
    for (let at = 0; at < changes.length; at += ROWS_AT_ONCE)
      store.transaction(() => changes.slice(at, at + ROWS_AT_ONCE).forEach(saveOne));
  }

  changeIn(record: number, path: string): Change | undefined {
    return this.#changes("record = ? AND path = ?", record, path)[0];
  }

  changesOf(record: number): Change[] {
    return this.#changes("record = ?", record);
  }

  /** Newest first. */
  records(where = "1", ...values: (string | number)[]): ChangeRecord[] {
    const query = `SELECT *, at_ms AS atMs FROM records WHERE root = ? AND ${where} ORDER BY id DESC`;
    return this.store.all(query, this.id, ...values);
  }

  begin(kind: ChangeRecord["kind"], ids: { session?: string; turn?: string } = {}): number {
    const query = "INSERT INTO records (root, kind, at_ms, session, turn) VALUES (?, ?, ?, ?, ?) RETURNING id";
    const row = [this.id, kind, Date.now(), ids.session ?? null, ids.turn ?? null];
    return this.store.transaction(() => this.store.get<{ id: number }>(query, ...row))?.id ?? 0;
  }

  set(record: number, field: "worker" | "named" | "plan" | "pushes", value: string | number | null): void {
    this.store.run(`UPDATE records SET ${field} = ? WHERE id = ?`, value, record);
  }

  #changes(where: string, ...values: (string | number)[]): Change[] {
    const rows = this.store.all<{ path: string; before: string | null; after: string | null; mixed: number }>(
      `SELECT * FROM changes WHERE ${where}`,
      ...values,
    );
    return rows.map(({ path, before, after, mixed }) => ({
      path,
      before: parsed(before),
      after: parsed(after),
      isMixed: mixed === 1,
    }));
  }
}
