import { createHash } from "node:crypto";
import { isRecord } from "../is-record";
import type { ToolCall } from "../port/conversation";

export function fingerprint(text: string): string {
  return createHash("sha256").update(text).digest("base64").slice(0, 22);
}

/** Equal for calls that do the same thing: the order of keys, and a command's description, change nothing. */
export function callFingerprint({ name, input, command, directory }: ToolCall): string {
  const sortKeys = (_key: string, value: unknown) =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return fingerprint(JSON.stringify([name, directory, command ?? input], sortKeys));
}
