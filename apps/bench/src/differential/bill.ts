import { CACHE_LIFETIME_MS, costUsd, type ModelInfo } from "@opencode-gimbal/core";

const FIRST_PROMPT_TOKENS = 20_000;
const TOKENS_PER_STEP = 2000;
const INPUT_USD: Record<string, number> = { small: 1, mid: 3, big: 15 };

/** The testkit's three models, as OpenCode's catalog has them. */
export function modelsOf(provider: string): ModelInfo[] {
  const abilities = { contextTokens: 200_000, tools: true, images: true, reasoning: false, variants: [] };
  return Object.keys(INPUT_USD).map((name) => ({
    id: `${provider}/${name}`,
    provider,
    name,
    price: priceOf(name),
    ...abilities,
  }));
}

function priceOf(name: string) {
  const input = INPUT_USD[name] ?? 0;
  return { input, output: input * 5, cacheRead: input / 10, cacheWrite: input * 1.25 };
}

/** What a provider charges for one conversation. Each model has a prompt cache, which the keys of a pool share. */
export class Bill {
  usd = 0;
  readonly #caches = new Map<string, { tokens: number; atMs: number }>();

  /** Charges for a reply, broken or whole, and returns its usage. */
  charge(model: string, step: number) {
    const tokens = FIRST_PROMPT_TOKENS + step * TOKENS_PER_STEP;
    const cache = this.#caches.get(model);
    const cacheRead = cache && Date.now() - cache.atMs <= CACHE_LIFETIME_MS ? Math.min(tokens, cache.tokens) : 0;
    this.#caches.set(model, { tokens, atMs: Date.now() });
    const usage = { input: 10, output: 200, reasoning: 0, cacheRead, cacheWrite: tokens - cacheRead };
    this.usd += costUsd(usage, priceOf(model));
    return usage;
  }
}
