import { clearCooldowns, readLedger } from "@opencode-gimbal/core";
import { failure, openCode } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { openRecords } from "../src/records";

test("the cache that a failover loses, on its way out or back, is no cost of routing", async () => {
  const reply = { text: "Done", usage: { input: 50_000, output: 10 } };
  const oc = await openCode("memory", {
    plugins: ["router", "fallback"],
    gimbal: {
      router: { baseline: "a/mid", tiers: { fast: "a/mid", medium: "a/mid", heavy: "a/mid" } },
      fallback: { chains: { "a/mid": ["b/mid"] } },
    },
  });
  for (const isDown of [false, true, false]) {
    await oc.store((store) => clearCooldowns(store));
    oc.provider.script = ({ provider }) =>
      isDown && provider === "a" ? failure(429, { headers: { "retry-after": "600" } }) : reply;
    await oc.run("Fix the date parsing", { model: "gimbal/auto", title: "t", continue: true });
  }

  const answered = await oc.store((store) => readLedger(store));
  expect(answered.map(({ model }) => model)).toEqual(["a/mid", "b/mid", "a/mid"]);
  const saving = await oc.store((store) => openRecords(store, { tiers: {} }).saving({ rootId: answered[0].rootId }));
  expect(saving.requests).toBe(3);
  expect(saving.savedUsd).toBeCloseTo(0, 6);
});
