import { hosts } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { compare, newComparison } from "../src/differential/compare";
import { type Scenario, scenarioOf, seedsIn } from "../src/differential/scenario";

const SEEDS = seedsIn(process.env.GIMBAL_SEEDS ?? "1-36");
const AT_ONCE = 20;

/** Real OpenCode waits in real time, so only faults that pass within seconds are played. */
const isBrief = ({ faults }: Scenario) =>
  faults.length < 2 &&
  faults.every(
    ({ name, requests = 9, seconds = 99 }) =>
      (requests <= 2 || seconds <= 6) && !/ min$| 40 s$|quota|keep-alives/.test(name),
  );

/** OpenCode would sit out five minutes of silence. */
const providerOptions = ({ faults }: Scenario) =>
  faults.some(({ name }) => /silence|no headers/.test(name)) ? { headerTimeout: 8000, chunkTimeout: 8000 } : {};

test.each(hosts)(
  "%s: over a sample of generated faults, the bundle is never worse than bare OpenCode",
  async (host) => {
    const scenarios = SEEDS.map(scenarioOf).filter(isBrief);
    const count = scenarios.length;
    const comparison = newComparison();
    while (scenarios.length > 0)
      await compare(scenarios.splice(0, AT_ONCE), { host, plugins: ["gimbal"], providerOptions }, comparison);
    console.log(`Finished on ${host}, of ${count}:`, comparison.finished);

    expect(comparison.breaches).toEqual([]);
    expect(comparison.finished.bare).toBeGreaterThan(count * 0.4);
  },
);
