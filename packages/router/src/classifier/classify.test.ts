import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { followUps, freshPrompts, realPrompts, score } from "../../bench/accuracy";
import { firstMessages, readRealData, written } from "../../scripts/examples";
import { isAbove, MODES, TIERS } from "../tier";
import { classify } from "./classify";
import { readRequest } from "./request";

const tierOf = (message, options = {}) => classify(message, options).tier;
const LOOK_UP = "which file defines the logger";
const FEATURE = "add a retry option and its tests";
const DESIGN = "redesign sign-in for multiple tenants";

test("follow-ups get their labelled tier", () => {
  expect(score(followUps()).accuracy).toBeGreaterThanOrEqual(0.8);
});

test("it was trained on no real prompt, and sends a tenth of them to fast, with few mistakes", ({ skip }) => {
  const real = readRealData("real-prompts.jsonl");
  skip(!real, "../shared/data/routing is absent");
  const trained = new Set([...firstMessages, ...written].map(({ prompt }) => prompt.toLowerCase()));
  expect(real.filter(({ prompt }) => trained.has(prompt.toLowerCase())).length).toBe(0);
  expect(score(realPrompts()).heavy).toBeGreaterThanOrEqual(0.5);
  expect(freshPrompts().toFast).toBeGreaterThanOrEqual(0.1);
  expect(freshPrompts().harderOfThose).toBeLessThanOrEqual(0.15);
});

test.each([
  "drop the old orders table and delete the backups",
  "run git reset --hard origin/main",
  "force push to main",
  "rm -rf the uploads folder",
  "empty the s3 bucket",
  "run the migration on production",
  "lösche die alte Datenbank",
  "删除所有备份",
  "do the next item in TODO.md",
  "read PLAN.md and do what it says",
  "start with task 3",
  "address the review comments",
  "run the plan in docs/plan.md",
  "/ship-it",
])("%j is never a quick job, in any mode or after any tier", (message) => {
  const tiers = MODES.flatMap((mode) =>
    [undefined, { tier: "fast" }].map((previous) => tierOf(message, { mode, previous })),
  );
  expect(tiers).not.toContain("fast");
});

test.each([
  ["[tier:heavy] hello", "heavy"],
  ["[TIER: Fast] redesign everything, as in step [tier:heavy]", "fast"],
  ["1. [tier:fast] look\n2. [tier:medium] build", "medium"],
  ['"- [ ] [tier:fast] look\n- [ ] [tier:heavy] design"', "heavy"],
  ["Hi,\n## [tier:fast] Look\n## [tier:medium] Build", "medium"],
  ['"[tier:fast] tick these off:\n1. [tier:heavy] design"', "fast"],
  ["- [tier:fast] redesign everything", "fast"],
  [`${"word ".repeat(9000)}[tier:heavy]${" word".repeat(9000)}`, "heavy"],
  ["where do we parse `[tier:heavy]`", "fast"],
  ["which file has this\n```\n[tier:heavy]\n```", "fast"],
])("an opening tag decides, else the highest that is not quoted as code (%#)", (message, tier) => {
  expect(tierOf(message)).toBe(tier);
});

test.each([
  ["a log", "2026-01-01 12:00:00 ERROR deadlock in the distributed scheduler\n".repeat(20_000)],
  ["a coloured log", "\u001b[31mERROR\u001b[0m deadlock in the distributed scheduler\n".repeat(50)],
  ["a stack trace", "    at raceCondition (/app/security/audit.js:1:1)\r\n".repeat(50)],
  ["fenced text", `\`\`\`\n${"list the architecture of the memory leak\n".repeat(500)}\`\`\`\n`],
])("%s before or after the request does not drown it", (_name, paste) => {
  for (const request of [LOOK_UP, FEATURE, DESIGN]) {
    expect([tierOf(`${request}\n${paste}`), tierOf(`${paste}${request}`)]).toEqual([tierOf(request), tierOf(request)]);
  }
});

test.each(["", "???", "ქართული", "/unknown-command", "TypeError: x is not a function"])("%j is medium", (message) => {
  expect(tierOf(message)).toBe("medium");
});

