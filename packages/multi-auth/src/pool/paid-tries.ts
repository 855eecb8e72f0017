import type { Failure, Step, Turn } from "@opencode-gimbal/core";

/** OpenCode 1's own pauses between retries. */
const FIRST_PAUSE_MS = 2000;
const LONGEST_PAUSE_MS = 32_000;

/**
 * A rate limit inside a reply may be the provider's own, which every account shares, and each such try is paid for.
 * So from then on a step's tries come no faster than OpenCode alone would make them.
 */
export class PaidTries {
  readonly #paused = new WeakMap<Turn, { at: string; pauseMs: number; untilMs: number }>();

  failed(step: Step, { kind, status }: Failure, nowMs: number): void {
    const last = this.#of(step);
    if (step.purpose !== "turn" || status !== 200 || !(last || kind === "rate_limit")) return;
    const pauseMs = last ? Math.min(last.pauseMs * 2, LONGEST_PAUSE_MS) : FIRST_PAUSE_MS;
    this.#paused.set(step.turn, { at: placeOf(step), pauseMs, untilMs: nowMs + pauseMs });
  }

  waitMs(step: Step, nowMs: number): number {
    return Math.max(0, (this.#of(step)?.untilMs ?? 0) - nowMs);
  }

  #of(step: Step) {
    const paused = this.#paused.get(step.turn);
    return paused?.at === placeOf(step) ? paused : undefined;
  }
}

function placeOf({ purpose, index, model }: Step): string {
  return `${purpose} ${index} ${model.model}`;
}
