import { expect, test } from "vitest";
import { breaches, soak } from "../src/soak/soak";

test("a short soak: four processes, one store, failing requests, kills and a dead collector", async () => {
  const report = await soak({ seed: 1, turns: 60, killEvery: 20, firstTokenTimeoutSeconds: 15, fullDisk: false });

  expect(breaches(report)).toEqual([]);
  expect(report).toMatchObject({ killed: 3, notices: [] });
  expect(report.faults / report.requests).toBeGreaterThan(0.15);
  expect(report.ledgerSteps).toBeGreaterThanOrEqual(2 * 57);
});
