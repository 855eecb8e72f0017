import { blendedPrice, callCost, isDearer, type ModelInfo } from "@opencode-gimbal/core";

/** The calls that a turn is expected to have left. The median turn makes six. */
const CALLS_LEFT = 3;
/** Providers cache no shorter prompt. */
const SMALLEST_CACHED = 1024;
const NOTICEABLE = 1.05;
const FAR_CHEAPER = 0.8;

/**
 * What a move to a backup gives up.
 * - `money`: it costs more than the user's own model.
 * - `cache`: filling its prompt cache makes this request dearer than it would have been.
 * - `strength`: it is much cheaper, and so probably weaker.
 */
export type Loss = "money" | "cache" | "strength";

interface PricedMove {
  from: ModelInfo | undefined;
  to: ModelInfo | undefined;
  /** What the user would pay without Gimbal, where that is not `from`. */
  baseline?: ModelInfo;
  /** The tokens that `from` holds in its cache. */
  cachedTokens: number;
}

export function lossOf({ from, to, baseline, cachedTokens }: PricedMove): Loss | undefined {
  if (!from?.price || !to?.price) return undefined;
  if (isDearer(to, from) && (!baseline || isDearer(to, baseline))) return "money";
  if (cachedTokens >= SMALLEST_CACHED) {
    const there = callCost(to.price, cachedTokens);
    if (there.callUsd + there.warmingUsd > NOTICEABLE * callCost(from.price, cachedTokens).callUsd) return "cache";
  }
  return blendedPrice(to) < FAR_CHEAPER * blendedPrice(from) ? "strength" : undefined;
}

/** Whether the rest of a turn is expected to cost less back on `to`, although its cache may have to be filled. */
export function returnPays({ from, to, cachedTokens, isWarm }: PricedMove & { isWarm: boolean }): boolean {
  if (!from?.price || !to?.price || !isDearer(from, to)) return false;
  const [here, there] = [callCost(from.price, cachedTokens), callCost(to.price, cachedTokens)];
  return CALLS_LEFT * (here.callUsd - there.callUsd) > (isWarm ? 0 : there.warmingUsd);
}
