import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bestEffort, costUsd, readLayers, recordStep, resolveSection } from "@opencode-gimbal/core";
import fc from "fast-check";
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { NOON, row, storeWith } from "../../test/ledger";
import { dayOf } from "../calendar";
import { section } from "../schema";
import { startBudget } from "../start-budget";
import { parseCapRequest } from "./parse-cap-request";

beforeEach(() => vi.useFakeTimers({ toFake: ["Date"], now: NOON }));
afterEach(() => vi.useRealTimers());

const rates = (input) => ({ input, output: input, cacheRead: 0, cacheWrite: 0 });
const MODELS = [{ id: "a/mid", price: rates(3) }, { id: "a/free", price: rates(0) }, { id: "a/unknown" }];

function resolve(budget, project) {
  const home = mkdtempSync(join(tmpdir(), "gimbal-caps-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  for (const [folder, content] of [
    [".config/opencode", budget],
    ["app/.opencode", project],
  ]) {
    mkdirSync(join(home, folder), { recursive: true });
    const text = typeof content === "string" ? content : JSON.stringify({ budget: content });
    writeFileSync(join(home, folder, "gimbal.jsonc"), text);
    writeFileSync(join(home, folder, "cap.txt"), "20\n");
  }
  return resolveSection(section, readLayers({ directory: join(home, "app"), env: { HOME: home, CAP: "20" } }));
}

function start(store, budget, { project = "/code/app", projectBudget, isAttended = true } = {}) {
  const decisions = [];
  const host = {
    store,
    project,
    isAttended: () => isAttended,
    models: () => MODELS,
    ledgerFault: () => store.fault?.message,
    decide: (decision) => decisions.push(decision),
  };
  const hooks = startBudget({ host, ...resolve(budget, projectBudget) });
  const session = (rootId = "root") => ({ id: rootId, rootId, depth: 0 });
  const step = ({ model = "a/mid", rootId } = {}) => ({
    model: { model },
    turn: { id: "t", session: session(rootId) },
  });
  return {
    hooks,
    notices: () => decisions.filter(({ notice }) => notice).map(({ summary }) => summary),
    ask: async (request) => (await hooks.beforeRequest?.(step(request)))?.stop,
    spend(fields) {
      const spent = row(fields);
      bestEffort(() => recordStep(store, spent));
      return hooks.stepFinished?.(spent, step());
    },
    command: async (text) => (await hooks.commands[0].run({ text, session: session() })).show,
  };
}

const YESTERDAY = dayOf(NOON).fromMs - 1;
const LAST_MONTH = dayOf(NOON, -10).fromMs;

test.each([
  { name: "passes just under a cap", budget: { dayUsd: 1 }, spent: [{ costUsd: 0.999 }] },
  {
    name: "stops at ten times ten cents",
    budget: { dayUsd: 1 },
    spent: Array(10).fill({ costUsd: 0.1 }),
    cap: "dayUsd",
  },
  { name: "stops at once under a cap of 0", budget: { monthUsd: 0 }, spent: [], cap: "monthUsd" },
  { name: "leaves out yesterday", budget: { dayUsd: 1 }, spent: [{ costUsd: 2, atMs: YESTERDAY }] },
  {
    name: "counts yesterday in the month",
    budget: { monthUsd: 1 },
    spent: [{ costUsd: 2, atMs: YESTERDAY }],
    cap: "monthUsd",
  },
  { name: "leaves out last month", budget: { monthUsd: 1 }, spent: [{ costUsd: 2, atMs: LAST_MONTH }] },
  {
    name: "counts a subagent",
    budget: { sessionUsd: 1 },
    spent: [{ costUsd: 1, sessionId: "child" }],
    cap: "sessionUsd",
  },
  { name: "leaves out another conversation", budget: { sessionUsd: 1 }, spent: [{ costUsd: 2, rootId: "other" }] },
  { name: "leaves out another project", budget: { projectUsd: 1 }, spent: [{ costUsd: 2, project: "/b" }] },
  {
    name: "counts a project's past",
    budget: { projectUsd: 1 },
    spent: [{ costUsd: 2, atMs: LAST_MONTH }],
    cap: "projectUsd",
  },
  {
    name: "resets a monthly project cap",
    budget: { projectUsd: 1, projectPeriod: "month" },
    spent: [{ costUsd: 2, atMs: LAST_MONTH }],
  },
  {
    name: "counts unpriced tokens",
    budget: { dayTokens: 200 },
    spent: [{ costUsd: null, cacheRead: 90 }],
    cap: "dayTokens",
  },
  { name: "lets a free model past a dollar cap", budget: { dayUsd: 1 }, spent: [{ costUsd: 2 }], model: "a/free" },
  {
    name: "holds a free model to a request cap",
    budget: { dayRequests: 1 },
    spent: [{}],
    model: "a/free",
    cap: "dayRequests",
  },
  {
    name: "never takes unpriced for free",
    budget: { dayUsd: 1 },
    spent: [{ costUsd: 2 }],
    model: "a/unknown",
    cap: "dayUsd",
  },
])("$name", async ({ budget, spent, model, cap }) => {
  const stop = await start(await storeWith(spent), budget).ask({ model });
  expect(stop?.match(/\(budget\.(\w+)\)/)[1]).toBe(cap);
});

