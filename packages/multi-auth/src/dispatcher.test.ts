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
  const host = {
    directory,
    store,
    storedAccount,
    connection() {},
    use() {},
    decide: (each) => decisions.push(each),
  } as never;
  const resolved = resolveSection(section, readLayers({ directory, env }));
  const dispatcher = new Dispatcher({ host, env, ...resolved }, () => clock.nowMs);

  /** Sees one step through as the host does. Returns the accounts tried, then any last words. */
  async function send(model, { failures = {}, rootId = "root", purpose = "turn", lastResort = false } = {}) {
    const step = { model: { model }, purpose, turn: { id: "turn", session: { rootId } } } as never;
    const tried: string[] = [];
    for (;;) {
      const grant = await dispatcher.authorize({ step, lastResort, url: "https://llm.example.com/v1", headers: {} });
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
  return { env, store, clock, decisions, dispatcher, send };
}

test("no conversation uses an account in cooldown, and only new ones return to it", async () => {
  const { send, clock } = await setUp({ pools: { a: [work, own] } });
  expect(await send("a/mid", { failures: { work: limited } })).toEqual(["work", "own"]);
  clock.nowMs += 59_999;
  expect(await send("a/mid", { rootId: "second" })).toEqual(["own"]);
  clock.nowMs += 1;
  expect([await send("a/mid"), await send("a/mid", { rootId: "third" })]).toEqual([["own"], ["work"]]);
});

test("a spent pool passes on its earliest reset, in one record", async () => {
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
])("a model closed by %s goes to another account, and the conversation stays", async (_name, rules, first) => {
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

const refused = { kind: "auth", retryAfterMs: null, status: 401, text: "Incorrect API key provided" };

const lacking = { kind: "model_unavailable", retryAfterMs: null };

test.each([
  ["is rate limited", limited],
  ["is out of quota", { kind: "quota", retryAfterMs: 3_600_000 }],
  ["lacks the model", lacking],
  ["is parked", refused],
])("an account that %s is tried as a last resort, and an answer ends its cooldown", async (_name, failure) => {
  const { send } = await setUp({ pools: { a: [work, own] } });
  await send("a/mid", { failures: { work: failure, own: limited } });
  expect((await send("a/mid", { lastResort: true, failures: { own: limited } })).at(-1)).toBe("work");
  expect(await send("a/mid")).toEqual(["work"]);
});

test("a model that every account lacked is asked for again by the next message", async () => {
  const { send } = await setUp({ pools: { a: [work, own] } });
  const failures = { work: lacking, own: lacking };
  expect(await send("a/mid", { failures })).toMatchObject(["work", "own", { failure: lacking }]);
  expect(await send("a/mid", { failures })).toMatchObject(["work", "own", { failure: lacking }]);
  expect(await send("a/mid")).toEqual(["work"]);
});

test("enabling a parked account brings it back at once, which also ends the model's cooldown", async () => {
  const { send, env, dispatcher } = await setUp({ pools: { a: [work] } });
  await send("a/mid", { failures: { work: refused } });
  const parked = dispatcher.fingerprint("a/mid");
  expect(await send("a/mid")).toMatchObject([{ message: expect.stringContaining("gimbal accounts enable a work") }]);
  await accounts(env, "enable a work");
  expect(await send("a/mid")).toEqual(["work"]);
  expect(dispatcher.fingerprint("a/mid")).not.toBe(parked);
});

test("a parked account is tried again every 15 minutes, and the person hears of it once", async () => {
  const { send, clock, decisions } = await setUp({ pools: { a: [work, own] } });
  const next = (minutes, failures = {}) => {
    clock.nowMs += minutes * 60_000;
    return send("a/mid", { failures, rootId: String(clock.nowMs) });
  };
  expect(await next(0, { work: refused })).toEqual(["work", "own"]);
  expect(await next(14)).toEqual(["own"]);
  expect(await next(1, { work: refused })).toEqual(["work", "own"]);
  expect([await next(14), await next(1)]).toEqual([["own"], ["work"]]);
  expect(decisions.filter(({ kind }) => kind === "account-parked")).toHaveLength(1);
});

test.each([401, 403])("a %i that does not blame the key parks none, and is handed on as it came", async (status) => {
  const { send } = await setUp({ pools: { a: [work, own] } });
  const denied = { kind: "auth", retryAfterMs: null, status, text: "Not today" };
  expect(await send("a/big", { failures: { work: denied, own: denied } })).toMatchObject([
    "work",
    "own",
    { failure: denied },
  ]);
  expect(await send("a/mid", { rootId: "second" })).toEqual(["work"]);
});

test("a rate limit that names no time keeps no request from the provider once every account has one", async () => {
  const { send } = await setUp({ pools: { a: [work, own] } });
  const vague = { kind: "rate_limit", retryAfterMs: null };
  expect(await send("a/mid", { failures: { work: vague, own: vague } })).toMatchObject([
    "work",
    "own",
    { failure: vague },
  ]);
  expect(await send("a/mid")).toEqual(["own"]);
});

test("a keychain that this process cannot reach stops the run, is named in reports, and shares no cooldown", async () => {
  const saved = { provider: "a", name: "work", item: crypto.randomUUID(), digest: "d", masked: "****" };
  const file = { ".local/share/opencode-gimbal/accounts.json": { version: 1, accounts: [saved] } };
  const { send, env, store } = await setUp({}, file);
  env.PATH = env.HOME;
  expect(await send("a/mid")).toEqual([expect.stringMatching(/work cannot be read from the keychain/)]);
  expect(store.all("SELECT * FROM cooldowns")).toEqual([]);
  expect((await accounts(env, "list")).text).toContain("cannot be read from the keychain");
});

test("work code does not leave a work account that is disabled or in cooldown for a personal one", async () => {
  const { send, env } = await setUp({ pools: { a: [{ ...work, folders: ["~/app"] }, own] } });
  expect(await send("a/mid", { failures: { work: limited } })).toMatchObject(["work", { action: "pass" }]);
  await accounts(env, "disable a work");
  expect(await send("a/mid")).toEqual([expect.stringMatching(/^No a account may serve.*Disabled: work/)]);
});

test.each([
  [false, ["work", expect.objectContaining({ action: "pass" })]],
  [true, ["work", "own"]],
])(
  "a rate limit moves to another Copilot login only with switchCopilotLogins (%s)",
  async (switchCopilotLogins, want) => {
    const pool = ["work", "own"].map((name) => ({ name, opencode: name }));
    const { send } = await setUp({ switchCopilotLogins, pools: { "github-copilot": pool } });
    expect(await send("github-copilot/mid", { failures: { work: limited } })).toEqual(want);
  },
);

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
