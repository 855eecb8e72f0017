import type { Cooldown, ModelChoice } from "@opencode-gimbal/core";

const MOST_WAITS = 3;

export interface Candidate {
  choice: ModelChoice;
  /** Why it cannot take this request at all. */
  unfit?: "missing" | "tools" | "images" | "window";
  cooldown?: Cooldown;
  /** `now`: since the turn last finished a step. */
  failed?: "now" | "earlier";
  /** It failed without being asked, because its accounts were resting. */
  unasked?: boolean;
}

export type Move =
  | { kind: "use" | "insist"; choice: ModelChoice }
  | { kind: "wait"; choice: ModelChoice; delayMs: number }
  | { kind: "stop" };

/** The first candidate that can answer. `mayProbe` is asked about one that is cooling down, and only when its turn comes. */
export function firstHealthy(
  candidates: readonly Candidate[],
  mayProbe: (cooldown: Cooldown) => boolean,
): Candidate | undefined {
  return candidates.find(
    ({ unfit, failed, cooldown }) => !unfit && failed !== "now" && (!cooldown || mayProbe(cooldown)),
  );
}

/** With none healthy: a near reset is worth a wait, and what only an earlier turn saw fail is worth one try. */
export function lastResort(
  candidates: readonly Candidate[],
  { nowMs, maxWaitMs, waits }: { nowMs: number; maxWaitMs: number; waits: number },
): Move {
  const untilMs = ({ cooldown }: Candidate) => cooldown?.untilMs ?? Number.POSITIVE_INFINITY;
  const bySoonest = candidates.filter(({ unfit }) => !unfit).sort((a, b) => untilMs(a) - untilMs(b) || 0);
  const untried = bySoonest.find(({ failed }) => !failed);
  if (untried) return { kind: "use", choice: untried.choice };
  const [soonest] = bySoonest;
  if (!soonest || waits >= MOST_WAITS || untilMs(soonest) - nowMs > maxWaitMs) {
    const unasked = bySoonest.find((candidate) => candidate.unasked);
    return unasked ? { kind: "insist", choice: unasked.choice } : { kind: "stop" };
  }
  return { kind: "wait", choice: soonest.choice, delayMs: Math.max(0, untilMs(soonest) - nowMs) };
}
