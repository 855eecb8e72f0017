import type { Tier } from "../tier";
import { BUCKETS, type Features } from "./features";

export type Odds = Record<Tier, number>;

/** Logistic regression with medium as the baseline: a weight for fast and one for heavy in each bucket. */
export interface Model {
  weights: ArrayLike<number>;
  scale: number;
}

export const WEIGHT_COUNT = BUCKETS * 2;

export function predict({ weights, scale }: Model, { buckets, values }: Features): Odds {
  let fast = 0;
  let heavy = 0;
  for (let index = 0; index < buckets.length; index++) {
    const at = (buckets[index] ?? 0) * 2;
    const value = (values[index] ?? 0) * scale;
    fast += (weights[at] ?? 0) * value;
    heavy += (weights[at + 1] ?? 0) * value;
  }
  return normalise({ fast: Math.exp(fast), medium: 1, heavy: Math.exp(heavy) });
}

function normalise({ fast, medium, heavy }: Odds): Odds {
  const total = fast + medium + heavy;
  return { fast: fast / total, medium: medium / total, heavy: heavy / total };
}
