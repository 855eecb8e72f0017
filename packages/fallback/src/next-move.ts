import { type Cooldown, type ModelChoice, splitModelId } from "@opencode-gimbal/core";
import type { Candidate } from "./candidates";
import type { Loss } from "./prices";

/** OpenCode 2's own pauses between retries. The last one repeats. */
const BACKOFF_MS = [2000, 4000, 8000, 10_000];
const LONGEST_HELD_MS = 10_000;
/** For a spent quota that OpenCode alone would not wait for. Waiting longer is the user's choice. */
const SHORT_WAIT_MS = 30_000;
/** How long a model is waited for, before more is paid for a backup. */
export const PATIENCE_MS = 62_000;
/** And before its work goes to a weaker one, or to a cold cache elsewhere. */
const BLINK_MS = 5000;
/** OpenCode 2 retries a step this often. Each pause and each change of model counts as one. */
const MOST_WAITS = 10;
const MOST_DETOURS = 2;
const MOST_EMPTY_RETRIES = 2;
const REPEAT_AFTER_MS = [250, 500, 1000, 2000, 4000, 8000];
export const QUICK_RETRY_MS = 250;

/**
 * - `backup`: the model has not failed in this step.
 * - `last-resort`: it gets one try although its accounts are in cooldown.
 * - `empty`, `repeat`: its reply had no answer in it, or led nowhere.
 * - `retry`: it makes up for one of OpenCode's retries that a change of model used up.
 * - `patience`: a backup is ready, but waiting costs less.
 * - `wait`: the provider has said when it will be back.
 */
export type Reason = "backup" | "last-resort" | "empty" | "repeat" | "retry" | "patience" | "wait";

export type Move =
  /** `send` holds the request for `delayMs`. `pause` has OpenCode wait, with a countdown. */
  | { kind: "send" | "pause"; choice: ModelChoice; reason: Reason; delayMs?: number; isDetour?: boolean }
  /** OpenCode's own retries go on from here. */
  | { kind: "hand-over"; choice: ModelChoice }
  | { kind: "stop" };

/** What has been spent on the step since its first failure. */
export interface Effort {
  sinceMs: number;
  /** Changes of model. On OpenCode 2 each uses up one of OpenCode's own retries. */
  switches: number;
  /** Retries and waits that went to another model than the first with any hope. */
  detours: number;
  /** How many moves were made for each reason. */
  made: Partial<Record<Reason, number>>;
}

export interface Limits {
  nowMs: number;
  /** Undefined: as long as OpenCode alone would wait. */
  maxWaitMs?: number;
  waitForResetMs: number;
  /** Each model is still asked once, but none is waited for. */
  mayNotWait?: boolean;
}

/** The first candidate that can answer. `mayProbe` is asked about one in cooldown, and only when its turn comes. */
export function firstHealthy(
  candidates: readonly Candidate[],
  mayProbe: (cooldown: Cooldown) => boolean,
): Candidate | undefined {
  return candidates.find(({ unfit, failure, cooldown }) => !unfit && !failure && (!cooldown || mayProbe(cooldown)));
}

/** Its accounts were in cooldown, so its provider has not had the one try that each model gets in a turn. */
export function isOwedATry({ unasked, failedEarlier }: Candidate): boolean {
  return unasked === true && !failedEarlier;
}

/** Another try on the model that has just failed, where the move to `backup` would bring `loss`. */
export function waitBeforeMoving(
  failed: Candidate,
  { backup, loss }: { backup: ModelChoice; loss: Loss | undefined },
  effort: Effort,
  { nowMs, maxWaitMs = PATIENCE_MS }: Limits,
): Move | undefined {
  const { choice, failure, failedEarlier } = failed;
  const { patience: tries = 0 } = effort.made;
  if (!loss || !failure) return undefined;
  const statedMs = failure.resetAtMs === undefined ? undefined : Math.max(0, failure.resetAtMs - nowMs);
  // A backup elsewhere is there to outlast a fault that names no time. One at the same provider is likely to share it.
  const isSibling = splitModelId(backup.model).provider === splitModelId(choice.model).provider;
  const isCostly = isSibling ? loss !== "strength" : loss === "money" && statedMs !== undefined;
  if (!failure.mayPass) return isCostly || loss === "money" ? retryEmpty([failed], effort) : undefined;
  const leftMs = effort.sinceMs + Math.min(maxWaitMs, isCostly ? PATIENCE_MS : BLINK_MS) - nowMs;
  const again = (delayMs: number): Move => ({ kind: "send", choice, reason: "patience", delayMs });
  if (statedMs !== undefined)
    return statedMs <= leftMs ? again(Math.max(statedMs, Math.min(tries * 1000, leftMs))) : undefined;

  if (!isCostly || failedEarlier || failure.source === "silence") return undefined;
  // OpenCode 1 repeats some broken streams at once, so within its minute it can have made more tries than these.
  const isOwed = failure.isBilled && maxWaitMs >= PATIENCE_MS && tries < MOST_WAITS;
  if (leftMs <= 0) return isOwed ? again(QUICK_RETRY_MS) : undefined;
  // A try that is paid for comes no more often than on OpenCode 1, and a free one no less often than on OpenCode 2.
  const backoffMs = failure.isBilled ? 2000 * 2 ** tries : (BACKOFF_MS[tries] ?? LONGEST_HELD_MS);
  return again(Math.min(backoffMs, leftMs));
}

