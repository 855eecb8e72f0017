import { extractFeatures, RESERVED } from "../src/classifier/features";
import { predict, WEIGHT_COUNT } from "../src/classifier/model";
import { readRequest } from "../src/classifier/request";
import { byTier, TIERS } from "../src/tier";
import type { Example } from "./examples";

const ROUNDS = 250;
const LEARNING_RATE = 4;
const MOMENTUM = 0.9;
/** The L2 penalty on a feature that one prompt has. */
const PENALTY = 0.1;

/** Gradient descent over all examples at once. Nothing is random, so the same examples give the same bytes. */
export function fit(examples: readonly Example[]): { weights: Int8Array; scale: number } {
  const rows = examples.map(({ prompt, tier }) => ({ tier, features: extractFeatures(readRequest(prompt)) }));
  // Each tier counts alike, however many prompts it has.
  const shares = byTier((tier) => rows.length / TIERS.length / rows.filter((row) => row.tier === tier).length);
  const counts = new Map<number, number>();
  for (const bucket of rows.flatMap(({ features }) => features.buckets))
    counts.set(bucket, (counts.get(bucket) ?? 0) + 1);
  // Words that are in many prompts, such as "we" and "the", mark a writer's style more than a task, so they are held down.
  const penalties = [...counts].map(([bucket, count]) => ({
    bucket,
    penalty: PENALTY * (bucket < RESERVED ? 1 : Math.sqrt(count)),
  }));
  const weights = new Float64Array(WEIGHT_COUNT);
  const velocity = new Float64Array(WEIGHT_COUNT);
  const push = (at: number, gradient: number) => {
    velocity[at] = (velocity[at] ?? 0) - (LEARNING_RATE * gradient) / rows.length;
  };

  for (let round = 0; round < ROUNDS; round++) {
    for (const { tier, features } of rows) {
      const odds = predict({ weights, scale: 1 }, features);
      const fastError = odds.fast - Number(tier === "fast");
      const heavyError = odds.heavy - Number(tier === "heavy");
      // Medium's weight is folded into the other two, so its error is too.
      const mediumError = -fastError - heavyError;
      features.buckets.forEach((bucket, index) => {
        const value = (features.values[index] ?? 0) * shares[tier];
        push(bucket * 2, (fastError - mediumError) * value);
        push(bucket * 2 + 1, (heavyError - mediumError) * value);
      });
    }
    for (const { bucket, penalty } of penalties) {
      for (let at = bucket * 2; at < bucket * 2 + 2; at++) {
        push(at, penalty * (weights[at] ?? 0));
        weights[at] = (weights[at] ?? 0) + (velocity[at] ?? 0);
        velocity[at] = (velocity[at] ?? 0) * MOMENTUM;
      }
    }
  }

  const scale = Number((weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) / 126).toPrecision(3));
  return { scale, weights: Int8Array.from(weights, (weight) => Math.round(weight / scale)) };
}
