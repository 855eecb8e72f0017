import { pollUntil } from "@opencode-gimbal/files";

/** Polls until `read` gives something truthy, and returns that. */
export async function until<Value>(
  read: () => Value | Promise<Value>,
  { timeoutMs = 90_000, describe = () => String(read) } = {},
): Promise<NonNullable<Value>> {
  const value = await pollUntil(read, { timeoutMs, longestPauseMs: 200 });
  if (!value) throw new Error(`Waited ${timeoutMs} ms for ${describe()}`);
  return value;
}
