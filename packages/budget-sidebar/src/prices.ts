import type { ModelId, Price, Rates } from "@opencode-gimbal/core";
import type { BudgetSettings } from "./schema";

export function overriddenPrice(prices: BudgetSettings["prices"], model: ModelId): Price | undefined {
  const written = prices[model];
  if (!written) return undefined;
  const longContext = written.longContext?.map((tier) => ({ ...tier, ...cacheRates(tier) }));
  return { ...written, ...cacheRates(written), longContext };
}

function cacheRates({ input, cacheRead = input, cacheWrite = input }: Partial<Rates> & { input: number }) {
  return { cacheRead, cacheWrite };
}
