import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openStore } from "@opencode-gimbal/core";
import { makeHistory } from "@opencode-gimbal/history/fixture";
import { expect, onTestFinished, test } from "vitest";
import { situationFor } from "../../bench/replay";
import { replayHistory } from "./replay-history";

const situation = situationFor("medium");
const HARD = "[tier:heavy] Fix the race condition in the checkout worker";
const EASY = "which file defines the logger";

/** Fast, medium and heavy cost $1, $3 and $5 for a million input tokens. */
async function replay(steps, models = situation.models) {
  const folder = mkdtempSync(join(tmpdir(), "gimbal-replay-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "opencode.db");
  (await makeHistory(file)).add(
    "s",
    steps.map((step, index) => ({ id: `m${index}`, atMs: (index + 1) * 1000, ...step })),
  );
  const settings = async (section) => ({ settings: section.schema.parse({}) });
  return replayHistory(
    { env: {}, store: () => openStore(":memory:"), settings },
    { file, listModels: async () => models },
  );
}

test("says what Auto would have saved on easy work", async () => {
  const { data, text } = await replay([{ prompt: "commit this", model: "a/heavy", input: 1e6, usd: 5 }]);
  expect(data.modes.normal).toBeCloseTo(1, 2);
  expect(text).toContain("Auto would have cost $4.00 less than always using a/heavy.");
  expect(text).not.toContain("commit");
});

test("says so when Auto would cost more, and charges for the cache that a switch loses", async () => {
  const { data, text } = await replay([
    { prompt: EASY, model: "a/fast", input: 1e6 },
    { prompt: HARD, model: "a/fast", input: 0, cacheRead: 1e6 },
  ]);
  expect(data.usual.usd).toBeCloseTo(1 + 0.1, 2);
  expect(data.modes.normal).toBeCloseTo(1 + 6.25, 2);
  expect(text).toContain("$6.15 more than always using a/fast");
});

test("refuses to call an unpriced tier free", async () => {
  const unpriced = situation.models.map((model) => ({ ...model, price: undefined }));
  await expect(replay([{ prompt: EASY }], unpriced)).rejects.toThrow("needs a priced model");
});