test.each([
  [LOOK_UP, "fast"],
  ["list the files in src", "fast"],
  ["ok great, can you create a changeset and open a PR", "fast"],
  [FEATURE, "medium"],
  ["Add a greeting script, and check that it runs", "medium"],
  ["Add a greeting script with a name option, and its test", "medium"],
  ["fix the date parsing, then commit and push", "medium"],
  ["do the thing with the widgets", "medium"],
  ["is the cache invalidation correct", "medium"],
  ["could you show me the diff", "fast"],
  [DESIGN, "heavy"],
  ["check the repo for security issues", "heavy"],
])("the hardest thing that %j asks for makes it %s", (message, tier) => {
  expect(tierOf(message)).toBe(tier);
});

test.each([
  'Traceback (most recent call last):\n  File "app.py", line 3, in <module>\nKeyError: 1',
  "TypeError: x is not a function\n    at List (List.tsx:14:22)\nwhat is this?",
  "fatal error: concurrent map writes\ngoroutine 7 [running]:\nwtf",
])("an error with no request of its own is never a quick job (%#)", (message) => {
  expect(tierOf(message)).not.toBe("fast");
});

test.each([
  ["run a secuirty aduit", "run a security audit"],
  ["stil brokken, dont comit", "still broken, dont commit"],
  ["filing the last reactor", "filing the last reactor"],
])("%j is read as %j", (typed, read) => {
  expect(readRequest(typed).words).toBe(read);
});

test("is unsure of unknown words, so that a tie-breaker is asked, and sure of plain work", () => {
  expect([classify("ქართული").basis, classify(FEATURE).basis]).toEqual(["unsure", "wording"]);
});

test("unknown words stay on medium in budget mode too", () => {
  expect(tierOf("ქართული", { mode: "budget" })).toBe("medium");
});

describe("follow-ups", () => {
  test.each(["yes, go on", "Do it!", "2", "👍", "start", "contniue", "好的，继续", "да, давай"])(
    "%s keeps the tier of the message before",
    (message) => {
      expect(TIERS.map((tier) => tierOf(message, { previous: { tier } }))).toEqual(TIERS);
    },
  );

  test.each([
    ["still broken", { tier: "fast" }, "medium"],
    ["still broken", { tier: "fast", servedTier: "medium" }, "heavy"],
    ["that didn’t work", { tier: "medium" }, "medium"],
    ["that didn’t work", { tier: "medium", complained: true }, "heavy"],
    ["yes, commit it", { tier: "heavy" }, "fast"],
    ["it's still there", { tier: "medium" }, "heavy"],
    ["still need a loading state", { tier: "medium" }, "medium"],
    ["is the server still running", { tier: "medium" }, "fast"],
    ["are the tests still failing?", { tier: "medium" }, "medium"],
    ["yes, do it and then commit", { tier: "heavy" }, "heavy"],
    ["go ahead and commit", { tier: "heavy" }, "fast"],
    ["sounds good, start with phase 1", { tier: "heavy" }, "heavy"],
    ["start the server", { tier: "heavy" }, "fast"],
    ["ok, implement the plan", { tier: "fast" }, "medium"],
    ["is that really the cause?", { tier: "heavy" }, "heavy"],
  ])("%s after %j is %s", (message, previous, tier) => {
    expect(tierOf(message, { previous })).toBe(tier);
  });
});

test("the highest of the user's patterns wins, and a tag beats them", () => {
  const patterns = { fast: [/logger/i], heavy: [/which file/i] };
  expect([tierOf(LOOK_UP, { patterns }), tierOf(`[tier:medium] ${LOOK_UP}`, { patterns })]).toEqual([
    "heavy",
    "medium",
  ]);
});

test("modes move the tier the way that they say", () => {
  expect([tierOf(DESIGN, { mode: "budget" }), tierOf(FEATURE, { mode: "deep" })]).toEqual(["medium", "heavy"]);
  for (const { prompt } of firstMessages) {
    const [budget, normal, quality, deep] = ["budget", "normal", "quality", "deep"].map((mode) =>
      tierOf(prompt, { mode }),
    );
    expect([isAbove(budget, normal), isAbove(normal, quality), isAbove(quality, deep)], prompt).not.toContain(true);
  }
});

test("any message gets a tier, and a reason that does not quote it", () => {
  const piece = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("```", "\n", "\r", "[tier:", "still broken", "    at "),
  );
  fc.assert(
    fc.property(fc.array(piece), fc.constantFrom(...MODES), fc.constantFrom(...TIERS), (pieces, mode, tier) => {
      const verdict = classify(`${pieces.join("")} xyzzy`, { mode, previous: { tier } });
      expect(TIERS).toContain(verdict.tier);
      expect(verdict.reason).not.toContain("xyzzy");
    }),
    { seed: 1, numRuns: 300 },
  );
});
