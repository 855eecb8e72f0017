import { expect, test } from "vitest";
import { compare, newComparison } from "../src/differential/compare";
import { scenarioOf, seedsIn } from "../src/differential/scenario";
import { onFakeClock } from "./fake-clock";

const AT_ONCE = 25;
const stage = { host: "memory", plugins: ["fallback", "multi-auth", "depth-tracker"], around: onFakeClock };

/** One test for each batch of seeds, so that no test's time grows with their number. */
export function testSeeds(list) {
  const seeds = seedsIn(process.env.GIMBAL_SEEDS ?? list);
  const comparison = newComparison();
  for (let start = 0; start < seeds.length; start += AT_ONCE) {
    const batch = seeds.slice(start, start + AT_ONCE);
    test(`with seeds ${batch[0]} to ${batch.at(-1)}, Gimbal is never worse or dearer than bare OpenCode`, async () => {
      await compare(batch.map(scenarioOf), stage, comparison);
      expect(comparison.breaches.splice(0)).toEqual([]);
    });
  }

  test("the faults bite, or the comparison would show nothing", () => {
    const { finished, bills, brokenButAccepted } = comparison;
    console.log(`Of ${seeds.length} scenarios:`, { finished, bills, brokenButAccepted });
    expect(finished.bare).toBeLessThan(seeds.length * 0.9);
    expect(finished.bare).toBeGreaterThan(seeds.length * 0.3);
  });
}
