import type { Cooldown, Failure, ModelChoice } from "@opencode-gimbal/core";

/** OpenCode 2's own pauses between retries. The last one repeats. */
const BACKOFF_MS = [2000, 4000, 8000, 10_000];
const LONGEST_HELD_MS = 10_000;
/** The longest stated wait that both lines of OpenCode sit out by themselves. */
const BARE_WAIT_MS = 15 * 60_000;
/** For a spent quota or pool. Waiting longer for those is the user's choice. */
const SHORT_WAIT_MS = 30_000;
/** OpenCode 2 retries a step this often. Each pause and each change of model counts as one. */
const MOST_WAITS = 10;
const MOST_DETOURS = 2;
const MOST_EMPTY_RETRIES = 2;
const REPEAT_AFTER_MS = [250, 500, 1000, 2000, 4000, 8000];

/** How a model failed in the step that is under way. */
export interface Setback extends Pick<Failure, "kind" | "source"> {
  /** OpenCode alone would have tried again. */
  mayPass: boolean;
  /** When the provider said that it would be back. */
  resetAtMs?: number;
  unexplained: boolean;
  /** After an overflow: the size of the window, where it is known. */
  windowTokens?: number;
}

export interface Candidate {
  choice: ModelChoice;
  /** Why it cannot take this request at all. */
  unfit?: "missing" | "tools" | "images" | "window";
  cooldown?: Cooldown;
  setback?: Setback;
  /** It failed in an earlier step of this turn. */
  failedEarlier?: boolean;
  /** It failed without being asked, because its accounts were in cooldown. */
  unasked?: boolean;
}

/** What has been spent on the step since its first failure. */
export interface Effort {
  sinceMs: number;
  /** Changes of model. On OpenCode 2 each uses up one of OpenCode's own retries. */
  moves: number;
  /** Retries that Gimbal made itself, to make up for those. */
  retries: number;
  waits: number;
  /** Retries and waits that went to another model than the first with any hope. */
  detours: number;
  emptyRetries: number;
  /** Retries after a stream that led nowhere. */
  repeats: number;
}

export interface Limits {
  nowMs: number;
  /** Undefined: as long as OpenCode alone would wait. */
  maxWaitMs?: number;
  waitForResetMs: number;
  /** Each model is still asked once, but none is waited for. */
  mayNotWait?: boolean;
}

export type Move =
  /** `insist`: although its accounts are in cooldown. `again`: after a reply with no answer in it. */
  | { kind: "use" | "insist" | "again"; choice: ModelChoice }
  /** After a stream that led nowhere. */
  | { kind: "repeat"; choice: ModelChoice; delayMs: number }
  /**
   * `retry` holds the request for a few seconds. `wait` pauses the turn, with a countdown. `hold` is a wait for which
   * OpenCode has no retry left.
   */
  | { kind: "retry" | "wait" | "hold"; choice: ModelChoice; delayMs: number; isDetour: boolean }
  /** OpenCode's own retries go on from here. */
  | { kind: "hand-over"; choice: ModelChoice }
  | { kind: "stop" };

/** The first candidate that can answer. `mayProbe` is asked about one in cooldown, and only when its turn comes. */
export function firstHealthy(
  candidates: readonly Candidate[],
  mayProbe: (cooldown: Cooldown) => boolean,
): Candidate | undefined {
  return candidates.find(({ unfit, setback, cooldown }) => !unfit && !setback && (!cooldown || mayProbe(cooldown)));
}

/** Its accounts were in cooldown, so its provider has not had the one try that each model gets in a turn. */
export function isOwedATry({ unasked, failedEarlier }: Candidate): boolean {
  return unasked === true && !failedEarlier;
}

