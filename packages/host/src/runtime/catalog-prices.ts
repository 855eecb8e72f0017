import type { ModelId, Price } from "@opencode-gimbal/core";

/** Undefined for a model that is listed with no price. */
export type PublicPrices = ReadonlyMap<ModelId, Price | undefined>;

/** In dollars per million tokens. Real prices lie well inside, and a price in another unit lies outside. */
const PLAUSIBLE = { lowest: 0.001, highest: 10_000 };

/** Why the price cannot be in dollars per million tokens, if it cannot. */
export function absurdity(price: Price): string | undefined {
  const rates = [price, ...(price.longContext ?? [])].map(({ input, output }) => Math.max(input, output));
  if (rates.some((rate) => rate >= PLAUSIBLE.highest)) return "is $10,000 or more for a million tokens";
  return rates.some((rate) => rate > 0 && rate < PLAUSIBLE.lowest) ? "looks like a price for one token" : undefined;
}

/** What a model costs by the token: at its own provider, else the middle one of the others that sell it. */
export function listPriceOf(model: ModelId, prices: PublicPrices): Price | undefined {
  const nameOf = (id: ModelId) =>
    id
      .toLowerCase()
      .replace(/^.*\/|[:-]free$/g, "")
      .replaceAll(".", "-");
  const paid = [...prices].flatMap(([id, price]) =>
    price?.input && nameOf(id) === nameOf(model) ? [{ id, price }] : [],
  );
  const own = paid.find(({ id }) => id === model);
  return (own ?? paid.sort((a, b) => a.price.input - b.price.input)[Math.floor(paid.length / 2)])?.price;
}
