import type { ModelId, Price, Rates } from "@opencode-gimbal/core";
import type { BudgetSettings } from "./schema";

export function overriddenPrice(prices: BudgetSettings["prices"], model: ModelId): Price | undefined {
  const written = prices[model];
  if (!written) return undefined;
  const longContext = written.longContext?.map((tier) => ({ ...tier, ...cacheRates(tier) }));
  return { ...written, ...cacheRates(written), longContext };
}

/** A stated price of nothing. An unknown price is not free. */
export function isFree(price: Price | undefined): boolean {
  if (!price) return false;
  const costsNothing = (rates: Rates) =>
    rates.input + rates.output + rates.cacheRead + rates.cacheWrite + (rates.reasoning ?? 0) === 0;
  return [price, ...(price.longContext ?? [])].every(costsNothing);
}

function cacheRates({ input, cacheRead = input, cacheWrite = input }: Partial<Rates> & { input: number }) {
  return { cacheRead, cacheWrite };
}
