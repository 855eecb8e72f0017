import { type Dirent, readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { decodeText } from "@opencode-gimbal/core";

export const LARGEST_FILE_BYTES = 1024 * 1024;

/** Some file systems keep times to the second or two, so a fresh time cannot prove that nothing changed since. */
const CLOCK_GRAIN_MS = 2000;

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Equal stamps mean that nothing changed. Undefined when it is too early to tell. */
export function stampOf({ ino, size, mtimeMs, ctimeMs }: Stats): string | undefined {
  return Math.abs(Date.now() - ctimeMs) < CLOCK_GRAIN_MS ? undefined : `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

export function listFolder(path: string): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

/** Undefined for anything but a small, readable, regular file: reading a pipe would hang. */
export function readSmallFile(path: string): { text: string; wide: boolean } | undefined {
  const stats = statOf(path);
  if (!stats?.isFile() || stats.size > LARGEST_FILE_BYTES) return undefined;
  try {
    const bytes = readFileSync(path);
    return { text: decodeText(bytes), wide: bytes.subarray(0, 4).includes(0) };
  } catch {
    return undefined;
  }
}
