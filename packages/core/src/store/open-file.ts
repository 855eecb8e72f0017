import { closeSync, existsSync, mkdirSync, openSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { connect } from "./connect";
import type { Driver } from "./driver";
import { CORE_MIGRATIONS } from "./migrations";
import type { Store } from "./store";

export const BUSY_TIMEOUT_MS = 3000;
export const MEMORY = ":memory:";

/** Returns the file's inode. An existing file is never opened here: closing it would drop this process's locks. */
export function createPrivately(path: string): number {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  if (!existsSync(path)) closeSync(openSync(path, "a", 0o600));
  return statSync(path).ino;
}

/** Closes the file again if `prepare` throws. */
export function openDatabase(driver: Driver, path: string, prepare: (store: Store) => void): Store {
  const database = driver(path);
  try {
    database.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
    database.exec("PRAGMA journal_mode = WAL");
    database.exec("PRAGMA synchronous = NORMAL");
    // A checkpoint waits for the disk inside some step. This makes it one step in 300, for a log of 16 MB.
    database.exec("PRAGMA wal_autocheckpoint = 4000");
    const store = connect(database);
    prepare(store);
    return store;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Writes only if the file is new or from an earlier release, so another process's write lock does not hold it up. */
export function openFile(driver: Driver, path: string): Store {
  return openDatabase(driver, path, (store) => {
    store.migrate("core", CORE_MIGRATIONS);
    // A full integrity check would read the whole ledger. Damage further in is repaired when a query meets it.
    for (const table of ["ledger", "cooldowns", "decisions"])
      store.get(`SELECT * FROM ${table} ORDER BY rowid DESC LIMIT 1`);
  });
}
