import { costUsd, type ModelInfo, type Price, type Tokens } from "../port/model";
import { formatPrice } from "../text";

/** A million tokens, in the mix that real agent sessions have. */
const USUAL_MIX: Tokens = { input: 10_000, cacheRead: 955_000, cacheWrite: 28_000, output: 7000, reasoning: 0 };
const SAME_WITHIN = 1.05;
const NEW_TOKENS_PER_CALL = 1500;
const OUTPUT_TOKENS_PER_CALL = 400;

/** How long providers keep a prompt cache after its last use. */
export const CACHE_LIFETIME_MS = 5 * 60_000;

type Priced = Pick<ModelInfo, "price"> | undefined;

/** One number to rank models by, or 0 where no price is known. */
export function blendedPrice(model: Priced): number {
  return model?.price ? costUsd(USUAL_MIX, { ...withCacheRates(model.price), longContext: [] }) : 0;
}

/** Whether input, output or ordinary work costs more on `model`. False where either price is unknown. */
export function isDearer(model: Priced, than: Priced): boolean {
  if (!model?.price || !than?.price) return false;
  const isListedHigher = model.price.input > than.price.input || model.price.output > than.price.output;
  return isListedHigher || blendedPrice(model) > SAME_WITHIN * blendedPrice(than);
}

/** Such as `a/mid ($3 / $15)`, for a million tokens in and out. */
export function withPrice({ id, price }: Pick<ModelInfo, "id" | "price">): string {
  return `${id} (${price ? `${formatPrice(price.input)} / ${formatPrice(price.output)}` : "no price"})`;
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

/** The same call with nothing cached. */
export function uncached(tokens: Tokens): Tokens {
  return { ...tokens, cacheRead: 0, cacheWrite: tokens.cacheWrite + tokens.cacheRead };
}

/** What an ordinary call costs with its context cached, and what filling that cache adds. */
export function callCost(price: Price, contextTokens: number): { callUsd: number; warmingUsd: number } {
  const call = {
    input: 0,
    reasoning: 0,
    output: OUTPUT_TOKENS_PER_CALL,
    cacheRead: contextTokens,
    cacheWrite: NEW_TOKENS_PER_CALL,
  };
  const callUsd = costUsd(call, withCacheRates(price));
  return { callUsd, warmingUsd: costUsd(uncached(call), withCacheRates(price)) - callUsd };
}