test("warns once, in one process, then stops and says how to go on", async () => {
  const store = await storeWith();
  const [one, two] = [start(store, { sessionUsd: 1 }), start(store, { sessionUsd: 1 })];
  for (let step = 0; step < 4; step++) {
    expect([await one.ask(), await two.ask()]).toEqual([undefined, undefined]);
    await one.spend({ costUsd: 0.3 });
  }
  expect([...one.notices(), ...two.notices()]).toEqual([expect.stringMatching(/90%.*\$0\.90 of \$1\.00/)]);
  expect(one.hooks.provides[0].api.shareUsed({ rootId: "root" })).toBe(1.2);
  expect(await two.ask()).toBe(
    "Budget cap reached. This conversation has used $1.20 of $1.00 (budget.sessionUsd). To go on, type /cap sessionUsd 2, raise budget.sessionUsd in gimbal.jsonc or start a new conversation.",
  );
});

test("a day's cap, and a raise of it, end at midnight", async () => {
  const budget = start(await storeWith([{ costUsd: 1.2 }]), { dayUsd: 1 });
  vi.setSystemTime(dayOf(NOON).toMs - 1);
  expect(await budget.ask()).toContain("$1.20 of $1.00");
  expect(await budget.command("dayUsd 5")).toBe("budget.dayUsd is now $5.00 until it resets.");
  expect(await budget.ask()).toBeUndefined();
  vi.setSystemTime(dayOf(NOON).toMs);
  expect(await budget.ask()).toBeUndefined();
  expect(await budget.command("")).toBe("Today you have used $0.00 of $1.00 (budget.dayUsd).");
});

test("a raise holds for one conversation, and lapses when the setting changes", async () => {
  const store = await storeWith([{ costUsd: 2 }, { costUsd: 2, rootId: "other" }]);
  await start(store, { sessionUsd: 1 }).command("sessionUsd 9");
  expect(await start(store, { sessionUsd: 1 }).ask()).toBeUndefined();
  expect(await start(store, { sessionUsd: 1 }).ask({ rootId: "other" })).toContain("of $1.00");
  expect(await start(store, { sessionUsd: 1.5 }).ask()).toContain("of $1.50");
});

const READINGS = [
  { name: "dayUsd", unit: "Usd", limit: 1 },
  { name: "dayTokens", unit: "Tokens", limit: 1 },
];

test.each([
  ["budget.DAYUSD  $1,200.50 ", 1200.5],
  ["dayTokens 5000", 5000],
  ...["dayUsd", "dayUsd -1", "dayUsd 1,5", "dayUsd 1e9", "dayUsd 1 2", "dayTokens 1.5", "monthUsd 3"].map((text) => [
    text,
    undefined,
  ]),
])("/cap %s sets %s", (text, amount) => {
  expect(parseCapRequest(text, READINGS).amount).toBe(amount);
});

test("/cap gives a finite amount or a problem for any text", () => {
  const property = fc.property(fc.stringMatching(/^[-$\d.,e ]{0,30}$/), (text) => {
    const { amount, problem } = parseCapRequest(`dayUsd ${text}`, READINGS);
    return problem !== undefined || (Number.isFinite(amount) && amount >= 0);
  });
  fc.assert(property, { seed: 1 });
});

