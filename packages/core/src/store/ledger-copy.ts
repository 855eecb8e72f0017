// The ledger's newest rows are also appended to a plain file for each month, so that a cap survives any damage to the
// database. A line that a crash has cut costs that line alone.
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { parseJson } from "@opencode-gimbal/files";
import { isRecord } from "../is-record";
import { type LedgerRow, readLedgerSince } from "./ledger";
import type { Store } from "./store";

/** Enough for every cap that resets. */
export const COPIED_MS = 32 * 86_400_000;

const fileAt = (path: string, atMs: number) => `${path}.ledger-${new Date(atMs).toISOString().slice(0, 7)}`;

function filesBeside(path: string): string[] {
  const names = readdirSync(dirname(path)).filter((name) => name.startsWith(`${basename(path)}.ledger-`));
  return names.sort().map((name) => join(dirname(path), name));
}

/** `row` is not in `store` yet. The first copy of all takes the rows before it too. */
export function copyRow(path: string, store: Store, row: { atMs: number }): void {
  const file = fileAt(path, row.atMs);
  const rows = [row];
  if (!existsSync(file)) {
    const earlier = filesBeside(path);
    if (earlier.length === 0) rows.unshift(...readLedgerSince(store, row.atMs - COPIED_MS));
    for (const old of earlier) if (old < fileAt(path, row.atMs - COPIED_MS)) rmSync(old, { force: true });
  }
  appendFileSync(file, rows.map((each) => `\n${JSON.stringify(each)}`).join(""), { mode: 0o600 });
}

/** Undefined where no copy has been kept. */
export function copiedRows(path: string): LedgerRow[] | undefined {
  const files = filesBeside(path);
  const lines = files.flatMap((file) => readFileSync(file, "utf8").split("\n"));
  return files.length > 0 ? (lines.map(parseJson).filter(isRecord) as unknown as LedgerRow[]) : undefined;
}
