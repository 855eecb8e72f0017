import type { FailureKind } from "../failure/failure";
import type { Store } from "./store";

/** A model or an account that failed. The row outlives `untilMs`, until a request succeeds. */
export interface Cooldown {
  key: string;
  /** What to call it: a model's id, or an account's name. */
  label: string;
  kind: FailureKind | "silence" | "network" | "setup";
  /** The latest failure. */
  sinceMs: number;
  untilMs: number;
  /** Failures in a row. */
  strikes: number;
}

/** However long a provider says to wait, one request looks this often, so that a topped-up account comes back. */
const PROBE_EVERY_MS = 15 * 60_000;
const CLOCK_SLACK_MS = 60_000;

/** Whether requests should keep away. Once it is false, one may try, although the cooldown has not been cleared. */
export function isCooling({ sinceMs, untilMs }: Pick<Cooldown, "sinceMs" | "untilMs">, nowMs: number): boolean {
  const clockWasSetBack = sinceMs > nowMs + CLOCK_SLACK_MS;
  return !clockWasSetBack && nowMs < Math.min(untilMs, sinceMs + PROBE_EVERY_MS);
}

const SELECT = "SELECT key, label, kind, since_ms AS sinceMs, until_ms AS untilMs, strikes FROM cooldowns";

export function readCooldown(store: Store, key: string): Cooldown | undefined {
  return store.get<Cooldown>(`${SELECT} WHERE key = ?`, key);
}

/** Those that have not ended, soonest end first. */
export function activeCooldowns(store: Store, nowMs: number): Cooldown[] {
  return store.all<Cooldown>(`${SELECT} WHERE until_ms > ? ORDER BY until_ms`, nowMs);
}

export function writeCooldown(store: Store, { key, label, kind, sinceMs, untilMs, strikes }: Cooldown): void {
  store.run(
    "INSERT OR REPLACE INTO cooldowns (key, label, kind, since_ms, until_ms, strikes) VALUES (?, ?, ?, ?, ?, ?)",
    ...[key, label, kind, sinceMs, untilMs, strikes],
  );
}

/** Clears one cooldown, or all. Returns how many there were. */
export function clearCooldowns(store: Store, key?: string): number {
  return key === undefined ? store.run("DELETE FROM cooldowns") : store.run("DELETE FROM cooldowns WHERE key = ?", key);
}

export function clearCooldownsByPrefix(store: Store, prefix: string): number {
  return store.run("DELETE FROM cooldowns WHERE instr(key, ?) = 1", prefix);
}
