import { setTimeout as sleep } from "node:timers/promises";

interface Polling {
  timeoutMs: number;
  /** The pauses start short, and double up to this. */
  longestPauseMs?: number;
  signal?: AbortSignal;
}

/** Calls `read` until it gives something truthy, and returns that. Undefined when time runs out or `signal` aborts. */
export async function pollUntil<Value>(
  read: () => Value | Promise<Value>,
  { timeoutMs, longestPauseMs = 100, signal }: Polling,
): Promise<NonNullable<Value> | undefined> {
  const deadline = Date.now() + timeoutMs;
  for (let pauseMs = 5; ; pauseMs = Math.min(longestPauseMs, pauseMs * 2)) {
    const value = await read();
    if (value) return value;
    if (Date.now() >= deadline || signal?.aborted) return undefined;
    await sleep(pauseMs);
  }
}
