import { readLayers, resolveSection } from "@opencode-gimbal/core";
import { expect, test } from "vitest";
import { accounts, keyOf, tempHome } from "../test/fixtures";
import { Dispatcher } from "./dispatcher";
import { section } from "./schema";

const SETTINGS = ".config/opencode/gimbal.jsonc";
const work = { name: "work", apiKey: keyOf("work"), priority: 1 };
const own = { name: "own", apiKey: keyOf("own"), priority: 2 };
const limited = { kind: "rate_limit", retryAfterMs: 60_000 };

async function setUp(multiAuth, files = {}) {
  const { home, env, store } = await tempHome({ [SETTINGS]: { multiAuth }, ...files });
  const directory = `${home}/app`;
  const clock = { nowMs: Date.now() };
  const decisions: { kind: string; summary: string; notice?: string }[] = [];
  const storedAccount = async (_provider, label) => ({ label, kind: "oauth", token: keyOf(label) });
  const host = { directory, store, storedAccount, connection() {}, decide: (each) => decisions.push(each) } as never;
  const resolved = resolveSection(section, readLayers({ directory, env }));
  const dispatcher = new Dispatcher({ host, env, ...resolved }, () => clock.nowMs);

  /** Sees one step through as the host does. Returns the accounts tried, then any last words. */
  async function send(model, { failures = {}, rootId = "root", purpose = "turn" } = {}) {
    const step = { model: { model }, purpose, turn: { id: "turn", session: { rootId } } } as never;
    const tried: string[] = [];
    for (;;) {
      const grant = await dispatcher.authorize({ step, url: "https://llm.example.com/v1", headers: {} });
      if (!grant || "stop" in grant) return [...tried, grant?.stop ?? "OpenCode's key"];
      const account = "account" in grant ? grant.account : undefined;
      if (account) tried.push(account);
      const failure = "account" in grant ? failures[grant.account] : grant.unavailable;
      const attempt = { step, account } as never;
      if (!failure) dispatcher.answered(attempt);
      const recovery = failure && dispatcher.recover(attempt, { ...failure, source: account ? "reply" : "unsent" });
      if (recovery?.action !== "resend") return recovery ? [...tried, recovery] : tried;
    }
  }
  return { env, clock, decisions, dispatcher, send };
}

test("A1 A2: no conversation uses a resting account, and only new ones return to it", async () => {
  const { send, clock } = await setUp({ pools: { a: [work, own] } });
  expect(await send("a/mid", { failures: { work: limited } })).toEqual(["work", "own"]);
  clock.nowMs += 59_999;
  expect(await send("a/mid", { rootId: "second" })).toEqual(["own"]);
  clock.nowMs += 1;
  expect([await send("a/mid"), await send("a/mid", { rootId: "third" })]).toEqual([["own"], ["work"]]);
});

test("A3: a spent pool passes on its earliest reset, in one record", async () => {
  const { send, decisions } = await setUp({ pools: { a: [work, own] } });
  const failures = { work: limited, own: { ...limited, retryAfterMs: 0 } };
  expect(await send("a/mid", { failures })).toMatchObject([
    ...["work", "own"],
    {
      action: "pass",
      failure: { kind: "rate_limit", retryAfterMs: 1000 },
      message: expect.stringContaining("first back is own"),
    },
  ]);
  expect(decisions.map(({ kind }) => kind)).toEqual(["account", "pool-spent"]);
});

test.each([
  ["a rule", { blockModels: ["a/big"] }, ["own"]],
  ["the provider's word", {}, ["work", "own"]],
])("A7: a model closed by %s goes to another account, and the conversation stays", async (_name, rules, first) => {
  const { send } = await setUp({ pools: { a: [{ ...work, ...rules }, own] } });
  const failures = { work: { kind: "model_unavailable", retryAfterMs: null } };
  expect(await send("a/mid")).toEqual(["work"]);
  expect(await send("a/big", { failures })).toEqual(first);
  expect([await send("a/big"), await send("a/mid")]).toEqual([["own"], ["work"]]);
});

test("a title's model does not choose the conversation's account", async () => {
  const { send } = await setUp({ pools: { a: [{ ...work, allowModels: ["mid"] }, own] } });
  expect([await send("a/small", { purpose: "title" }), await send("a/mid")]).toEqual([["own"], ["work"]]);
});

test("a parked account stays so until it is enabled, which also ends the model's cooldown", async () => {
  const { send, clock, env, dispatcher } = await setUp({ pools: { a: [work] } });
  await send("a/mid", { failures: { work: { kind: "auth", retryAfterMs: null } } });
  clock.nowMs += 1e10;
  const parked = dispatcher.fingerprint("a/mid");
  expect(await send("a/mid")).toMatchObject([{ message: expect.stringContaining("gimbal accounts enable a work") }]);
  await accounts(env, "enable a work");
  expect(await send("a/mid")).toEqual(["work"]);
  expect(dispatcher.fingerprint("a/mid")).not.toBe(parked);
});

test("work code does not leave a resting or disabled work account for a personal one", async () => {
  const { send, env } = await setUp({ pools: { a: [{ ...work, folders: ["~/app"] }, own] } });
  expect(await send("a/mid", { failures: { work: limited } })).toMatchObject(["work", { action: "pass" }]);
  await accounts(env, "disable a work");
  expect(await send("a/mid")).toEqual([expect.stringMatching(/^No a account may serve.*Disabled: work/)]);
});

test.each([
  [false, ["work", expect.objectContaining({ action: "pass" })]],
  [true, ["work", "own"]],
])("with switchCopilotLogins %s", async (switchCopilotLogins, want) => {
  const pool = ["work", "own"].map((name) => ({ name, opencode: name }));
  const { send } = await setUp({ switchCopilotLogins, pools: { "github-copilot": pool } });
  expect(await send("github-copilot/mid", { failures: { work: limited } })).toEqual(want);
});

test.each([
  [{ apiKey: "{env:UNSET}" }, "empty apiKey"],
  [{ apiKey: "two\nlines" }, "line break"],
  [{ apiKey: ["sk-ant", "oat01", "x"].join("-") }, "Claude subscription"],
  [{ opencode: "Plan" }, "subscription login"],
  [{}, "has no key"],
])("an account with %j is passed over with a notice", async (credential, words) => {
  const { send, decisions } = await setUp({ pools: { a: [{ name: "bad", priority: 0, ...credential }, own] } });
  expect(await send("a/mid")).toEqual(["own"]);
  expect(decisions[0]).toMatchObject({ notice: "warning", summary: expect.stringContaining(words) });
});

test.each([
  ["a misspelt key", { [SETTINGS]: { multiAuth: { pool: { a: [work] } } } }, /nothing was sent/],
  ["a file that does not parse", { [SETTINGS]: '{ "multiAuth": { "pools": { a: [' }, /nothing was sent/],
  ["a broken file with no pools", { [SETTINGS]: '{ "router": { "a": ' }, /^OpenCode's key/],
  ["a broken section that is off", { [SETTINGS]: { multiAuth: { enabled: false, pools: { a: 1 } } } }, /^OpenCode's/],
  ["a project's broken section", { "app/.opencode/gimbal.jsonc": { multiAuth: { a: 1 } } }, /^work/],
  ["a project's own pool", { "app/.opencode/gimbal.jsonc": { multiAuth: { pools: { a: [own] } } } }, /^work/],
])("%s holds back only what it must", async (_name, files, want) => {
  const { send } = await setUp({ pools: { a: [work] } }, files);
  expect(await send("a/mid")).toEqual([expect.stringMatching(want)]);
  expect(await send("b/mid")).toEqual(["OpenCode's key"]);
});
