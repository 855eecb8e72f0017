import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openStore, recordDecision, recordStep, storePath, writeCooldown } from "@opencode-gimbal/core";
import { git } from "@opencode-gimbal/files";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { commands } from "./commands";
import { features } from "./features";
import { runCli } from "./run-cli";

const NOW = new Date(2026, 5, 11, 12).getTime();
let home;
let store;
beforeEach(async () => {
  vi.useFakeTimers({ toFake: ["Date"], now: NOW });
  home = mkdtempSync(join(tmpdir(), "gimbal-reports-"));
  store = await openStore(storePath({ HOME: home }));
});
afterEach(() => {
  vi.useRealTimers();
  store.close();
  rmSync(home, { recursive: true });
});

const gimbal = (...argv) => gimbalIn(home, ...argv);

async function gimbalIn(directory, ...argv) {
  let out = "";
  const write = (text) => (out += text);
  const terminal = { directory, env: { HOME: home }, out: write, err: write };
  return { code: await runCli(argv, { commands, features, terminal }), out };
}

const place = (agoMs) => ({ atMs: NOW - agoMs, project: home, rootId: "root", sessionId: "root", turnId: "last" });
const step = (agoMs, fields) =>
  recordStep(store, {
    ...{
      ...place(agoMs),
      id: `${agoMs}`,
      durationMs: 10,
      parentId: null,
      agent: "build",
      purpose: "turn",
      account: null,
    },
    ...{ requestedModel: "a/mid", model: "a/mid", input: 1, output: 1, reasoning: 0, cacheRead: 0, cacheWrite: 0 },
    ...{ costUsd: 0.5, complete: true, ...fields },
  });
const decide = (agoMs, summary, fields) =>
  recordDecision(store, {
    ...place(agoMs),
    feature: "router",
    kind: "route",
    summary,
    notice: null,
    facts: {},
    ...fields,
  });

test("why explains the last turn of this project, with its subagents", async () => {
  step(9000, { turnId: "earlier" });
  decide(9000, "An earlier choice.", { turnId: "earlier" });
  decide(6000, "A key is misspelt.", { turnId: null, rootId: null, sessionId: null, notice: "warning" });
  decide(5000, "Chose \u001b[1mb/big.");
  step(4000, { requestedModel: "gimbal/auto", model: "b/big", account: "work" });
  for (const agoMs of [3000, 2900])
    decide(agoMs, "Refused.", { feature: "depth-tracker", sessionId: "child", turnId: "task" });
  step(2000, { sessionId: "child", turnId: "task", costUsd: null });
  step(1000, { project: "/elsewhere", rootId: "other", sessionId: "other" });
  expect((await gimbal("why")).out.split("\n")).toEqual([
    "The last turn began 5 s ago, in conversation root.",
    ...["", "What Gimbal decided", "  router: Chose  [1mb/big.", "  depth-tracker, in a subagent: Refused. (2 times)"],
    ...[
      "",
      "Who answered",
      "  b/big on account work for gimbal/auto: 1 request, $0.50",
      "  a/mid: 1 request, unpriced",
    ],
    ...["", "Notices", "  A key is misspelt.", ""],
  ]);
  expect(JSON.parse((await gimbal("why", "other", "--json")).out)).toMatchObject({
    conversation: "other",
    decisions: [],
  });
});

test("why shows the project's notices in a linked worktree too", async () => {
  const worktree = join(home, "topic");
  await git(home, "init");
  await git(home, "-c", "user.name=A", "-c", "user.email=a@example.com", "commit", "--allow-empty", "-m", "First");
  await git(home, "worktree", "add", worktree);
  decide(6000, "A key is misspelt.", { turnId: null, rootId: null, sessionId: null, notice: "warning" });
  step(4000);
  expect((await gimbalIn(worktree, "why")).out).toMatch(/a\/mid: 1 request.*Notices\n {2}A key is misspelt/s);
});

test("why explains a turn that was stopped before any request", async () => {
  step(9000, { turnId: "earlier" });
  decide(1000, "Budget cap reached.");
  expect((await gimbal("why")).out).toMatch(/Budget cap reached[\s\S]*No model answered/);
});

test("why says when there is nothing to explain", async () => {
  expect(await gimbal("why")).toEqual({ code: 0, out: expect.stringContaining("No turn is recorded") });
  expect(await gimbal("why", "nope")).toEqual({ code: 2, out: expect.stringContaining('No conversation "nope"') });
});

test("status shows caps and cooldowns, and --reset clears the cooldowns", async () => {
  mkdirSync(join(home, ".config/opencode"), { recursive: true });
  writeFileSync(join(home, ".config/opencode/gimbal.jsonc"), '{ "budget": { "dayUsd": 2, "sessionRequests": 1 } }');
  step(1000);
  writeCooldown(store, {
    key: "k",
    label: "a/big",
    kind: "rate_limit",
    sinceMs: NOW,
    untilMs: NOW + 240_000,
    strikes: 1,
  });
  const { out } = await gimbal("status");
  expect(out).toMatch(/dayUsd .* 25% +\$0\.50 of \$2\.00, resets in 12 h/);
  expect(out).toMatch(/sessionRequests .*100% .*reached/);
  expect(out).toContain("a/big: rate limit, cooldown ends in 4 min");
  expect((await gimbal("status", "--reset")).out).toContain("a/big: rate limit, cleared");
  expect(JSON.parse((await gimbal("status", "--json")).out)).toMatchObject({
    budget: { todayUsd: 0.5 },
    cooldowns: [],
  });
});

test("why --markdown sorts decisions under headings, and keeps their text as text", async () => {
  step(500, { model: "b/mid", costUsd: 0.5 });
  const summary = "Refused ![x](https://a.example) <b>|@all";
  recordDecision(store, { ...place(600), feature: "guard-env", kind: "block", summary, notice: null, facts: {} });
  const { out } = await gimbal("why", "--markdown");
  expect(out).toContain("| b/mid | 1 | $0.50 |");
  expect(out).toContain(
    "### Failovers\n\nNone.\n\n### Blocks\n\n- Refused \\!\\[x\\](https\\://a.example) \\<b\\>\\|@&#8203;all",
  );
});
