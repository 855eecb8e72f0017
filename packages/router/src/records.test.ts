import { openStore } from "@opencode-gimbal/core";
import { expect, test } from "vitest";
import { openRecords } from "./records";

test("a store that cannot be written loses a route quietly, and refuses a person's choice aloud", async () => {
  const store = await openStore(":memory:");
  const records = openRecords(store, { mode: "normal", tiers: {} });
  store.run("PRAGMA query_only = ON");

  records.saveRoute("s", 0, { tier: "fast", servedTier: "fast", complained: false, model: "a/small", reason: "" });
  records.saveCost({ id: "1", atMs: 0, usd: 1, rootId: "r", baseline: "a/mid", baselineUsd: 2 });
  expect(records.route("s")).toBeUndefined();
  expect(() => records.choose("mode", "deep")).toThrow();
});
