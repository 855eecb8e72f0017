import { type Stats, statSync } from "node:fs";
import { tryReadText } from "@opencode-gimbal/files";

export const SMALL_FILE_BYTES = 2 ** 20;
export const LARGEST_FILE_BYTES = 16 * 2 ** 20;

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Undefined for anything but a readable, regular file of at most `mostBytes`. */
export function textOf(path: string, mostBytes = SMALL_FILE_BYTES): string | undefined {
  return tryReadText(path, mostBytes);
}
