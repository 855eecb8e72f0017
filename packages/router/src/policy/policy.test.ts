import { costUsd, unmetNeed } from "@opencode-gimbal/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { replay } from "../../bench/replay";
import { readRealData } from "../../scripts/examples";
import { section } from "../schema";
import { TIERS } from "../tier";
import { costWithoutSwitch } from "./cache";
import { pickModel } from "./pick-model";
import { buildTierTable, deriveTiers } from "./tier-table";
import { Trouble } from "./trouble";
import { wantedTier } from "./wanted-tier";

const rates = (input) => ({ input, output: input * 5, cacheRead: input / 10, cacheWrite: input * 1.25 });
const model = (id, input, rest = {}) => ({
  ...{ id, provider: id.split("/")[0], name: id, price: input === undefined ? undefined : rates(input) },
  ...{ contextTokens: 200_000, tools: true, images: true, reasoning: false, variants: [], ...rest },
});
const catalog = [model("b/cheap", 0.1), model("a/small", 1), model("a/mid", 3), model("a/big", 5)];
const tableOf = (settings, rest = {}) =>
  buildTierTable({ settings: section.schema.parse(settings), models: catalog, usualModel: "a/mid", ...rest });
const ids = ({ tiers }) => TIERS.map((tier) => tiers[tier].map(({ info }) => info.id).join());

test("heavy reasons harder when it shares medium's model", () => {
  const models = [model("a/mini", 1), model("a/full", 3, { variants: ["low", "high"] })];
  expect(deriveTiers(models[1], models)).toMatchObject({ heavy: { model: "a/full", variant: "high" } });
});

describe("with a baseline", () => {
  const written = { fast: "a/small", medium: "a/mid", heavy: "a/big" };
  test.each([
    ["it is medium", {}, "a/mid", "a/small a/mid a/big", "medium"],
    ["the strongest is heavy", {}, "a/big", "a/small a/mid a/big", "heavy"],
    ["it replaces a dearer medium", written, "a/small", "a/small a/small a/big", "medium"],
    ["and a dearer fast", written, "b/cheap", "b/cheap b/cheap a/big", "medium"],
    ["a cheaper medium stays", { medium: ["a/big", "a/small"] }, "a/mid", "a/small a/small a/big", "medium"],
  ])("%s", (_name, tiers, baseline, want, tier) => {
    const table = tableOf({ tiers }, { baseline });
    expect([ids(table).join(" "), table.baseline.tier, table.yardstick.id]).toEqual([want, tier, baseline]);
  });

  test("one that OpenCode lacks is named", () => {
    expect(tableOf({}, { baseline: "a/mdi" }).problems.baseline).toMatch(
      /router.baseline names a.mdi.*Did you mean a.mid/,
    );
  });

  const heavy = { previous: { tier: "heavy" } };
  test.each([
    ["hard words stay on it", "do a security audit of the api", {}, "medium"],
    ["so does a complaint", "still broken", { previous: { tier: "medium" } }, "medium"],
    ["and assent after a tagged message", "yes, do it", heavy, "medium"],
    ["a tag goes higher", "[tier:heavy] hello", {}, "heavy"],
    ["a lock", "hello", { lock: "heavy" }, "heavy"],
    ["an agent's tier", "still broken", { agents: { build: "heavy" }, ...heavy }, "heavy"],
    ["a pattern", "the billing code", { patterns: { heavy: [/billing/] } }, "heavy"],
    ["quality mode", "do a security audit of the api", { mode: "quality" }, "heavy"],
  ])("%s", (_name, text, given, want) => {
    const turn = { text, agent: "build", requested: { model: "gimbal/auto" }, session: { depth: 0 } };
    expect(wantedTier(turn, { agents: {}, budgetUsed: 0, baselineTier: "medium", ...given }).tier).toBe(want);
  });

  test.each([
    ["a cooldown is left to failover", "medium", { cooling: ["a/mid"] }, "a/mid"],
    ["fast's cooldown leads to it", "fast", { cooling: ["a/small"] }, "a/mid"],
    ["a full window is left to compaction", "medium", { contextTokens: 190_000 }, "a/mid"],
    ["a cache may outlive five minutes", "fast", { idleMs: 3_000_000, contextTokens: 80_000 }, "a/mid"],
    ["but not an hour", "fast", { idleMs: 3_700_000, contextTokens: 80_000 }, "a/small"],
    [
      "a question fills no second large cache",
      "fast",
      { idleMs: 3_700_000, contextTokens: 80_000, isQuestion: true },
      "a/mid",
    ],
  ])("%s", (_name, tier, { cooling = [], contextTokens = 0, idleMs, isQuestion }, want) => {
    const models = catalog.map((info) => (info.id === "a/big" ? { ...info, contextTokens: 1e6 } : info));
    const last = idleMs && { model: "a/mid", promptTokens: contextTokens, atMs: 0 };
    const pick = pickModel(tier, {
      table: tableOf({}, { models, baseline: "a/mid" }),
      needs: { tools: true, images: false, contextTokens },
      isCooling: (id) => cooling.includes(id),
      cache: { last, nowMs: idleMs, isQuestion },
      models,
    });
    expect(pick.info.id).toBe(want);
  });
});

