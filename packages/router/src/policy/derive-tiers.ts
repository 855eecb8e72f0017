import type { ModelChoice, ModelInfo } from "@opencode-gimbal/core";
import { byTier, type Tier } from "../tier";

const GPT_FULL = /\/gpt-[\d.]+(-codex)?$/;
const GEMINI_PRO = /gemini-[\d.]+-pro(-preview)?$/;
const CLAUDE = { fast: /haiku/, medium: /sonnet/, heavy: /opus(?!.*fast)/ };
const GPT = { fast: /\/gpt-[\d.]+-mini$/, medium: GPT_FULL, heavy: GPT_FULL };
const GEMINI = { fast: /gemini-[\d.]+-flash(-preview)?$/, medium: GEMINI_PRO, heavy: GEMINI_PRO };

/** The presets name families rather than ids, so that a new release is picked up. */
const FAMILIES = new Map<string, Record<Tier, RegExp>>([
  ["anthropic", CLAUDE],
  ["github-copilot", CLAUDE],
  ["opencode", CLAUDE],
  ["openrouter", CLAUDE],
  ["openai", GPT],
  ["google", GEMINI],
  ["google-vertex", GEMINI],
]);

const SMALLEST_WINDOW = 32_000;
const STALE_AFTER_MS = 540 * 86_400_000;
/** A model this many times dearer than the next is a specialist's, and is only used when named. */
const OUTLIER_RATIO = 6;
const STRONG_VARIANTS = ["high", "thinking"];

/**
 * Proposes a model for each tier from one provider's catalog: by family where we know the provider, else by price.
 * With no prices it proposes `fallback`, or the first model, for every tier.
 */
export function deriveTiers(
  models: readonly ModelInfo[],
  { provider, fallback }: { provider: string; fallback?: string },
): Record<Tier, ModelChoice> | undefined {
  const own = models.filter((model) => model.provider === provider);
  const able = prefer(own, ({ tools }) => tools);
  const roomy = prefer(able, ({ contextTokens }) => contextTokens === 0 || contextTokens >= SMALLEST_WINDOW);
  const anchor = own.find(({ id }) => id === fallback) ?? roomy[0];
  if (!anchor) return undefined;

  const priced = byPrice(roomy);
  const picks = byTier((tier) => newestOf(roomy, FAMILIES.get(provider)?.[tier]) ?? priced?.[tier] ?? anchor);
  const variant = STRONG_VARIANTS.find((name) => picks.heavy === picks.medium && picks.heavy.variants.includes(name));
  return byTier((tier) => ({ model: picks[tier].id, ...(tier === "heavy" && variant && { variant }) }));
}

/** One number to rank models by, or 0 for no price. An agent reads far more than it writes. */
export function blendedPrice({ price }: ModelInfo): number {
  return price ? price.input * 0.8 + price.output * 0.2 : 0;
}

function byPrice(models: readonly ModelInfo[]): Record<Tier, ModelInfo> | undefined {
  // Catalogs write 0 for a price that nobody stated, so free counts as unpriced here.
  const priced = models.filter((model) => blendedPrice(model) > 0);
  const newest = Math.max(...priced.map(({ releasedAtMs = 0 }) => releasedAtMs));
  const current = priced.filter(({ releasedAtMs = newest }) => newest - releasedAtMs < STALE_AFTER_MS);
  const ranked = (current.length >= 3 ? current : priced).toSorted(
    (a, b) => blendedPrice(a) - blendedPrice(b) || byNewest(a, b),
  );
  const prices = ranked.map(blendedPrice);
  const rungs = ranked.filter((_, index) => prices[index] !== prices[index - 1]);

  const [dearest, next] = rungs.toReversed();
  if (dearest && next && rungs.length > 3 && blendedPrice(dearest) > OUTLIER_RATIO * blendedPrice(next)) rungs.pop();
  const [fast, heavy] = [rungs[0], rungs.at(-1)];
  if (!fast || !heavy) return undefined;
  // Two thirds of the way up: medium does most of the work, so it errs on the strong side.
  const medium = rungs.length < 3 ? heavy : (rungs[Math.floor(((rungs.length - 1) * 2) / 3)] ?? heavy);
  return { fast, medium, heavy };
}

function newestOf(models: readonly ModelInfo[], family?: RegExp): ModelInfo | undefined {
  return models.filter(({ id }) => family?.test(id)).sort(byNewest)[0];
}

/** Among equals the shorter id is the alias that follows new snapshots, or the model without a surcharge. */
function byNewest(a: ModelInfo, b: ModelInfo): number {
  return (b.releasedAtMs ?? 0) - (a.releasedAtMs ?? 0) || a.id.length - b.id.length || b.id.localeCompare(a.id, "en");
}

function prefer<Item>(items: readonly Item[], wanted: (item: Item) => boolean): readonly Item[] {
  const kept = items.filter(wanted);
  return kept.length > 0 ? kept : items;
}
