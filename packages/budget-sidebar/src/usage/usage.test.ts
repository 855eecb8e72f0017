import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { NOON, storeWith } from "../../test/ledger";
import { dateOf, dayOf } from "../calendar";
import { keepTitle } from "../titles";
import { sumTotals } from "../totals/totals";
import { estimateFootprint } from "./energy";
import { GROUPINGS, PERIODS } from "./groupings";
import { parseRange } from "./parse-range";
import { runUsage } from "./run-usage";

beforeEach(() => vi.useFakeTimers({ toFake: ["Date"], now: NOON }));
afterEach(() => vi.useRealTimers());

function usage(store, { json = false, ...options } = {}) {
  const notes = [
    {
      key: "router",
      title: "Routing",
      data: 1,
      lines: ["Saved <much>"],
      bars: [{ label: "After idle time", usd: 27 }],
    },
  ];
  const settings = async (section) => ({ enabled: true, settings: section.schema.parse({ monthUsd: 200 }) });
  const context = {
    json,
    settings,
    env: { OPENCODE_DB: "/no/such.db" },
    project: "/a",
    directory: "/b",
    color: false,
    store: async () => store,
    usageNotes: async () => notes,
  };
  return runUsage({ by: "day", since: "30d", until: "today", ...options }, context);
}

const STEPS = [
  { costUsd: 1, atMs: dayOf(NOON, -2).fromMs, cacheRead: 900 },
  {
    costUsd: 0.25,
    model: "b/org/big",
    account: "work",
    agent: "plan",
    project: "/b",
    branch: "fix",
    listUsd: 2,
    rootId: "fork",
  },
  { costUsd: 50, atMs: dayOf(NOON, -29).fromMs - 1 },
];

test.each([
  ["day", "2026-03-08", "2026-03-10"],
  ["week", "2026-03-02", "2026-03-09"],
  ["branch", "", "fix"],
  ["model", "a/mid", "b/org/big"],
  ["provider", "a", "b"],
  ["account", "", "work"],
  ["agent", "build", "plan"],
  ["project", "/code/app", "/b"],
  ["conversation", "root", "fork"],
])("--by %s gives a row for each, the costliest first", async (by, first, second) => {
  const { data } = await usage(await storeWith(STEPS), { by, json: true });
  expect(data).toMatchObject({ totalUsd: 1.25, partial: false, notes: { router: 1 } });
  expect(data.rows).toMatchObject([
    { key: first, usd: 1, tokens: 1010 },
    { key: second, usd: 0.25 },
  ]);
});

test("the table has a bar for each day, idle ones too", async () => {
  expect((await usage(await storeWith(STEPS))).text.split("\n").slice(0, 7)).toEqual([
    "Usage from 2026-02-09 to 2026-03-10",
    "",
    "Day         Requests  Input  Cached  Output   Cost",
    "2026-03-08         1     1k     90%      10  $1.00  ████████████",
    "2026-03-09         0      0       -       0  $0.00",
    "2026-03-10         1    100      0%      10  $0.25  ███",
    "Total              2   1.1k     82%      20  $1.25",
  ]);
});

test("an unpriced model is never $0, in any format", async () => {
  const store = await storeWith([
    { model: "a/free", input: 10_000 },
    { model: "a/unknown", input: 10_000, costUsd: null },
  ]);
  const show = (format) => usage(store, { by: "model", ...format });
  expect((await show({})).text).toMatch(/a\/free .*\$0\.00.*\na\/unknown .*unpriced[\s\S]*total is partial/);
  expect((await show({ csv: true })).text).toMatch(/\na\/free,0,.*\na\/unknown,unpriced,/);
  expect((await show({ html: true })).text).toMatch(/total is partial[\s\S]*<td>unpriced<\/td>/);
  expect((await show({ json: true })).data).toMatchObject({ partial: true, rows: [{ usd: 0 }, { usd: null }] });
});

test("names and titles stay text in the page, the CSV and the terminal", async () => {
  const text = '=1+1,"<img src=x>\u001b[2J\n';
  const store = await storeWith([{ model: text, agent: text, account: text, project: text, branch: text }]);
  await keepTitle({ store, redact: async (title) => title }, { name: "session.renamed", sessionId: "root", text });
  const { text: page } = await usage(store, { html: true });
  expect(page).toContain("=1+1,&#34;&#60;img src=x&#62;");
  expect(page).not.toMatch(/<img|<much|<script|https?:/);
  for (const by of GROUPINGS.filter((each) => !PERIODS.includes(each))) {
    expect((await usage(store, { by, csv: true })).text.split("\n")[1]).toContain(`"'=1+1,""<img src=x> [2J "`);
    expect((await usage(store, { by })).text).toContain('=1+1,"<img src=x> [2J');
  }
});

test("a deleted conversation keeps its cost and loses its title", async () => {
  const host = { store: await storeWith([{ costUsd: 1 }]), redact: async (title) => title.replace("secret", "***") };
  const rows = async () => (await usage(host.store, { by: "conversation", json: true })).data.rows;
  await keepTitle(host, { name: "session.renamed", sessionId: "root", text: "A secret" });
  expect(await rows()).toMatchObject([{ title: "A ***" }]);
  await keepTitle(host, { name: "session.deleted", sessionId: "root" });
  expect(await rows()).toMatchObject([{ title: undefined, usd: 1 }]);
});

