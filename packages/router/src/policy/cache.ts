import {
  CACHE_LIFETIME_MS,
  callCost,
  costUsd,
  type ModelId,
  type Price,
  promptTokens,
  type Tokens,
} from "@opencode-gimbal/core";
import type { Tier } from "../tier";

/** A conversation's latest answered request. */
export interface LastStep {
  model: ModelId;
  atMs: number;
  promptTokens: number;
}

/**
 * What follows a move down to a tier: the model calls over which it can pay for itself, and the chance that the
 * conversation soon climbs back and has to warm the stronger model again.
 */
const OUTLOOK: Record<Tier, { calls: number; returns: number }> = {
  fast: { calls: 3, returns: 1 },
  medium: { calls: 30, returns: 0.1 },
  heavy: { calls: 30, returns: 0 },
};

export function isWarm(last: LastStep | undefined, nowMs: number, lifetimeMs = CACHE_LIFETIME_MS): last is LastStep {
  return last !== undefined && nowMs - last.atMs <= lifetimeMs;
}

/** Whether work of `tier` is expected to cost less on `to`, counting the caches that the move has to fill. */
export function switchPays(move: {
  from: Price;
  to: Price;
  tier: Tier;
  contextTokens: number;
  isCold?: boolean;
}): boolean {
  const { calls, returns } = OUTLOOK[move.tier];
  const [from, to] = [callCost(move.from, move.contextTokens), callCost(move.to, move.contextTokens)];
  // A cold cache must be filled wherever the work goes, so only what the return fills again is lost.
  const lostUsd = move.isCold ? to.warmingUsd : to.warmingUsd + returns * from.warmingUsd;
  return calls * (from.callUsd - to.callUsd) > lostUsd;
}

/** What a step would have cost had the whole conversation run on one model at `price`, and so kept its cache. */
export function costWithoutSwitch(
  step: Tokens & { model: ModelId },
  startedAtMs: number,
  last: LastStep | undefined,
  price: Price,
): number {
  if (!isWarm(last, startedAtMs) || last.model === step.model || price.cacheRead === 0) return costUsd(step, price);
  const regained = Math.max(0, Math.min(last.promptTokens, promptTokens(step)) - step.cacheRead);
  const fromWrites = Math.min(regained, step.cacheWrite);
  return costUsd(
    {
      ...step,
      cacheRead: step.cacheRead + regained,
      cacheWrite: step.cacheWrite - fromWrites,
      input: step.input - (regained - fromWrites),
    },
    price,
  );
}
