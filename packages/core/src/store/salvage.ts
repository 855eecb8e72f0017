import { bestEffort } from "./best-effort";
import type { Database } from "./driver";
import type { SqlValue, Store } from "./store";

type Row = Record<string, SqlValue>;

const BATCH_ROWS = 1000;
const HIGHEST_ROWID = 2 ** 40;

/** Copies every row that can still be read from `damaged` into `target`. Returns whether that was the whole ledger. */
export function salvage(damaged: Database, target: Store): boolean {
  const read = (sql: string) => bestEffort(() => damaged.prepare(sql).all() as Row[]);
  const schema = read("SELECT type, name, sql FROM sqlite_schema WHERE sql NOT NULL ORDER BY type = 'index'") ?? [];
  // A feature's tables are of use only with the record of which migrations made them.
  if (read("SELECT * FROM migrations")) for (const { sql } of schema) bestEffort(() => target.run(String(sql)));

  let isLedgerWhole = false;
  for (const { type, name, sql } of schema) {
    if (type !== "table") continue;
    const { rows, isWhole } = /WITHOUT ROWID/i.test(String(sql)) ? firstRows(read, name) : numberedRows(read, name);
    if (name === "ledger") {
      isLedgerWhole = isWhole;
      // New row numbers make a feature add up its totals again, since those may have lost rows too.
      for (const row of rows) row.number = Number(row.number) + 1;
    }
    for (const row of rows) {
      const columns = Object.keys(row).map((column) => (column === "number" ? "rowid" : `"${column}"`));
      const insert = `INSERT OR IGNORE INTO "${name}" (${columns.join()}) VALUES (${columns.map(() => "?").join()})`;
      bestEffort(() => target.run(insert, ...Object.values(row)));
    }
  }
  return isLedgerWhole;
}

type Read = (sql: string) => Row[] | undefined;

/** Steps over the row numbers that cannot be read: one by one at first, and then in growing strides. */
function numberedRows(read: Read, table: SqlValue | undefined): { rows: Row[]; isWhole: boolean } {
  const rows: Row[] = [];
  let [after, limit, misses, isWhole] = [0, BATCH_ROWS, 0, true];
  while (after < HIGHEST_ROWID) {
    const batch = read(
      `SELECT rowid AS number, * FROM "${table}" WHERE rowid > ${after} ORDER BY rowid LIMIT ${limit}`,
    );
    if (batch?.length === 0) break;
    if (batch) {
      rows.push(...batch);
      [after, limit, misses] = [Number(batch.at(-1)?.number), Math.min(BATCH_ROWS, limit * 2), 0];
    } else if (limit > 1) limit = Math.floor(limit / 2);
    else {
      isWhole = false;
      after += Math.ceil(1.01 ** misses++ / 1000);
    }
  }
  return { rows, isWhole };
}

/** A table with no row numbers can be read only from its start, as far as the damage. */
function firstRows(read: Read, table: SqlValue | undefined): { rows: Row[]; isWhole: boolean } {
  const all = read(`SELECT * FROM "${table}"`);
  let rows = all ?? [];
  for (let stride = 2 ** 24; !all && stride >= 1; stride /= 2)
    rows = read(`SELECT * FROM "${table}" LIMIT ${rows.length + stride}`) ?? rows;
  return { rows, isWhole: all !== undefined };
}