test("a long table folds its tail, and wide characters keep the columns straight", async () => {
  const store = await storeWith(
    Array.from({ length: 50 }, (_, n) => ({ agent: n ? `agent${n}` : "設計".repeat(20), costUsd: 50 - n })),
  );
  const lines = (await usage(store, { by: "agent" })).text.split("\n");
  expect(lines[3].replace(/[設計]/g, "xx").indexOf("$")).toBe(lines[4].indexOf("$"));
  expect(lines[42]).toMatch(/^\(11 more\) +11 .*\$66\.00/);
});

test("suggests --since all only when that would show something", async () => {
  expect((await usage(await storeWith())).text).not.toContain("--since");
  expect((await usage(await storeWith([{ atMs: dayOf(NOON, -40).fromMs }]))).text).toContain("Try --since all");
});

test("an empty ledger reports nothing, in every format", async () => {
  const store = await storeWith();
  expect((await usage(store, { json: true, since: "all" })).data).toMatchObject({ totalUsd: 0, rows: [] });
  expect((await usage(store)).text).toContain("No model requests");
  expect((await usage(store, { html: true })).text).toContain("No model requests");
});

test.each([
  ["7d", "today", "2026-03-04 2026-03-10"],
  ["Month", "2026-02-28", "2026-02-01 2026-02-28"],
  ["yesterday", "yesterday", "2026-03-09 2026-03-09"],
])("--since %s --until %s covers the days %s", (since, until, want) => {
  const { fromMs, toMs } = parseRange({ since, until }, NOON);
  expect(`${dateOf(fromMs)} ${dateOf(toMs - 1)}`).toBe(want);
});

test.each([
  { since: "2026-02-30" },
  { since: "0d" },
  { until: "3/4/2026" },
  { since: "2026-03-11" },
  { csv: true, json: true },
])("%j is bad usage", async (options) => {
  await expect(usage(undefined, options)).rejects.toMatchObject({ code: "usage" });
});

test("any --since gives whole days in order, or bad usage", () => {
  const property = fc.property(fc.stringMatching(/^(\d{1,7}d|20[0-3]\d-[01]\d-[0-3]\d|.{0,9})$/), (since) => {
    try {
      const { fromMs, toMs } = parseRange({ since, until: "today" }, NOON);
      return fromMs < toMs && (fromMs === 0 || fromMs === dayOf(fromMs).fromMs);
    } catch (error) {
      return error.code === "usage";
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

// What EcoLogits itself gives for 1,000 output tokens.
test.each([
  ["anthropic/claude-haiku-4-5", [0.061, 0.16, 0.026, 0.066]],
  ["openai/gpt-5-mini", [0.086, 0.466, 0.037, 0.193]],
  ["mistral/mistral-large", [0.598, 0.598, 0.038, 0.038]],
  ["openai/gpt-5", [1.51, 2.16, 0.65, 0.9]],
  ["anthropic/claude-sonnet-4-6", [1.43, 2.41, 0.61, 0.98]],
  ["anthropic/claude-opus-4-6", [3.46, 6.38, 1.47, 2.59]],
  ["google/gemini-2.5-pro", [11.4, 27.3, 4.49, 10.6]],
])("the footprint of %s agrees with EcoLogits", (key, want) => {
  const model = { ...sumTotals([]), key, requests: 1, output: 600, reasoning: 400, durationMs: 1e6 };
  const got = Object.values(estimateFootprint([model])).flat();
  for (const [index, value] of want.entries()) expect(Math.abs(got[index] / value - 1)).toBeLessThan(0.02);
});

test("the page shows the month against its cap, and draws a note's amounts", async () => {
  const { text } = await usage(await storeWith([{ costUsd: 30.03 }]), { html: true });
  expect(text).toContain("$30.03 <small>of a $200.00 cap, 15%");
  expect(text).toContain('After idle time<div class="bar" style="width:100.0%"></div></td><td>$27.00');
});

test("an estimate is marked, in every format", async () => {
  const store = await storeWith([{ costUsd: 2, costSource: "estimated" }]);
  for (const format of [{}, { html: true }]) {
    expect((await usage(store, format)).text).toMatch(/~\$2\.00/);
    expect((await usage(store, format)).text).toContain("~ marks an estimate");
  }
  expect((await usage(store, { csv: true })).text).toMatch(/,estimatedRequests,listUsd\n.*,1,0$/);
  expect((await usage(store, { json: true })).data).toMatchObject({ rows: [{ estimatedRequests: 1 }] });
});

test.each([
  [{ project: true }, 0.25],
  [{ project: "../code/app" }, 51],
  [{ model: "B/org/Big" }, 0.25],
  [{ model: "a/*" }, 51],
  [{ model: "a/mi" }, 0],
  [{ model: "b", project: "/code/app" }, 0],
])("the filter %j leaves $%d, month by month", async (filter, usd) => {
  const { data } = await usage(await storeWith(STEPS), { ...filter, by: "month", since: "all", json: true });
  expect([data.totalUsd, data.rows.reduce((sum, row) => sum + row.usd, 0)]).toEqual([usd, usd]);
  expect(data.rows.map(({ key }) => key)).toEqual({ 0: [], 0.25: ["2026-03"], 51: ["2026-02", "2026-03"] }[usd]);
});

test("free work shows what it would have cost", async () => {
  expect((await usage(await storeWith(STEPS))).text).toContain("would have cost about $2.00 at list prices");
});
