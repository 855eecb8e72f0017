import { CACHE_LIFETIME_MS, type Price, promptTokens, type Rates, ratesFor, type Tokens } from "@opencode-gimbal/core";

/** Prices over that of input, where a model's own are not known. */
export const USUAL_RATES: Rates = { input: 1, output: 5, cacheRead: 0.1, cacheWrite: 1.25 };

/** What a compaction is taken to cost beside its own request: the summary, and the steps that read things again. */
export interface Charges {
  summaryTokens: number;
  extraSteps: number;
  rereadTokens: number;
}

export const USUAL_CHARGES: Charges = { summaryTokens: 5000, extraSteps: 4, rereadTokens: 20_000 };

const LEAST_FREED_TOKENS = 50_000;
const LEAST_STEPS = 8;
/**
 * A conversation may end at any step, so the old context must first have cost this many compactions. A turn that has
 * only begun may be a last short one, whereas a long one tends to go on.
 */
const PATIENCE = { inLongTurn: 1.5, otherwise: 4 };
/** A summary's request that does not read the cache has its tool results cut, to about this share of the context. */
const UNCACHED_SUMMARY_SHARE = 0.5;
const NEAR_LONG_CONTEXT = 0.9;
const HOUR_MS = 3_600_000;

/** What the decision knows of a conversation since its last compaction. */
export interface Carrying {
  steps: number;
  /** What was paid to send context that a compaction would have dropped, in tokens times rates. */
  paid: number;
  /** The first prompt after that compaction. */
  floorTokens: number;
  /** The longest pause that this conversation's cache has outlasted. */
  warmAfterMs: number;
}

export const NOTHING_CARRIED: Carrying = { steps: 0, paid: 0, floorTokens: 0, warmAfterMs: 0 };

interface Request {
  promptTokens: number;
  /** The system prompt and the schemas, which no compaction drops. */
  fixedTokens: number;
  idleMs: number;
  price: Price;
  /** How many steps of its turn came before it. */
  index: number;
}

export function afterStep(before: Carrying, usage: Tokens, request: Omit<Request, "promptTokens" | "index">): Carrying {
  const prompt = promptTokens(usage);
  const wasWarm = usage.cacheRead > prompt / 2;
  return {
    steps: before.steps + 1,
    paid:
      before.paid + Math.max(0, prompt - keptTokens(request.fixedTokens)) * ratesFor(usage, request.price).cacheRead,
    floorTokens: before.steps === 0 ? prompt : before.floorTokens,
    warmAfterMs: Math.max(before.warmAfterMs, wasWarm ? request.idleMs : 0),
  };
}

export function afterCompaction({ warmAfterMs }: Carrying): Carrying {
  return { ...NOTHING_CARRIED, warmAfterMs };
}

/** Why the conversation should be compacted before this request, if it should. */
export function reasonToCompact(
  { steps, paid, floorTokens, warmAfterMs }: Carrying,
  { promptTokens: prompt, fixedTokens, idleMs, price, index }: Request,
  summaryHitsCache: boolean,
): "old-context" | "cold-cache" | "long-context" | undefined {
  const kept = keptTokens(fixedTokens);
  const freed = prompt - Math.max(kept, floorTokens);
  if (freed < LEAST_FREED_TOKENS || steps < LEAST_STEPS || paid <= 0) return undefined;
  if (price.longContext?.some(({ aboveTokens }) => prompt > NEAR_LONG_CONTEXT * aboveTokens && 2 * kept < aboveTokens))
    return "long-context";

  const { summaryTokens, extraSteps, rereadTokens } = USUAL_CHARGES;
  const isCold = idleMs > (warmAfterMs > 2 * CACHE_LIFETIME_MS ? HOUR_MS : CACHE_LIFETIME_MS);
  const cost =
    prompt * (summaryHitsCache ? (isCold ? price.input : price.cacheRead) : UNCACHED_SUMMARY_SHARE * price.input) +
    summaryTokens * price.output +
    (summaryTokens + rereadTokens) * price.cacheWrite +
    extraSteps * kept * price.cacheRead;
  // With a cold cache, going on would pay to write the old context again.
  const spared = isCold ? (prompt - kept) * (price.cacheWrite - price.cacheRead) : 0;
  const patience = isCold || index >= LEAST_STEPS ? PATIENCE.inLongTurn : PATIENCE.otherwise;
  if (paid < patience * (cost - spared)) return undefined;
  return isCold ? "cold-cache" : "old-context";
}

function keptTokens(fixedTokens: number): number {
  return fixedTokens + USUAL_CHARGES.summaryTokens + USUAL_CHARGES.rereadTokens;
}