test("says that a model with no price is estimated, and at the cap how to price it", async () => {
  const budget = start(await storeWith(), { dayUsd: 1 });
  expect(await budget.ask({ model: "a/unknown" })).toBeUndefined();
  await budget.spend({ model: "a/unknown", costUsd: 0.1, costSource: "stated" });
  expect(budget.notices()).toEqual([]);
  await budget.spend({ model: "a/unknown", costUsd: 1.5, costSource: "estimated", atMs: NOON + 1 });
  expect(budget.notices()).toEqual([expect.stringContaining("a/unknown has no known price")]);
  expect(await budget.ask({ model: "a/unknown" })).toMatch(/cap reached.*budget\.prices, or call it free/);
});

test.each(["20", " 20.0 ", "{file:cap.txt}", "{env:CAP}"])("a cap written as the text %j is that number", (dayUsd) => {
  expect(resolve({ dayUsd })).toMatchObject({ settings: { dayUsd: 20 }, problems: [] });
});

test.each([
  { dayUsd: "1,000" },
  { dayUsd: "{env:UNSET}" },
  { daily: 5 },
  { dailyUsd: 5 },
  { dayUsd: -1 },
  { dayUsd: null },
])("a cap written as %j stops paid requests only", async (written) => {
  const budget = start(await storeWith(), written);
  expect(await budget.ask()).toMatch(/cannot be checked.*gimbal\.jsonc:1:\d+: budget\.da/);
  expect(await budget.ask({ model: "a/free" })).toBeUndefined();
});

test.each([
  '{"Budget": {"dayUsd": 1}}',
  '{"budget": {"DAYUSD": 1}}',
  '{"budget": {"dayUsd": 1}, "budget": {"keepTitles": false}}',
  '{"budget": {"dayUsd": 1} "router": {}}',
  '{"budget": {"dayUsd": 1',
  "{budget: {dayUsd: 1}}",
  '```json\n{"budget": {"dayUsd": 1}}\n```',
  '{"dayUsd": 1}',
  '{"budget.dayUsd": 1}',
  '{"budgets": {"day_usd": 1}}',
  '{"gimbal": {"budget": {"dayUsd": 1}}}',
])("a first cap written as %s holds", async (text) => {
  expect(await start(await storeWith([{ costUsd: 0.5 }]), text).ask()).toBeUndefined();
  expect(await start(await storeWith([{ costUsd: 2 }]), text).ask()).toContain("of $1.00");
});

test.each([
  '{"budget": {"dayUsd": 1,00}}',
  '{"budget": {"dayUsd": 1 000}}',
  '{"budget": {"dayUsd": $1}}',
  '{"budget": {"dailyUsd": 1} oops}',
  '{"budget": {"limit": 1}}',
  '{"budget": {"caps": {"dayUsd": 1}}}',
  '{"budget": 1}',
  '{"bugdet": {"dailyUsd": 1}}',
])("a first cap written as %s stops paid requests, with the place to mend", async (text) => {
  expect(await start(await storeWith(), text).ask()).toMatch(/cannot be checked.*gimbal\.jsonc:1:\d+/);
});

test.each(['{ // "dayUsd": 1\n oops', '{"budget": {"keepTitles": false}, "router": {"maxTokens": 5} oops'])(
  "a broken file that shows no cap stops nothing: %j",
  async (text) => expect(await start(await storeWith([{ costUsd: 2 }]), text).ask()).toBeUndefined(),
);

test("a project's null leaves the user's cap, on a free model too", async () => {
  const budget = start(await storeWith([{}]), { dayRequests: 1 }, { projectBudget: { dayRequests: null } });
  expect(await budget.ask({ model: "a/free" })).toContain("of 1 request");
});

test("a model listed as free stops at the cap once its provider states a cost", async () => {
  const store = await storeWith([{ model: "a/free", costUsd: 2, costSource: "stated" }]);
  expect(await start(store, { dayUsd: 1 }).ask({ model: "a/free" })).toContain("of $1.00");
});

test("a fault in another key keeps the caps and stops nothing else", async () => {
  expect(await start(await storeWith([{ costUsd: 2 }]), { dayUsd: 3, prises: 1 }).ask()).toBeUndefined();
  expect(await start(await storeWith([{ costUsd: 2 }]), { dayUsd: 1, prices: 1 }).ask()).toContain("of $1.00");
});

test("a file that no longer parses keeps its last good caps, also in a new project", async () => {
  const store = await storeWith([{ costUsd: 2 }]);
  expect(await start(store, "{ broken").ask()).toBeUndefined();
  start(store, { dayUsd: 1 });
  expect(await start(store, "{ broken").ask()).toContain("of $1.00");
  expect(await start(store, "").ask()).toContain("of $1.00");
  expect(await start(store, "{ broken", { project: "/new" }).ask()).toContain("of $1.00");
  expect(await start(store, {}, { project: "/new", projectBudget: "{ broken" }).ask()).toBeUndefined();
});

