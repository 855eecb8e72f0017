import { setTimeout as sleep } from "node:timers/promises";
import type { Channel } from "../channels/channel";

const LONGEST_BACKOFF_MS = 60_000;
const LONGEST_WAIT_MS = 3_600_000;

/** A bucket of turns to send. `freeAtMs` is when it would be full again. */
export function takeTurn(freeAtMs: number, { burst, gapMs }: Channel["pace"], nowMs: number) {
  const fromMs = Math.max(freeAtMs, nowMs);
  return { waitMs: Math.max(0, fromMs - (burst - 1) * gapMs - nowMs), freeAtMs: fromMs + gapMs };
}

/** What the service asked for, else twice as long after each failure in a row. */
export function retryDelayMs(failures: number, askedMs?: number): number {
  return Math.min(askedMs ?? Math.min(250 * 2 ** failures, LONGEST_BACKOFF_MS), LONGEST_WAIT_MS);
}

/** Ends early, and quietly, on an abort. */
export function pause(ms: number, signal: AbortSignal): Promise<void> {
  return sleep(ms, undefined, { signal }).catch(() => {});
}
