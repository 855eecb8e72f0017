import { fieldsOf, type Price, type Rates } from "@opencode-gimbal/core";

export type Row = Record<string, unknown>;

const MILLION = 1e6;
/** No model costs $2,000 a million tokens, and none that is paid for costs a fifth of a cent. */
const MOST_USD_PER_TOKEN = 0.002;
const LONG_CONTEXT_KEY = /^(?:in|out)put_cost_per_token(_above_(\d+)k_tokens)$/;

/** From LiteLLM's `model_info`, where a long prompt's rates have keys such as `…_above_200k_tokens`. */
export function litellmPrice(info: Row): Price | undefined {
  const stated = (suffix: string) =>
    [
      "input_cost_per_token",
      "output_cost_per_token",
      "cache_read_input_token_cost",
      "cache_creation_input_token_cost",
    ].map((key) => positive(info[key + suffix]) || info[key]);
  const thresholds = new Map<number, string>();
  for (const [key, value] of Object.entries(info)) {
    const [, suffix, thousands] = LONG_CONTEXT_KEY.exec(key) ?? [];
    if (suffix && positive(value)) thresholds.set(Number(thousands) * 1000, suffix);
  }
  const tiers = [...thresholds].map(([aboveTokens, suffix]) => ({
    aboveTokens,
    rates: ratesOf(stated(suffix), MILLION),
  }));
  return withTiers(ratesOf(stated(""), MILLION), tiers);
}

/** From a model's `pricing` in `/models`, with OpenRouter's `overrides` for long prompts. */
export function listedPrice(pricing: Row, perMillion: boolean): Price | undefined {
  const rates = (row: Row) =>
    ratesOf(
      [row.prompt ?? row.input, row.completion ?? row.output, row.input_cache_read, row.input_cache_write],
      perMillion ? 1 : MILLION,
    );
  const overrides = Array.isArray(pricing.overrides) ? pricing.overrides.map(fieldsOf) : [];
  const tiers = overrides
    .filter((override) => positive(override.min_prompt_tokens))
    .map((override) => ({
      aboveTokens: positive(override.min_prompt_tokens),
      rates: rates({ ...pricing, ...override }),
    }));
  return withTiers(rates(pricing), tiers);
}

/** Servers use one unit for a whole list and do not name it: most a token, Chutes and Together a million. */
export function arePerMillion(pricings: readonly Row[]): boolean {
  const stated = pricings.map((row) => positive(row.completion ?? row.output ?? row.prompt)).filter(Boolean);
  return stated.filter((usd) => usd > MOST_USD_PER_TOKEN).length > stated.length / 2;
}

function withTiers(base: Rates | undefined, tiers: { aboveTokens: number; rates: Rates | undefined }[]) {
  const longContext = tiers.flatMap(({ aboveTokens, rates }) => (rates ? [{ ...rates, aboveTokens }] : []));
  return base && longContext.length > 0 ? { ...base, longContext } : base;
}

/** Servers write zero for a price that they do not know. */
function ratesOf(stated: unknown[], scale: number): Rates | undefined {
  const [input = 0, output = 0, cacheRead, cacheWrite] = stated.map((value) =>
    Number((positive(value) * scale).toPrecision(10)),
  );
  return input > 0 || output > 0
    ? { input, output, cacheRead: cacheRead || input, cacheWrite: cacheWrite || input }
    : undefined;
}

export function positive(value: unknown): number {
  const number = typeof value === "string" || typeof value === "number" ? Number(value) : 0;
  return number > 0 && number < 1e12 ? number : 0;
}
