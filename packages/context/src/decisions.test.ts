import fc from "fast-check";
import { expect, test } from "vitest";
import { adviceFor } from "./advice";
import { NOTHING_CARRIED, reasonToCompact, USUAL_RATES } from "./compaction";
import { missOf } from "./misses";
import { commandName } from "./part-names";
import { addStep } from "./parts";
import { replay } from "./replay";

const NONE = { input: 0, output: 0, reasoning: 0, cacheRead: 0, cacheWrite: 0 };
const sum = (items, key) => items.reduce((total, item) => total + item[key], 0);

test("parts add up to the provider's count and to every step's cost", () => {
  const names = Array.from({ length: 300 }, (_, n) => ({ kind: "file", name: `${n}.ts` }));
  const block = fc.record({ part: fc.constantFrom(...names), size: fc.double({ min: 0.3, max: 9000, noNaN: true }) });
  const count = fc.nat(200_000);
  const usage = fc.record({
    input: fc.integer({ min: 1, max: 9000 }),
    output: count,
    reasoning: count,
    cacheRead: count,
    cacheWrite: count,
    costUsd: fc.nat(50),
  });
  const steps = fc.array(fc.tuple(fc.array(block, { minLength: 1, maxLength: 150, size: "max" }), usage), {
    minLength: 1,
  });
  const property = fc.property(steps, (all) => {
    const parts = all.reduce((before, [blocks, step]) => addStep(before, blocks, step, USUAL_RATES), []);
    const [, last] = all.at(-1);
    expect(sum(parts, "tokens")).toBe(last.input + last.cacheRead + last.cacheWrite);
    expect(sum(parts, "usd")).toBeCloseTo(
      sum(
        all.map(([, step]) => step),
        "costUsd",
      ),
      6,
    );
  });
  fc.assert(property, { seed: 32, numRuns: 50 });
});

test("the start of a request pays the cache's rate, and its end the full one", () => {
  const blocks = ["old", "new"].map((name) => ({ part: { kind: "file", name }, size: 1 }));
  const parts = addStep([], blocks, { ...NONE, cacheRead: 1000, input: 1000, costUsd: 1.1 }, USUAL_RATES);
  expect(parts.slice(0, 2).map(({ usd }) => usd)).toEqual([expect.closeTo(0.1), expect.closeTo(1)]);
});

test.each([
  ["npm run build -- --watch", "npm run build"],
  ["cd /app && CI=1 TOKEN='a b' pytest tests/test_cart.py -x", "pytest tests/test_cart.py"],
  ["mysql -pHunter2 shop", "mysql"],
  ["curl https://ann:Hunter2@example.com/a.json", "curl"],
  ["echo Hunter2 | login", "echo"],
  ["$(cat key) run", "a script"],
])("the command %j is stored as %j", (command, name) => expect(commandName(command)).toBe(name));

const before = {
  model: "a/x",
  account: null,
  agent: "build",
  promptTokens: 100_000,
  prefix: { tools: 1, system: 1, history: 1 },
};
const between = { idleMs: 1000, wasCompacted: false, caches: true };

test.each([
  ["a small shortfall", { cacheRead: 97_000, input: 4000 }, between, USUAL_RATES],
  ["a provider that was never seen to cache", { input: 101_000 }, { ...between, caches: false }, USUAL_RATES],
  ["a cache that is no cheaper", { input: 101_000 }, between, { ...USUAL_RATES, cacheRead: 1 }],
])("%s is no miss", (_name, usage, given, rates) => {
  expect(missOf(before, before, given, { ...NONE, ...usage }, rates)).toBeUndefined();
});

test("a miss costs what was paid over the cache's rate for the earlier prompt", () => {
  const miss = missOf(before, before, { ...between, idleMs: 400_000 }, { ...NONE, cacheWrite: 120_000 }, USUAL_RATES);
  expect(miss).toEqual({ cause: "idle", tokens: 100_000, usd: expect.closeTo(0.115) });
});

const long = { ...USUAL_RATES, longContext: [{ ...USUAL_RATES, input: 2, aboveTokens: 200_000 }] };
test.each([
  ["waits while the old context has cost little", { paid: 100_000 }, {}, undefined],
  ["compacts once it has cost enough", {}, {}, "old-context"],
  ["waits longer at the start of a turn", {}, { index: 0 }, undefined],
  ["compacts sooner on a cold cache", { paid: 100_000 }, { idleMs: 400_000, index: 0 }, "cold-cache"],
  ["knows a cache that lasts an hour", { paid: 100_000, warmAfterMs: 900_000 }, { idleMs: 400_000 }, undefined],
  ["compacts before a long-context price", { paid: 1 }, { promptTokens: 185_000, price: long }, "long-context"],
  ["leaves a small context", { paid: 1e9 }, { promptTokens: 70_000 }, undefined],
  ["leaves one that the last compaction left as large", { paid: 1e9, floorTokens: 140_000 }, {}, undefined],
  ["leaves one with few steps since", { paid: 1e9, steps: 3 }, {}, undefined],
  ["leaves a model that is free", { paid: 0 }, { price: { ...NONE } }, undefined],
])("it %s", (_name, carrying, request, want) => {
  const usual = { promptTokens: 150_000, fixedTokens: 10_000, idleMs: 1000, price: USUAL_RATES, index: 20 };
  expect(
    reasonToCompact({ ...NOTHING_CARRIED, steps: 40, paid: 300_000, ...carrying }, { ...usual, ...request }, false),
  ).toBe(want);
});

const conversation = (length, fields = {}) =>
  Array.from({ length }, (_, n) => ({
    ...{ ...NONE, cacheRead: n === 0 ? 0 : 7000 + 3000 * n, cacheWrite: n === 0 ? 10_000 : 3000, idleMs: 0 },
    ...{
      sessionId: "s",
      turnId: "t",
      purpose: "turn",
      model: "a/x",
      requestedModel: "a/x",
      startedAtMs: n,
      endedAtMs: n,
    },
    ...{ usd: 0.02 + 0.001 * n, ...fields },
  }));

test("a replay with no compaction costs what was recorded, and a long conversation less with them", () => {
  const steps = conversation(200);
  const run = (compacts) => replay(steps, { compacts, summaryHitsCache: false }).cost;
  expect(run(false)).toBeCloseTo((0.1 * sum(steps, "cacheRead") + 1.25 * sum(steps, "cacheWrite")) / 1e6);
  expect(run(true)).toBeLessThan(0.7 * run(false));
});

test("advice is priced, the dearest first and at most three, and absent when it is worth little", () => {
  const parts = [
    { kind: "mcp", name: "tracker", tokens: 9000, usd: 2 },
    { kind: "mcp", name: "search", tokens: 9000, usd: 9 },
    { kind: "instructions", name: "AGENTS.md", tokens: 9000, usd: 2 },
  ];
  const sessions = [{ parts, usedServers: ["search"] }];
  const backup = conversation(10, { sessionId: "other", model: "b/y", usd: 0.5 });
  const kinds = (facts) => adviceFor({ requests: [], sessions: [], compacts: false, ...facts }).map(({ kind }) => kind);
  expect(kinds({ sessions, requests: [...conversation(200), ...backup] })).toEqual([
    "compaction",
    "dear-backup",
    "unused-mcp",
  ]);
  expect(kinds({ sessions, requests: conversation(200), compacts: true })).toEqual([
    "unused-mcp",
    "large-instructions",
  ]);
  expect(kinds({ requests: conversation(20) })).toEqual([]);
});
