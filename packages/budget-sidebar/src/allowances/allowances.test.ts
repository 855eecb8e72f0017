import { openStore } from "@opencode-gimbal/core";
import { expect, test } from "vitest";
import { currentAllowances, describeAllowance, watchAllowances } from "./allowances";
import { readAllowances } from "./read-headers";

const codex = (slot, percent, minutes, at) => ({
  [`x-codex-${slot}-used-percent`]: percent,
  [`x-codex-${slot}-window-minutes`]: minutes,
  [`x-codex-${slot}-reset-at`]: at,
});

test.each([
  [
    "ChatGPT's windows, by their length",
    { ...codex("primary", "12.5", "10080", "900"), ...codex("secondary", "80", "300", "50") },
    [
      { window: "week", share: 0.125, resetsAtMs: 900_000 },
      { window: "5 hours", share: 0.8, resetsAtMs: 50_000 },
    ],
  ],
  ["no window where a plan has none", codex("secondary", "0", "0", ""), []],
  ["nothing from a figure that is no number", codex("primary", "NaN", "300", "50"), []],
  [
    "Anthropic's fraction",
    { "anthropic-ratelimit-unified-5h-utilization": "1.02", "anthropic-ratelimit-unified-5h-reset": "70" },
    [{ window: "5 hours", share: 1.02, resetsAtMs: 70_000 }],
  ],
  [
    "Copilot's premium requests, and not its unlimited chat",
    {
      "x-quota-snapshot-premium_interactions": "ent=300&ov=0.0&ovPerm=false&rem=24&rst=2026-04-01T00%3A00%3A00Z",
      "x-quota-snapshot-chat": "ent=-1&rem=100",
    },
    [{ window: "premium", share: 0.76, resetsAtMs: Date.UTC(2026, 3) }],
  ],
])("reads %s", (_name, headers, allowances) => {
  expect(readAllowances(headers, 0)).toEqual(allowances);
});

test("a reading is kept for its account until it resets", async () => {
  const store = await openStore(":memory:");
  const { attemptFailed, provides } = watchAllowances({ store });
  const resetSeconds = Math.floor(Date.now() / 1000) + 3 * 3600;
  const replyHeaders = codex("primary", "90", "300", String(resetSeconds));
  attemptFailed({ step: { model: { model: "openai/gpt" } }, account: "work", replyHeaders });
  expect(["openai", "other"].map(provides[0].api.shareUsed)).toEqual([0.9, 0]);
  expect(currentAllowances(store, Date.now()).map((seen) => describeAllowance(seen, Date.now()))).toEqual([
    "openai (work) allowance, 5 hours: 90% used, resets in 3 h",
  ]);
  expect(currentAllowances(store, resetSeconds * 1000)).toEqual([]);
});

test("a model's own allowance is kept apart from the plan's", () => {
  const week = { "x-codex-primary-used-percent": "11", "x-codex-primary-window-minutes": "10080" };
  const names = ["premium", "codex", "codex_bengalfox"].map(
    (limit) => readAllowances({ ...week, "x-codex-active-limit": limit }, 0)[0].window,
  );
  expect(names).toEqual(["week", "week", "week (codex_bengalfox)"]);
});
