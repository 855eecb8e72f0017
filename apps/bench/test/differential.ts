import { expect } from "vitest";
import { compare, newComparison } from "../src/differential/compare";
import { scenarioOf, seedsIn } from "../src/differential/scenario";
import { onFakeClock } from "./fake-clock";

const AT_ONCE = 25;
const stage = { host: "memory", plugins: ["fallback", "multi-auth", "depth-tracker"], around: onFakeClock };

export async function expectNeverWorse(list) {
  const seeds = seedsIn(process.env.GIMBAL_SEEDS ?? list);
  const comparison = newComparison();
  const scenarios = seeds.map(scenarioOf);
  while (scenarios.length > 0) await compare(scenarios.splice(0, AT_ONCE), stage, comparison);
  const { breaches, ...figures } = comparison;
  console.log(`Of ${seeds.length} scenarios:`, figures);

  expect(breaches).toEqual([]);
  // The faults must bite, or the comparison shows nothing.
  expect(comparison.finished.bare).toBeLessThan(seeds.length * 0.9);
  expect(comparison.finished.bare).toBeGreaterThan(seeds.length * 0.3);
}