/** What is left when no model is healthy. `candidates` are in the order of the chain. */
export function whenAllAreDown(candidates: readonly Candidate[], effort: Effort, limits: Limits): Move {
  const fit = candidates.filter(({ unfit }) => !unfit);
  const bySoonest = fit.toSorted((a, b) => (a.cooldown?.untilMs ?? 0) - (b.cooldown?.untilMs ?? 0));
  const ask = (reason: Reason, isWanted: (candidate: Candidate) => unknown): Move | undefined => {
    const { choice } = bySoonest.find(isWanted) ?? {};
    return choice && { kind: "send", choice, reason };
  };
  return (
    ask("backup", ({ failure, failedEarlier }) => !failure && !failedEarlier) ??
    ask("last-resort", isOwedATry) ??
    (limits.mayNotWait ? undefined : retrySoon(fit, effort, limits)) ??
    ask("backup", ({ failure }) => !failure) ??
    ask("last-resort", ({ unasked }) => unasked) ??
    retryEmpty(fit, effort) ??
    (limits.mayNotWait ? undefined : waitForReset(fit, effort, limits)) ?? { kind: "stop" }
  );
}

/**
 * After a stream that led nowhere, with no backup left. OpenCode 1 would repeat such a step at once and without end,
 * and spend none of its retries on it. So Gimbal has some paced tries of its own before those.
 */
export function repeatOrHandOver(choice: ModelChoice, { made }: Effort): Move {
  const delayMs = REPEAT_AFTER_MS[made.repeat ?? 0];
  return delayMs === undefined ? { kind: "hand-over", choice } : { kind: "send", choice, reason: "repeat", delayMs };
}

/** A pause until the earliest stated reset, if the user allows one so long. */
export function waitForReset(candidates: readonly Candidate[], effort: Effort, limits: Limits): Move | undefined {
  const [first] = candidates
    .flatMap(({ choice, failure }) => (failure?.resetAtMs === undefined ? [] : [{ choice, atMs: failure.resetAtMs }]))
    .sort((a, b) => a.atMs - b.atMs);
  const { wait: waits = 0 } = effort.made;
  if (!first || waits >= MOST_WAITS || first.atMs - effort.sinceMs >= limits.waitForResetMs) return undefined;
  return { kind: "pause", choice: first.choice, reason: "wait", delayMs: Math.max(0, first.atMs - limits.nowMs) };
}

function retryEmpty(fit: readonly Candidate[], { made }: Effort): Move | undefined {
  const { choice } = fit.find(({ failure }) => failure?.source === "empty") ?? {};
  if (!choice || (made.empty ?? 0) >= MOST_EMPTY_RETRIES) return undefined;
  return { kind: "send", choice, reason: "empty", delayMs: QUICK_RETRY_MS };
}

/**
 * Stays with the first model whose failure may pass, as OpenCode alone would have stayed with the user's own.
 * One that is due back sooner is worth a detour or two.
 */
function retrySoon(fit: readonly Candidate[], effort: Effort, { nowMs, maxWaitMs }: Limits): Move | undefined {
  const { retry: retries = 0, wait: waits = 0 } = effort.made;
  const backoffMs = BACKOFF_MS[retries] ?? LONGEST_HELD_MS;
  const hopes = fit.flatMap(({ choice, failure }) => {
    if (!failure) return [];
    const { mayPass, resetAtMs } = failure;
    const isStated = resetAtMs !== undefined;
    const delayMs = isStated ? Math.max(0, resetAtMs - nowMs) : backoffMs;
    const longestMs = maxWaitMs ?? (mayPass ? Number.POSITIVE_INFINITY : SHORT_WAIT_MS);
    const hasHope = isStated
      ? delayMs <= longestMs && waits < MOST_WAITS
      : mayPass && nowMs + delayMs - effort.sinceMs <= (maxWaitMs ?? Number.POSITIVE_INFINITY);
    return hasHope ? [{ choice, delayMs, isStated }] : [];
  });
  const [first] = hopes;
  const best = effort.detours < MOST_DETOURS ? hopes.toSorted((a, b) => a.delayMs - b.delayMs)[0] : first;
  if (!best) return undefined;

  const { choice, delayMs, isStated } = best;
  const isDetour = best !== first;
  // The switch that this retry may need counts too, so there is one more than the switches so far.
  const isOwed = retries <= effort.switches;
  if ((isOwed || isDetour) && delayMs <= LONGEST_HELD_MS)
    return { kind: "send", choice, reason: "retry", delayMs, isDetour };
  if (!isStated) return { kind: "hand-over", choice };
  // Once OpenCode has no retry left for a pause, the request is held instead.
  const hasRoomToPause = waits + effort.switches + 1 < MOST_WAITS;
  return { kind: hasRoomToPause ? "pause" : "send", choice, reason: "wait", delayMs, isDetour };
}
