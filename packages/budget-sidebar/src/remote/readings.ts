import { messageOf, type Store } from "@opencode-gimbal/core";
import { fetchJson } from "@opencode-gimbal/files";
import { readLitellm } from "./litellm";
import { readOpenRouter } from "./openrouter";
import type { RemoteFigures } from "./remote-budget";
import type { RemoteSource } from "./sources";

export interface RemoteReading {
  provider: string;
  /** From the last poll that worked. */
  figures?: RemoteFigures & { atMs: number };
  /** Why the latest poll failed. */
  error?: string;
}

export const POLL_EVERY_MS = 60_000;
const TIMEOUT_MS = 10_000;
const FORGET_AFTER_MS = 7 * 86_400_000;
const READERS = { litellm: readLitellm, openrouter: readOpenRouter };

interface PollOptions {
  nowMs: number;
  timeoutMs?: number;
  /** Abandons the poll, and records nothing. */
  signal?: AbortSignal;
}

/** Polls a service, unless some process has done so within the last minute. */
export async function pollIfDue(store: Store, source: RemoteSource, options: PollOptions): Promise<void> {
  const { nowMs, timeoutMs = TIMEOUT_MS, signal } = options;
  const { id, provider, kind } = source;
  const last = store.get<{ polledMs: number }>("SELECT polled_ms AS polledMs FROM budget_remotes WHERE id = ?", id);
  if (last && Math.abs(nowMs - last.polledMs) < POLL_EVERY_MS) return;

  const limit = AbortSignal.any([AbortSignal.timeout(timeoutMs), ...(signal ? [signal] : [])]);
  const get = (path: string) => fetchJson(source.root + path, { headers: source.headers, signal: limit });
  const outcome = await READERS[kind](get, nowMs).then(
    (figures) => ({ figures: { ...figures, atMs: nowMs } }),
    (error) => ({ error: messageOf(error) }),
  );
  if (signal?.aborted) return;

  const reading: RemoteReading = { provider, figures: readingOf(store, source)?.figures, ...outcome };
  store.run("INSERT OR REPLACE INTO budget_remotes VALUES (?, ?, ?)", id, nowMs, JSON.stringify(reading));
  store.run("DELETE FROM budget_remotes WHERE polled_ms < ?", nowMs - FORGET_AFTER_MS);
}

export function readingOf(store: Store, { id }: RemoteSource): RemoteReading | undefined {
  const row = store.get<{ reading: string }>("SELECT reading FROM budget_remotes WHERE id = ?", id);
  return row && JSON.parse(row.reading);
}

/** The latest reading of each provider, whichever process made it. */
export function latestReadings(store: Store): RemoteReading[] {
  const readings = store
    .all<{ reading: string }>("SELECT reading FROM budget_remotes ORDER BY polled_ms")
    .map(({ reading }): RemoteReading => JSON.parse(reading));
  return [...new Map(readings.map((reading) => [reading.provider, reading])).values()];
}
