import { BYTES_PER_TOKEN, type CostSource, costUsd, type Price, ratesFor, type Tokens } from "@opencode-gimbal/core";
import type { Extras } from "../wire/protocols/progress";

/** What a reply said about its own size and cost. */
export interface Usage extends Extras {
  tokens: Tokens;
  /** False when the reply gave no counts. */
  usageReported: boolean;
  /** The part of `tokens.cacheWrite` that is cached for an hour. */
  hourCacheWriteTokens?: number;
  statedCostUsd?: number;
  /** How much text, reasoning and tool input came. */
  outputLetters?: number;
}

export interface StepFacts {
  usage: Usage;
  complete: boolean;
  /** For a reply that gave no counts. */
  estimatePrompt(): Pick<Tokens, "input" | "cacheRead">;
}

export interface Prices {
  usual: Price | undefined;
  /** The catalog's own price for the tier that the reply states. */
  ofTier?: Price;
  ofAdvisor?: Price;
}

export interface StepCost {
  tokens: Tokens;
  costUsd: number;
  costSource: CostSource;
}

/** For a model that nobody has priced. Few cost more, and a cap is better reached early than late. */
export const CAUTIOUS_PRICE: Price = { input: 15, output: 75, cacheRead: 1.5, cacheWrite: 18.75 };
/** Over the usual price, where the catalog lists none for the tier. `fast` is the dearest that Anthropic has charged. */
const TIER_FACTORS = { priority: 2, fast: 6, flex: 0.5 };
const US_ONLY_FACTOR = 1.1;
const HOUR_CACHE_FACTOR = 2;

/** The one way to price a step: the cost that the reply states, else its tokens at list prices, else an estimate. */
export function priceStep(facts: StepFacts, { usual, ofTier, ofAdvisor }: Prices): StepCost {
  const { statedCostUsd, tier, isUsOnly, searchesUsd = 0, advisorTokens, hourCacheWriteTokens = 0 } = facts.usage;
  const { tokens, estimated } = tokensOf(facts);
  if (statedCostUsd !== undefined) return { tokens, costUsd: statedCostUsd, costSource: "stated" };

  const price = ofTier ?? usual ?? CAUTIOUS_PRICE;
  const { input, cacheWrite } = ratesFor(tokens, price);
  const hourSurcharge = (hourCacheWriteTokens * Math.max(0, HOUR_CACHE_FACTOR * input - cacheWrite)) / 1e6;
  const factor = (tier && !ofTier ? TIER_FACTORS[tier] : 1) * (isUsOnly ? US_ONLY_FACTOR : 1);
  const ownUsd = (costUsd(tokens, price) + hourSurcharge) * factor;
  // A model that is free, as under a subscription, has free extras too.
  const extrasUsd =
    ownUsd > 0 ? searchesUsd + (advisorTokens ? costUsd(advisorTokens, ofAdvisor ?? CAUTIOUS_PRICE) : 0) : 0;
  const isListed = !estimated && price !== CAUTIOUS_PRICE && factor === 1 && extrasUsd === 0;
  return { tokens, costUsd: ownUsd + extrasUsd, costSource: isListed ? "listed" : "estimated" };
}

function tokensOf({ usage, complete, estimatePrompt }: StepFacts): { tokens: Tokens; estimated: boolean } {
  const reported = usage.tokens;
  const written = Math.ceil((usage.outputLetters ?? 0) / BYTES_PER_TOKEN);
  if (!usage.usageReported) return { tokens: { ...reported, ...estimatePrompt(), output: written }, estimated: true };
  // Some protocols count the prompt at the start, and the output only at an end that never came.
  const lacksOutput = !complete && reported.output + reported.reasoning <= 1 && written > 1;
  return { tokens: lacksOutput ? { ...reported, output: written } : reported, estimated: lacksOutput };
}
