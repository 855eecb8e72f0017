import { rmSync, statSync } from "node:fs";
import { createPrivately, type Driver, GimbalError, messageOf, openDatabase, type Store } from "@opencode-gimbal/core";

const BUSY_TIMEOUT_MS = 5000;
const COMMON = 50;
const BUSY = /locked|busy/i;
const DAMAGED = /not a database|malformed|corrupt|no such (?:table|column)|vtable|fts5|file format|disk I\/O|JSON/i;

const SCHEMA = `
  CREATE TABLE entries (
    id INTEGER PRIMARY KEY, path TEXT NOT NULL UNIQUE, stamp TEXT NOT NULL,
    name TEXT, problem TEXT, size INTEGER NOT NULL, data TEXT);
  CREATE INDEX entries_by_name ON entries (name);
  CREATE INDEX entries_with_problems ON entries (problem) WHERE problem IS NOT NULL;
  CREATE VIRTUAL TABLE terms USING fts5(title, body, tokenize = ascii);
  CREATE VIRTUAL TABLE vocabulary USING fts5vocab(terms, row);
  CREATE TABLE totals AS SELECT 0 AS count, 0 AS size, 0 AS changes;
  CREATE TRIGGER added AFTER INSERT ON entries WHEN new.name IS NOT NULL BEGIN
    UPDATE totals SET count = count + 1, size = size + new.size, changes = changes + 1; END;
  CREATE TRIGGER removed AFTER DELETE ON entries WHEN old.name IS NOT NULL BEGIN
    UPDATE totals SET count = count - 1, size = size - old.size, changes = changes + 1; END;`;

export interface Entry<Data> {
  /** What a person or a model calls it. */
  name: string;
  /** The terms that say what it is, which count for more than those of its body. */
  title: readonly string[];
  body: readonly string[];
  data: Data;
}

export type Indexed<Data> = Pick<Entry<Data>, "name" | "data"> & { path: string };

/** A file that is left out is remembered too, so that it is not read again until it changes. */
export type Reading<Data> = Entry<Data> | { problem?: string };

type Row = { path: string; name: string; data: string };
const filed = <Data>({ path, name, data }: Row): Indexed<Data> => ({ path, name, data: JSON.parse(data) });

export const isDamage = (error: unknown): boolean => !GimbalError.is(error) && DAMAGED.test(messageOf(error));

/** An FTS5 index of some files. The files are the truth, so it may be thrown away at any time. */
export class SearchIndex<Data> {
  #open: { store: Store; inode: number } | undefined;
  #common: { changes?: number; counts: Map<string, number> } = { counts: new Map() };

  constructor(
    private readonly driver: Driver,
    private readonly file: string,
  ) {}

  /** Holds the write lock, which is also a lock between processes. */
  transaction<Result>(work: () => Result): Result {
    return this.#store.transaction(work);
  }

  /** Like `remove`, it writes to two tables, so call it in a `transaction`. */
  put(path: string, stamp: string, reading: Reading<Data>): void {
    const store = this.#store;
    this.remove(path);
    if (!("name" in reading)) {
      store.run("INSERT INTO entries VALUES (NULL, ?, ?, NULL, ?, 0, NULL)", path, stamp, reading.problem ?? null);
      return;
    }
    const { name, title, body, data } = reading;
    const row = [path, stamp, name, body.length, JSON.stringify(data)];
    store.run("INSERT INTO entries VALUES (NULL, ?, ?, ?, NULL, ?, ?)", ...row);
    const terms = [title.join(" "), body.join(" ")];
    store.run("INSERT INTO terms (rowid, title, body) VALUES (last_insert_rowid(), ?, ?)", ...terms);
  }

  remove(path: string): void {
    const found = this.#store.get<{ id: number }>("SELECT id FROM entries WHERE path = ?", path);
    if (!found) return;
    this.#store.run("DELETE FROM terms WHERE rowid = ?", found.id);
    this.#store.run("DELETE FROM entries WHERE id = ?", found.id);
  }

  /** Wipes what is left of removed entries, in the index and in its log. */
  purge(): void {
    this.#store.run("INSERT INTO terms (terms) VALUES ('optimize')");
    this.#store.all("PRAGMA wal_checkpoint(TRUNCATE)");
  }