/** What is left when no model is healthy. `candidates` are in the order of the chain. */
export function lastResort(candidates: readonly Candidate[], effort: Effort, limits: Limits): Move {
  const fit = candidates.filter(({ unfit }) => !unfit);
  const bySoonest = fit.toSorted((a, b) => (a.cooldown?.untilMs ?? 0) - (b.cooldown?.untilMs ?? 0));
  const untried = bySoonest.find(({ setback, failedEarlier }) => !setback && !failedEarlier);
  if (untried) return { kind: "use", choice: untried.choice };
  const passedOver = bySoonest.find(isOwedATry);
  if (passedOver) return { kind: "insist", choice: passedOver.choice };

  const soon = limits.mayNotWait ? undefined : retrySoon(fit, effort, limits);
  if (soon) return soon;
  const stale = bySoonest.find(({ setback }) => !setback);
  if (stale) return { kind: "use", choice: stale.choice };
  const unasked = bySoonest.find((candidate) => candidate.unasked);
  if (unasked) return { kind: "insist", choice: unasked.choice };
  const empty = fit.find(({ setback }) => setback?.source === "empty");
  if (empty && effort.emptyRetries < MOST_EMPTY_RETRIES) return { kind: "again", choice: empty.choice };
  return (limits.mayNotWait ? undefined : waitForReset(fit, effort, limits)) ?? { kind: "stop" };
}

/**
 * After a stream that led nowhere, with no backup left. OpenCode 1 would repeat such a step at once and without end,
 * and spend none of its retries on it. So Gimbal has some paced tries of its own before those.
 */
export function repeatOrHandOver(choice: ModelChoice, { repeats }: Effort): Move {
  const delayMs = REPEAT_AFTER_MS[repeats];
  return delayMs === undefined ? { kind: "hand-over", choice } : { kind: "repeat", choice, delayMs };
}

/** A pause until the earliest stated reset, if the user allows one so long. */
export function waitForReset(candidates: readonly Candidate[], effort: Effort, limits: Limits): Move | undefined {
  const [first] = candidates
    .flatMap(({ choice, setback }) => (setback?.resetAtMs === undefined ? [] : [{ choice, atMs: setback.resetAtMs }]))
    .sort((a, b) => a.atMs - b.atMs);
  if (!first || effort.waits >= MOST_WAITS || first.atMs - effort.sinceMs >= limits.waitForResetMs) return undefined;
  return { kind: "wait", choice: first.choice, delayMs: Math.max(0, first.atMs - limits.nowMs), isDetour: false };
}

/**
 * Stays with the first model whose trouble may pass, as OpenCode alone would have stayed with the user's own.
 * One that is due back sooner is worth a detour or two.
 */
function retrySoon(fit: readonly Candidate[], effort: Effort, { nowMs, maxWaitMs }: Limits): Move | undefined {
  const backoffMs = BACKOFF_MS[effort.retries] ?? LONGEST_HELD_MS;
  const hopes = fit.flatMap(({ choice, setback }) => {
    if (!setback) return [];
    const { mayPass, resetAtMs, source } = setback;
    const isStated = resetAtMs !== undefined;
    const delayMs = isStated ? Math.max(0, resetAtMs - nowMs) : backoffMs;
    const longestMs = maxWaitMs ?? (mayPass && source !== "unsent" ? BARE_WAIT_MS : SHORT_WAIT_MS);
    const hasHope = isStated
      ? delayMs <= longestMs && effort.waits < MOST_WAITS
      : mayPass && nowMs + delayMs - effort.sinceMs <= (maxWaitMs ?? Number.POSITIVE_INFINITY);
    return hasHope ? [{ choice, delayMs, isStated }] : [];
  });
  const [first] = hopes;
  const best = effort.detours < MOST_DETOURS ? hopes.toSorted((a, b) => a.delayMs - b.delayMs)[0] : first;
  if (!best) return undefined;

  const { choice, delayMs, isStated } = best;
  const isDetour = best !== first;
  // The move that this retry may need counts too, so there is one more than the moves so far.
  const isOwed = effort.retries <= effort.moves;
  if ((isOwed || isDetour) && delayMs <= LONGEST_HELD_MS) return { kind: "retry", choice, delayMs, isDetour };
  if (!isStated) return { kind: "hand-over", choice };
  const hasRoomToPause = effort.waits + effort.moves + 1 < MOST_WAITS;
  return { kind: hasRoomToPause ? "wait" : "hold", choice, delayMs, isDetour };
}
