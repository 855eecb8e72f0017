import { Readable } from "node:stream";
import { openStore } from "@opencode-gimbal/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { openRecords } from "../records";
import { section } from "../schema";
import { route } from "./route";
import { savingNote } from "./saving";

const settings = section.schema.parse({ patterns: { heavy: ["billing"] } });
const base = { env: { XDG_DATA_HOME: "/nonexistent" }, settings: async () => ({ settings, problems: [] }) };

async function routeLines(chunks) {
  const printed = [];
  const context = {
    ...base,
    json: true,
    stdin: Readable.from(chunks),
    print: (line) => printed.push(JSON.parse(line)),
  };
  const error = await route({ args: [], options: {} }, context).then(
    () => undefined,
    (error) => error,
  );
  return { printed, error };
}

test("explains one prompt, by the user's patterns too", async () => {
  const { text } = await route({ args: ["open", "Billing"], options: {} }, base);
  expect(text).toBe("heavy, because it matches router.patterns.heavy");
});

test("a problem in the settings reaches the terminal without its control characters", async () => {
  const problems = [{ file: "gimbal.jsonc", key: "router.\u001b[2J", cause: "is not a setting.", fix: "Remove it." }];
  const warnings = [];
  const context = { ...base, settings: async () => ({ settings, problems }), warn: (line) => warnings.push(line) };
  await route({ args: ["hello"], options: {} }, context);
  expect(warnings).toEqual(["gimbal.jsonc: router. [2J is not a setting. Remove it."]);
});

test("answers each line, whatever its encoding and wherever the chunks break", async () => {
  const text =
    '\ufeff{"prompt":"列出文件"}\r\n\r\n\ufeff{"prompt":"yes","previous":"Heavy"}\n{"prompt":"yes","previous":null}';
  await fc.assert(
    fc.asyncProperty(fc.constantFrom("utf8", "utf16le"), fc.integer({ min: 1, max: 90 }), async (encoding, cut) => {
      const bytes = Buffer.from(text, encoding);
      const { printed, error } = await routeLines([bytes.subarray(0, cut), bytes.subarray(cut)]);
      expect([printed.map(({ tier }) => tier), error]).toEqual([["fast", "heavy", "medium"], undefined]);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test("a bad line is named, and the others are still answered", async () => {
  const { printed, error } = await routeLines([
    'oops\n{"prompt":1}\n{"prompt":"x","previous":"big"}\n{"prompt":"ls"}\n',
  ]);
  expect(printed.map(({ error, tier }) => tier ?? error.slice(0, 6))).toEqual(["Line 1", "Line 2", "Line 3", "fast"]);
  expect(error).toMatchObject({ code: "usage", message: expect.stringContaining("Line 1") });
});

test("an endless line is refused", async () => {
  const { error } = await routeLines(Array(17).fill(Buffer.alloc(2 ** 20, "a")));
  expect(error.message).toContain("longer than 16 MB");
});

test("the saving covers the range, is called an estimate, and can be a loss", async () => {
  const store = await openStore(":memory:");
  const note = (fromMs, toMs) => savingNote({ ...base, store: async () => store }, { fromMs, toMs });
  openRecords(store, settings).saveCost({ id: "1", atMs: 10, usd: 1, rootId: "r", baseline: "a/mid", baselineUsd: 4 });
  openRecords(store, settings).saveCost({ id: "2", atMs: 20, usd: 3, rootId: "r", baseline: "a/mid", baselineUsd: 2 });
  expect(await note(0, 20)).toMatchObject({ title: "Routing (estimate)", data: { savedUsd: 3, requests: 1 } });
  expect((await note(20, 30)).lines[0]).toContain("added about $1.00 (50%) against your baseline, a/mid");
  expect(await note(30, 40)).toBeUndefined();
});