describe("the table of tiers", () => {
  test("named tiers win, and the rest are derived", () => {
    expect(ids(tableOf({ tiers: { fast: ["b/cheap", "a/small"] } }))).toEqual(["b/cheap,a/small", "a/mid", "a/big"]);
  });

  test("a preset chosen by command outranks the configured tiers", () => {
    const settings = { tiers: { fast: "a/mid" }, presets: { thrift: { heavy: "a/mid" } } };
    expect(ids(tableOf(settings, { chosenPreset: "thrift" }))).toEqual(["a/small", "a/mid", "a/mid"]);
    expect(ids(tableOf(settings, { chosenPreset: "b" }))).toEqual(["b/cheap", "b/cheap", "b/cheap"]);
  });

  test("it names the provider that it guessed, when no default model names one", () => {
    expect([tableOf({}), tableOf({}, { usualModel: undefined })].map((table) => table.guessedProvider)).toEqual([
      undefined,
      "b",
    ]);
  });

  test.each([
    [
      { tiers: { fast: "a/smal" } },
      "router.tiers.fast names a/smal, which OpenCode does not have. Did you mean a/small?",
    ],
    [{ tiers: { fast: "gimbal/auto" } }, "Name a real model"],
    [{ preset: "constructor" }, "Use one of: b, a."],
  ])("%j leaves the tier empty and says why", (settings, message) => {
    const table = tableOf(settings);
    expect([table.tiers.fast, table.problems.fast]).toEqual([[], expect.stringContaining(message)]);
  });
});

describe("picking a model", () => {
  const pick = (tier, { models = catalog, cooling = [], needs = {}, cache, chain = [] } = {}) =>
    pickModel(tier, {
      table: tableOf({ tiers: { fast: "a/small", medium: "a/mid", heavy: "a/big" } }, { models }),
      needs: { tools: true, images: false, contextTokens: 0, ...needs },
      isCooling: (id) => cooling.includes(id),
      backupsOf: () => chain.map((id) => ({ model: id })),
      models,
      cache,
    }).info;
  const after = (model, promptTokens, nowMs = 0) => ({ cache: { last: { model, promptTokens, atMs: 0 }, nowMs } });
  const withLong = [...catalog, model("a/mid-long", 4, { contextTokens: 1e6 })];

  test.each([
    ["a small cache is given up", "fast", after("a/mid", 1000), "a/small"],
    ["a large cache is kept", "fast", after("a/mid", 80_000, 300_000), "a/mid"],
    ["an expired cache is worth nothing", "fast", after("a/mid", 80_000, 300_001), "a/small"],
    ["the cache never holds work down", "heavy", after("a/small", 150_000), "a/big"],
    ["a warm model that is cooling down is left", "fast", { ...after("a/mid", 80_000), cooling: ["a/mid"] }, "a/small"],
    ["up comes before down", "medium", { cooling: ["a/mid"] }, "a/big"],
    [
      "the user's chain comes before a dearer tier",
      "medium",
      { cooling: ["a/mid"], models: withLong, chain: ["b/none", "a/mid-long"] },
      "a/mid-long",
    ],
    [
      "a backup in cooldown is passed over",
      "medium",
      { cooling: ["a/mid", "a/mid-long"], models: withLong, chain: ["a/mid-long"] },
      "a/big",
    ],
    ["down, when all above are cooling", "heavy", { cooling: ["a/big"] }, "a/mid"],
    [
      "with all cooling, the tier's own",
      "medium",
      { cooling: ["a/small", "a/mid", "a/big"], models: withLong },
      "a/mid",
    ],
    ["85% full still fits", "medium", { models: withLong, needs: { contextTokens: 170_000 } }, "a/mid"],
    ["past that, a larger window", "medium", { models: withLong, needs: { contextTokens: 170_001 } }, "a/mid-long"],
    ["with none larger, it stays", "medium", { needs: { contextTokens: 250_000 } }, "a/mid"],
  ])("%s", (_name, tier, given, want) => {
    expect(pick(tier, given).id).toBe(want);
  });

  test("whenever a tier's model is ready and fits, the pick is and does, and is never another provider's", () => {
    const abilities = fc.record({
      images: fc.boolean(),
      tools: fc.boolean(),
      contextTokens: fc.constantFrom(0, 1e5, 1e6),
    });
    const needs = fc.record({ tools: fc.boolean(), images: fc.boolean(), contextTokens: fc.nat(12e5) });
    const cooling = fc.subarray(catalog.map(({ id }) => id));
    fc.assert(
      fc.property(
        fc.tuple(...catalog.map(() => abilities)),
        needs,
        cooling,
        fc.constantFrom(...TIERS),
        (each, needs, cooling, tier) => {
          const models = catalog.map((info, index) => ({ ...info, ...each[index] }));
          const usable = (info) => info.provider === "a" && !cooling.includes(info.id) && !unmetNeed(info, needs);
          const picked = pick(tier, { models, needs, cooling, ...after("a/big", 90_000) });
          expect([picked.provider, usable(picked)]).toEqual(["a", models.some(usable)]);
        },
      ),
      { seed: 1, numRuns: 500 },
    );
  });
});

