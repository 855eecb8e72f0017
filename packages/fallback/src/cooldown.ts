import { type Cooldown, type Failure, isCooling } from "@opencode-gimbal/core";

const MINUTE_MS = 60_000;
const LONGEST_BACKOFF_MS = 15 * MINUTE_MS;
const SHORTEST_MS = 1000;
/** Gemini states under a minute for a daily quota. */
const SHORTEST_QUOTA_MS = 5 * MINUTE_MS;
const LONGEST_MS = 31 * 24 * 60 * MINUTE_MS;
/** These do not pass by themselves. */
export const LASTING: readonly Cooldown["kind"][] = ["quota", "auth", "model_unavailable", "setup"];

export interface Incident {
  failure: Failure;
  sentAtMs: number;
  nowMs: number;
}

/** The provider's own reset if it gave one. Else a minute, doubling with each failure in a row. */
export function coolDown(
  { key, label }: Pick<Cooldown, "key" | "label">,
  earlier: Cooldown | undefined,
  { failure, sentAtMs, nowMs }: Incident,
): Cooldown {
  const { source } = failure;
  const kind = source === "silence" || source === "network" || source === "setup" ? source : failure.kind;
  // Requests that were in flight together met one fault, not several.
  const strikes = (earlier?.strikes ?? 0) + (earlier && sentAtMs <= earlier.sinceMs ? 0 : 1);
  const backoffMs = LASTING.includes(kind)
    ? LONGEST_BACKOFF_MS
    : Math.min(LONGEST_BACKOFF_MS, MINUTE_MS * 2 ** (strikes - 1));
  const shortestMs = kind === "quota" ? SHORTEST_QUOTA_MS : SHORTEST_MS;
  const lengthMs = Math.min(LONGEST_MS, Math.max(shortestMs, failure.retryAfterMs ?? backoffMs));
  return { key, label, kind, sinceMs: nowMs, untilMs: nowMs + lengthMs, strikes };
}

export function isDueForProbe(cooldown: Cooldown, nowMs: number): boolean {
  return !isCooling(cooldown, nowMs);
}
