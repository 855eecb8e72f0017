import { closeSync, constants, openSync, readSync } from "node:fs";
import { isRecord } from "@opencode-gimbal/core";

const MOST_NESTING = 16;
const buffer = Buffer.allocUnsafe(64 * 1024);

/**
 * The fast way to read a task, in three system calls. It gives up on whatever needs the careful reader: a large or
 * odd file, another encoding, comments, errors, deep nesting or a repeated key.
 */
export function readPlainJson(file: string): Record<string, unknown> | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
    // Reading at a position fails on a pipe or a terminal, and so takes nothing from it.
    const length = readSync(descriptor, buffer, 0, buffer.length, 0);
    const text = buffer.toString("utf8", 0, length);
    if (length === buffer.length || text.includes("\ufffd")) return undefined;
    const value: unknown = JSON.parse(text);
    return isRecord(value) && countKeys(value, 0) === text.match(/"\s*:/g)?.length ? value : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function countKeys(value: object, depth: number): number {
  if (depth > MOST_NESTING) return Number.NaN;
  const items = Array.isArray(value) ? value : Object.values(value);
  let keys = items === value ? 0 : items.length;
  for (const item of items) if (typeof item === "object" && item !== null) keys += countKeys(item, depth + 1);
  return keys;
}