test.each([
  ["a tag beats the selected tier", { text: "[tier:fast] x", model: "gimbal/heavy" }, "fast"],
  ["the selected tier beats a lock", { model: "gimbal/medium", lock: "fast" }, "medium"],
  ["a lock beats a primary agent's tier", { lock: "fast", agents: { build: "medium" } }, "fast"],
  ["a subagent's tier beats what it inherited", { model: "gimbal/heavy", depth: 1, agents: { build: "fast" } }, "fast"],
  ["below 80% of a cap nothing changes", { budgetUsed: 0.79 }, "heavy"],
  ["from 80% it leans cheaper", { budgetUsed: 0.8 }, "medium"],
  ["but not against the person's word", { budgetUsed: 0.99, lock: "heavy" }, "heavy"],
])("%s", (_name, { text = "do a security audit of the api", model = "gimbal/auto", depth = 0, ...given }, want) => {
  const turn = { text, agent: "build", requested: { model }, session: { depth } };
  expect(wantedTier(turn, { agents: {}, budgetUsed: 0, ...given }).tier).toBe(want);
});

describe("evidence for moving up", () => {
  let outputs = 0;
  const shell = (command, exitCode, text) => () => [
    { name: "sh", kind: "shell", command, input: { command } },
    { exitCode, failed: false, text: text ?? String(outputs++) },
  ];
  const edit = (failed) => () => [
    { name: "edit", kind: "edit", input: {}, paths: ["a"] },
    { failed, text: "" },
  ];
  const [red, green, piped] = [
    shell("pnpm --filter x test", 1),
    shell("pytest", 0, "0 failed"),
    shell("cargo test | tail", 0, "2 failed"),
  ];
  const same = shell("cat a", 0, "a");
  test.each([
    ["three failing runs, with edits between", [red, edit(false), piped, edit(false), red], "tests"],
    ["a pass starts the count again", [red, red, edit(false), green, red], undefined],
    [
      "a search that finds nothing is no failure",
      ["a", "b", "c"].map((name) => shell(`grep ${name} test/`, 1)),
      undefined,
    ],
    ["three failed edits", [edit(true), same, edit(true), edit(true)], "edit"],
    ["a loop", [same, shell("ls", 0), same, shell("ls", 0), same], "same call"],
    [
      "a loop with noise",
      ["3 ms", "41 ms", "7 ms"].map((took) => shell("./job", 1, `error: no route (${took})`)),
      "same call",
    ],
    ["reading again after each edit is no loop", [same, edit(false), same, edit(false), same], undefined],
    ["nor is polling", Array(4).fill(shell("sleep 5; gh pr checks", 0, "pending")), undefined],
  ])("%s", (_name, calls, want) => {
    const trouble = new Trouble();
    for (const next of calls) trouble.observe(...next());
    expect(trouble.reasonToEscalate(3)).toEqual(want && expect.stringContaining(want));
  });
});

test("the saving is net of the cache that a switch lost", () => {
  const step = { model: "a/small", input: 1000, output: 0, reasoning: 0, cacheRead: 0, cacheWrite: 100_000 };
  const last = { model: "a/big", atMs: 0, promptTokens: 100_000 };
  expect(costWithoutSwitch(step, 1000, last, rates(5))).toBeCloseTo(0.055, 6);
  expect(costWithoutSwitch(step, 1000, last, rates(5))).toBeLessThan(costUsd(step, rates(1)));
  expect(costWithoutSwitch(step, 400_000, last, rates(5))).toBeCloseTo(0.63, 6);
});

test.for([
  { baseline: "medium", asRecorded: false, least: 0.001 },
  { baseline: "medium", asRecorded: true, least: 0.001 },
  { baseline: "heavy", asRecorded: false, least: 0.3 },
])(
  "real sessions cost less than on a $baseline baseline, and at most 2% of them more",
  ({ least, ...terms }, { skip }) => {
    const sessions = readRealData("sessions.jsonl");
    skip(!sessions, "../shared/data/routing is absent");
    const { saving, sessionsDearer } = replay(sessions, terms);
    expect(saving).toBeGreaterThan(least);
    expect(sessionsDearer).toBeLessThanOrEqual(0.02);
  },
);
