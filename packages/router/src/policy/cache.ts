import { costUsd, type ModelId, type Price, promptTokens, type Tokens } from "@opencode-gimbal/core";
import type { Tier } from "../tier";

/** How long providers keep a prompt cache after its last use. */
const CACHE_LIFETIME_MS = 5 * 60_000;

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
  fast: { calls: 6, returns: 0.5 },
  medium: { calls: 30, returns: 0.1 },
  heavy: { calls: 30, returns: 0 },
};
const NEW_TOKENS_PER_CALL = 1500;
const OUTPUT_TOKENS_PER_CALL = 400;

export function isWarm(last: LastStep | undefined, nowMs: number): last is LastStep {
  return last !== undefined && nowMs - last.atMs <= CACHE_LIFETIME_MS;
}

/** Whether work of `tier` is expected to cost less on a cold model than on the one that holds the cache. */
export function switchPays(move: { from: Price; to: Price; tier: Tier; contextTokens: number }): boolean {
  const { from, to, tier, contextTokens } = move;
  const warmCall = {
    input: 0,
    reasoning: 0,
    output: OUTPUT_TOKENS_PER_CALL,
    cacheRead: contextTokens,
    cacheWrite: NEW_TOKENS_PER_CALL,
  };
  const { calls, returns } = OUTLOOK[tier];
  const callUsd = (price: Price) => costUsd(warmCall, withCacheRates(price));
  const warmingUsd = (price: Price) => costUsd(cold(warmCall), withCacheRates(price)) - callUsd(price);
  return calls * (callUsd(from) - callUsd(to)) > warmingUsd(to) + returns * warmingUsd(from);
}

/** The same call with nothing cached. */
export function cold(tokens: Tokens): Tokens {
  return { ...tokens, cacheRead: 0, cacheWrite: tokens.cacheWrite + tokens.cacheRead };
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

/** A catalog's 0 means that the provider has no such rate, and bills those tokens as input. */
export function withCacheRates(price: Price): Price {
  const fill = <Rate extends Price>(rates: Rate): Rate => ({
    ...rates,
    cacheRead: rates.cacheRead || rates.input,
    cacheWrite: rates.cacheWrite || rates.input,
  });
  return { ...fill(price), longContext: price.longContext?.map(fill) };
}
