/** Weakest first. */
export const TIERS = ["fast", "medium", "heavy"] as const;
export type Tier = (typeof TIERS)[number];

export const MODES = ["normal", "budget", "quality", "deep"] as const;
export type Mode = (typeof MODES)[number];

export function isTier(name: unknown): name is Tier {
  return TIERS.includes(name as Tier);
}

export function isAbove(tier: Tier, other: Tier): boolean {
  return TIERS.indexOf(tier) > TIERS.indexOf(other);
}

export function higherOf(tier: Tier, other: Tier): Tier {
  return isAbove(tier, other) ? tier : other;
}

export function tierAbove(tier: Tier): Tier {
  return tier === "fast" ? "medium" : "heavy";
}

export function byTier<Value>(make: (tier: Tier) => Value): Record<Tier, Value> {
  return { fast: make("fast"), medium: make("medium"), heavy: make("heavy") };
}