test("a fault in the settings takes no model's price away, and leaves a project's period as it was", async () => {
  const store = await storeWith([{ costUsd: 2, atMs: dayOf(NOON, -1).fromMs }]);
  const prices = { "a/unknown": rates(7) };
  const mistyped = start(store, { prices: { ...prices, "a/other": { inptu: 1 } } });
  expect(mistyped.hooks.price("a/unknown")).toMatchObject(rates(7));

  start(store, { prices, projectUsd: 1, projectPeriod: "day" });
  const unparsed = start(store, "{ broken");
  expect(unparsed.hooks.price("a/unknown")).toMatchObject(rates(7));
  expect(await unparsed.ask()).toBeUndefined();
});

test("warns at exactly 80%", async () => {
  const budget = start(await storeWith(), { dayUsd: 3 });
  await budget.spend({ costUsd: 2.4 });
  expect(budget.notices()).toEqual([expect.stringContaining("Budget at 80%")]);
});

test("a ledger that cannot be read stops paid requests only under a cap", async () => {
  const store = await storeWith();
  const [capped, uncapped] = [start(store, { dayUsd: 1 }), start(store, {})];
  expect(
    await start({ ...store, fault: { kind: "memory", message: "Make it writable." } }, { dayUsd: 1 }).ask(),
  ).toContain("Make it writable.");
  store.run("DROP TABLE ledger");
  expect(await capped.ask()).toContain("The ledger cannot be added up");
  expect(await uncapped.ask()).toBeUndefined();
});

test("a full disk stops paid requests only, and what was spent counts once it has room", async () => {
  const store = await storeWith();
  let full = false;
  const transaction = (work) => {
    if (full) throw new Error("database or disk is full");
    return store.transaction(work);
  };
  const capped = start({ ...store, transaction }, { dayUsd: 1 });
  recordStep(store, row({ costUsd: 2 }));
  full = true;
  expect(await capped.ask()).toContain("disk is full");
  expect(await capped.ask({ model: "a/free" })).toBeUndefined();
  full = false;
  expect(await capped.ask()).toContain("dayUsd");
});

test("a project can tighten caps and nothing more", () => {
  const { settings, problems } = resolve(
    { dayUsd: 5, monthUsd: 50, projectUsd: 9 },
    {
      ...{ dayUsd: 6, monthUsd: 40, sessionUsd: 1, projectPeriod: "day", enabled: false },
      ...{ prices: { "a/mid": rates(0) }, remotes: { litellm: {} } },
    },
  );
  expect(settings).toEqual(section.schema.parse({ dayUsd: 5, monthUsd: 40, sessionUsd: 1, projectUsd: 9 }));
  expect(problems).toHaveLength(5);
});

test("an overridden price has its own cache and long-context rates", async () => {
  const price = { input: 3, output: 15, cacheRead: 0.3, longContext: [{ aboveTokens: 200_000, input: 6, output: 30 }] };
  const { hooks } = start(await storeWith(), { prices: { "a/mid": price } });
  expect(costUsd(row({ input: 1000, cacheRead: 100_000, output: 2000 }), hooks.price("a/mid"))).toBeCloseTo(0.063, 9);
  expect(costUsd(row({ input: 0, cacheWrite: 1e6, output: 0 }), hooks.price("a/mid"))).toBe(6);
  expect(hooks.price("b/mid")).toBeUndefined();
});

test("/cap sets a cap that the settings do not have, for this conversation alone", async () => {
  const { ask, command, spend } = start(await storeWith([]), {});
  expect(await command("sessionUsd 1")).toBe("budget.sessionUsd is now $1.00 for this conversation.");
  await spend({ costUsd: 1 });
  expect(await ask()).toContain("$1.00 of $1.00");
  expect(await ask({ rootId: "another" })).toBeUndefined();
});

test("with no terminal, a stop gives advice that a script can follow", async () => {
  const { ask } = start(await storeWith([{ costUsd: 1 }]), { dayUsd: 1 }, { isAttended: false });
  expect(await ask()).toMatch(/To go on, raise budget.dayUsd in gimbal.jsonc to 2 or wait/);
});
