import type { Price, Rates } from "../port/model";

/** A price as both lines write it. One with a `tier` applies above that many tokens. */
export interface HostCost {
  input: number;
  output: number;
  cache?: { read?: number; write?: number };
  tier?: { size: number };
}

/** OpenCode shows zero for a model that nobody has priced, so it means free only where the user or the catalog says so. */
export function priceOf(costs: readonly HostCost[], zeroIsStated: boolean): Price | undefined {
  const base = costs.find(({ tier }) => !tier);
  if (!base || !(base.input > 0 || base.output > 0 || zeroIsStated)) return undefined;
  const longContext = costs.flatMap((cost) => (cost.tier ? [{ ...rates(cost), aboveTokens: cost.tier.size }] : []));
  return { ...rates(base), ...(longContext.length > 0 && { longContext }) };
}

/** Both lines list a cache price that nobody stated as 0, which would let most of a long conversation pass a cap. */
function rates({ input, output, cache }: HostCost): Rates {
  return { input, output, cacheRead: cache?.read || input, cacheWrite: cache?.write || input };
}

/** OpenCode 1 puts the tiers inside the base price, in either of two forms. */
export type NestedCost = HostCost & { tiers?: HostCost[]; experimentalOver200K?: HostCost };

export function flatCosts(cost: NestedCost | undefined, over200k = cost?.experimentalOver200K): HostCost[] {
  const tiers = cost?.tiers?.length ? cost.tiers : over200k ? [{ ...over200k, tier: { size: 200_000 } }] : [];
  return cost ? [cost, ...tiers] : [];
}
