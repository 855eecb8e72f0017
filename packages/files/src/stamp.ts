import { lstatSync, type Stats } from "node:fs";

/** Of a link itself, and not of its target. Undefined for whatever cannot be looked at. */
export function lstatOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Text that differs once the file has been written or replaced. */
export function stampOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

/** Some file systems keep times to the second or two, so a fresh time cannot prove that nothing changed since. */
export const CLOCK_GRAIN_MS = 2000;

/** The same, but undefined while it is too early to rely on. */
export function settledStampOf(stats: Stats): string | undefined {
  return Math.abs(Date.now() - stats.ctimeMs) < CLOCK_GRAIN_MS ? undefined : stampOf(stats);
}
