import { openStore } from "@opencode-gimbal/core";
import { expect, test } from "vitest";
import { findBaseline } from "./baseline";

const tiers = { medium: "a/written" };
const wroteTiers = { path: ["router", "tiers"] };
const choseAuto = { path: ["model"], previous: "a/before" };

test.each([
  ["the setting", { baseline: "a/set", tiers }, [choseAuto], "a/default", "a/set"],
  ["the default that init replaced with Auto", { tiers }, [wroteTiers, choseAuto], "gimbal/auto", "a/before"],
  [
    "Build's own model before that default",
    { tiers },
    [choseAuto, { path: ["agent", "build", "model"], previous: "a/build" }],
    "gimbal/auto",
    "a/build",
  ],
  ["the default that init left alone", { tiers }, [wroteTiers], "a/default", "a/default"],
  ["none for tiers written by hand", { tiers }, undefined, "a/default", undefined],
  ["none where Auto is all that was ever named", { tiers: {} }, [{ path: ["model"] }], "gimbal/auto", undefined],
])("%s", async (_name, settings, receipts, defaultModel, want) => {
  const store = await openStore(":memory:");
  if (receipts) {
    store.run("CREATE TABLE cli_receipts (owner, receipts)");
    store.run("INSERT INTO cli_receipts VALUES ('init global', ?)", JSON.stringify(receipts));
  }
  expect(findBaseline(settings, { store, checkout: "/app", defaultModel })).toBe(want);
});