  stamps(): Map<string, string> {
    const rows = this.#store.all<{ path: string; stamp: string }>("SELECT path, stamp FROM entries");
    return new Map(rows.map(({ path, stamp }) => [path, stamp]));
  }

  problems(): string[] {
    const rows = this.#store.all<{ problem: string }>("SELECT problem FROM entries WHERE problem IS NOT NULL");
    return rows.map(({ problem }) => problem);
  }

  named(name: string): Indexed<Data>[] {
    return this.#store.all<Row>("SELECT path, name, data FROM entries WHERE name = ?", name).map(filed<Data>);
  }

  all(): Indexed<Data>[] {
    return this.#store.all<Row>("SELECT path, name, data FROM entries WHERE name IS NOT NULL").map(filed<Data>);
  }

  totals(): { count: number; size: number; changes: number } {
    return this.#store.get("SELECT count, size, changes FROM totals") ?? { count: 0, size: 0, changes: 0 };
  }

  /** How many entries hold each term. Counting a common one is slow, so those counts are kept until a change. */
  frequencies(terms: readonly string[]): Map<string, number> {
    const { changes } = this.totals();
    if (changes !== this.#common.changes) this.#common = { changes, counts: new Map() };
    const { counts } = this.#common;
    const found = new Map(terms.map((term) => [term, counts.get(term) ?? 0]));
    const rows = this.#store.all<{ term: string; doc: number }>(
      "SELECT term, doc FROM vocabulary WHERE term IN (SELECT value FROM json_each(?))",
      JSON.stringify(terms.filter((term) => !counts.has(term))),
    );
    for (const { term, doc } of rows) {
      found.set(term, doc);
      if (doc >= COMMON) counts.set(term, doc);
    }
    return found;
  }

  /** Some of the terms that begin with `start`. */
  termsFrom(start: string): string[] {
    const query = "SELECT term FROM vocabulary WHERE term >= ? AND term < ? LIMIT 8";
    return this.#store.all<{ term: string }>(query, start, `${start}\uffff`).map(({ term }) => term);
  }

  /** The best matches of an FTS5 query, by BM25. */
  matching(query: string, limit: number): (Entry<Data> & { path: string; stamp: string })[] {
    const rows = this.#store.all<Row & { stamp: string; title: string; body: string }>(
      `SELECT path, stamp, name, data, title, body
       FROM (SELECT rowid AS id, bm25(terms, 2, 1) AS score FROM terms WHERE terms MATCH ? ORDER BY score LIMIT ?) best
       CROSS JOIN entries ON entries.id = best.id CROSS JOIN terms ON terms.rowid = best.id`,
      query,
      limit,
    );
    return rows.map((row) => ({
      ...filed<Data>(row),
      stamp: row.stamp,
      title: row.title.split(" "),
      body: row.body.split(" "),
    }));
  }

  /** Lets go of a file that has been deleted or rebuilt by someone else, and says whether it did. */
  closeIfReplaced(): boolean {
    const isReplaced = this.#open !== undefined && this.#open.inode !== this.#inode();
    if (isReplaced) this.close();
    return isReplaced;
  }

  discard(): void {
    if (this.closeIfReplaced()) return;
    this.close();
    for (const suffix of ["-wal", "-shm", ""]) rmSync(this.file + suffix, { force: true });
  }

  close(): void {
    this.#open?.store.close();
    this.#open = undefined;
    this.#common = { counts: new Map() };
  }

  #inode(): number {
    return statSync(this.file, { throwIfNoEntry: false })?.ino ?? 0;
  }

  get #store(): Store {
    // Switching a new file to WAL ignores the busy timeout, so processes that start together must try again.
    for (const deadline = Date.now() + BUSY_TIMEOUT_MS; !this.#open; ) {
      try {
        this.#open = this.#connect();
      } catch (error) {
        if (!BUSY.test(messageOf(error)) || Date.now() > deadline) throw error;
      }
    }
    return this.#open.store;
  }

  #connect() {
    const inode = createPrivately(this.file);
    const store = openDatabase(this.driver, this.file, (opened) => {
      opened.all("PRAGMA secure_delete = ON");
      opened.migrate("shelf", [SCHEMA]);
    });
    return { store, inode };
  }
}
