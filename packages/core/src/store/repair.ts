import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { bestEffort } from "./best-effort";
import type { Driver } from "./driver";
import { recordStep } from "./ledger";
import { copiedRows } from "./ledger-copy";
import { createPrivately, openFile } from "./open-file";
import { salvage } from "./salvage";

const LONGEST_REPAIR_MS = 60_000;
const HEADER_BYTES = 100;
const PAGE_COUNT_AT = 28;

/**
 * Puts a new file in the place of the damaged one with this inode, with all that can be read of it and of the ledger's copy. Returns
 * where the damaged file now is, or nothing if another process was quicker.
 */
export function repair(driver: Driver, path: string, inode: number): string | undefined {
  // SQLite's lock on an empty file, which unlike a lock file is freed when its holder is killed.
  createPrivately(`${path}.lock`);
  const lock = driver(`${path}.lock`);
  try {
    lock.exec(`PRAGMA busy_timeout = ${LONGEST_REPAIR_MS}; BEGIN EXCLUSIVE`);
    return fs.statSync(path).ino === inode ? replace(driver, path) : undefined;
  } finally {
    bestEffort(() => lock.exec("ROLLBACK"));
    lock.close();
  }
}

function replace(driver: Driver, path: string): string {
  const draft = `${path}.repair-${randomUUID()}`;
  const [source, fresh] = [`${draft}-source`, `${draft}-fresh`];
  try {
    createPrivately(draft);
    openFile(driver, draft).close();
    for (const suffix of ["", "-wal"])
      if (fs.existsSync(path + suffix)) fs.copyFileSync(path + suffix, source + suffix);
    copyHeader(draft, source);
    const isSpendingKnown = fill(driver, { draft, source, path });
    if (!isSpendingKnown) fs.writeFileSync(lossMarker(path), "");
    const aside = `${path}.damaged-${Date.now()}`;
    fs.copyFileSync(path, aside);
    // A driver may close the draft late, and SQLite would take that file, under any name, for one that it has open.
    fs.copyFileSync(draft, fresh);
    for (const suffix of ["-wal", "-shm"]) bestEffort(() => fs.renameSync(path + suffix, aside + suffix));
    fs.renameSync(fresh, path);
    return aside;
  } finally {
    for (const file of [draft, source, fresh])
      for (const suffix of ["", "-wal", "-shm"]) fs.rmSync(file + suffix, { force: true });
  }
}

/** While this file exists, in the month that it was made, some of that month's spending is not known. */
export function lossMarker(path: string): string {
  return `${path}.spending-lost`;
}

/** SQLite reads no page of a file whose header is damaged, and all our files have the same header but for the size. */
function copyHeader(good: string, damaged: string): void {
  const header = fs.readFileSync(good).subarray(0, HEADER_BYTES);
  header.writeUInt32BE(0, PAGE_COUNT_AT);
  fs.writeFileSync(damaged, header, { flag: "r+" });
}

function fill(driver: Driver, { draft, source, path }: { draft: string; source: string; path: string }): boolean {
  const target = openFile(driver, draft);
  const damaged = bestEffort(() => driver(source));
  try {
    return target.transaction(() => {
      const isWhole = damaged !== undefined && salvage(damaged, target);
      const copied = copiedRows(path);
      for (const row of copied ?? []) recordStep(target, row);
      return isWhole || copied !== undefined;
    });
  } finally {
    bestEffort(() => damaged?.close());
    target.all("PRAGMA wal_checkpoint(TRUNCATE)");
    target.close();
  }
}
