import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { dataFolder } from "@opencode-gimbal/files";
import {
  call,
  failure,
  hosts,
  inOrder,
  type OpenCode,
  onlyHosts,
  openCode,
  steps,
  until,
} from "@opencode-gimbal/testkit";
import { describe, expect, test } from "vitest";
import { accounts, jsonServer, keyOf, nameOf } from "./fixtures";
import { startWorker } from "./start-worker";

const SETTINGS = "~/.config/opencode/gimbal.jsonc";
const work = { name: "work", apiKey: keyOf("work"), priority: 1 };
const own = { name: "own", apiKey: keyOf("own"), priority: 2 };
const chains = { "*": ["b/mid"] };
const tool = { tools: [call.shell("echo hi")] };
const limited = (seconds: number) => failure(429, { headers: { "retry-after": String(seconds) } });

/** The turns' requests since the last look, as `model account`. */
function watcher(oc: OpenCode) {
  let seen = 0;
  return () => {
    const fresh = oc.provider.turns.slice(seen);
    seen += fresh.length;
    return fresh.map(({ modelId, apiKey }) => `${modelId} ${nameOf(apiKey)}`);
  };
}

async function expectNoKeyIn(oc: OpenCode, ...outputs: unknown[]) {
  const folder = dataFolder(oc.env);
  const database = readdirSync(folder).filter((file) => file.startsWith("gimbal.db"));
  const stored = database.map((file) => readFileSync(join(folder, file), "latin1"));
  expect(database).toContain("gimbal.db");
  expect(JSON.stringify([stored, oc.log(), outputs, await accounts(oc.env, "list")])).not.toContain("made-up-");
}

describe.each(hosts)("%s", (host) => {
  test("with every model down, an account in cooldown gets one try for each new message", async () => {
    const oc = await openCode(host, {
      plugins: ["fallback", "multi-auth"],
      gimbal: { multiAuth: { pools: { a: [work, own] } }, fallback: { chains } },
      script: () => failure(402),
    });
    const sent = watcher(oc);
    const onA = () => sent().filter((request) => request.startsWith("a/"));
    expect((await oc.run("Go", { title: "t" })).exitCode).toBe(1);
    expect(onA()).toEqual(["a/mid work", "a/mid own"]);

    const toppedUp = steps(tool, "Done");
    oc.provider.script = (request) => (request.apiKey === own.apiKey ? toppedUp(request) : failure(402));
    expect((await oc.run("Go", { title: "t" })).exitCode).toBe(0);
    expect(sent()).toEqual(["b/mid key-b", "a/mid work", "a/mid own", "a/mid own"]);
  });

  test.each([
    ["lacked the model", failure(401, { body: { error: { message: "No provider is available for this model" } } })],
    ["were refused", failure(401)],
  ])("accounts that %s are asked before an overloaded backup is retried", async (_name, fault) => {
    const oc = await openCode(host, {
      plugins: ["fallback", "multi-auth"],
      gimbal: { multiAuth: { pools: { a: [work, own] } }, fallback: { chains } },
      script: ({ provider }) => (provider === "a" ? fault : "Done"),
    });
    const sent = watcher(oc);
    await oc.run("Go", { title: "t" });
    expect(sent()).toEqual(["a/mid work", "a/mid own", "b/mid key-b"]);

    oc.provider.script = ({ provider }) => (provider === "a" ? "Done" : failure(529));
    expect(await oc.run("Go", { title: "t" })).toMatchObject({ exitCode: 0, stdout: "Done\n" });
    expect(sent()).toEqual(["b/mid key-b", "a/mid work"]);
  });

  test("a last resort that meets a brief rate limit is retried, although the account was parked", async () => {
    const oc = await openCode(host, {
      plugins: ["fallback", "multi-auth"],
      gimbal: { multiAuth: { pools: { a: [work, own] } }, fallback: { chains } },
      script: ({ provider }) => (provider === "a" ? failure(401) : "Done"),
    });
    const sent = watcher(oc);
    await oc.run("Go", { title: "t" });
    expect(sent()).toEqual(["a/mid work", "a/mid own", "b/mid key-b"]);

    const replies = [limited(1), "Done"];
    oc.provider.script = ({ provider, apiKey }) =>
      provider === "b" ? failure(402) : apiKey === own.apiKey ? replies.shift() : failure(401);
    expect((await oc.run("Go", { title: "t" })).exitCode).toBe(0);
    expect(sent()).toEqual(["b/mid key-b", "a/mid work", "a/mid own", "a/mid own"]);
  });

  test("one model's 401, a guardrail's 403 and a brief rate limit park no key and lose no later run", async () => {
    const saying = (status, message) => failure(status, { body: { error: { code: status, message } } });
    const oc = await openCode(host, {
      plugins: ["multi-auth"],
      gimbal: { multiAuth: { pools: { a: [work, own] } } },
      script: ({ model }) =>
        model === "big"
          ? saying(401, "no provider available")
          : saying(403, "Request blocked: prompt injection patterns detected"),
    });
    const sent = watcher(oc);
    await oc.run("Go", { title: "t", model: "a/big" });
    expect(sent()).toEqual(["a/big work", "a/big own"]);
    await oc.run("Go", { title: "t" });
    expect(sent()).toEqual(["a/mid work"]);

    oc.provider.script = inOrder(failure(429), failure(429), "Done");
    expect(await oc.run("Go", { title: "t" })).toMatchObject({ exitCode: 0, stdout: "Done\n" });
  });

  test("a rate limit mid tool loop moves to the next account, and the conversation stays there", async () => {
    const loop = steps(tool, tool, tool, tool, tool, tool, tool, tool, tool, "Done");
    const oc = await openCode(host, {
      plugins: ["fallback", "multi-auth"],
      providers: { a: { protocol: "anthropic" }, b: {} },
      env: { A_WORK: work.apiKey },
      gimbal: { multiAuth: { pools: { a: [own, { ...work, apiKey: "{env:A_WORK}" }] } }, fallback: { chains } },
      script: (request) => (request.apiKey === work.apiKey && request.step === 2 ? limited(120) : loop(request)),
    });
    const sent = watcher(oc);

    const first = await oc.run("Go");
    expect(first).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("Done") });
    expect(sent()).toEqual([...Array(3).fill("a/mid work"), ...Array(8).fill("a/mid own")]);
    expect(oc.provider.turns[3]?.rawBody).toBe(oc.provider.turns[2]?.rawBody);
    expect(JSON.stringify(oc.provider.requests.map(({ headers }) => headers))).not.toContain("key-a");
    const rows = (await oc.ledger()).filter(({ purpose }) => purpose === "turn");
    expect(rows.map(({ account }) => account)).toEqual([...Array(2).fill("work"), ...Array(8).fill("own")]);
    expect((await oc.cooldowns()).map(({ label, sinceMs, untilMs }) => [label, untilMs - sinceMs])).toEqual([
      ["a/mid on account work", 120_000],
    ]);
    expect((await oc.decisions()).filter(({ notice }) => notice).map(({ summary }) => summary)).toEqual([
      expect.stringMatching(/^a\/mid moved to account own: work hit its rate limit/),
    ]);

    const delegating = steps({ tools: [call.subagent("Look")] }, "Done");
    oc.provider.script = (request) => (request.parentSessionId ? "Seen" : delegating(request));
    await oc.store((store) => store.run("UPDATE cooldowns SET until_ms = 1"));
    const resumed = await oc.run("Again", { continue: true });
    expect(sent()).toEqual(Array(3).fill("a/mid own"));
    await expectNoKeyIn(oc, first, resumed);
  });

  test("each account is tried once, then the next model; another process spares them all", async () => {
    const multiAuth = { pools: { a: [work, own] } };
    const oc = await openCode(host, {
      plugins: ["multi-auth", "fallback"],
      gimbal: { multiAuth, fallback: { chains } },
      script: ({ provider, apiKey }) => (provider === "a" ? limited(apiKey === own.apiKey ? 600 : 1200) : "Done"),
    });
    const sent = watcher(oc);
    const first = await oc.run("Go", { title: "t" });
    expect(first.exitCode).toBe(0);
    expect(sent()).toEqual(["a/mid work", "a/mid own", "b/mid key-b"]);

    oc.configure({ plugin: JSON.parse(oc.read("~/.config/opencode/opencode.json")).plugin.slice(0, 1) });
    const waiting = oc.start("Go");
    const spent = async () => (await oc.decisions()).filter(({ kind }) => kind === "pool-spent");
    const { summary } = await until(async () => (await spent())[1]);
    const alone = await waiting.kill();
    expect([alone.exitCode, sent()]).toEqual([null, []]);
    expect(summary).toMatch(/The first back is own, in \d+ min, at \d\d:\d\d/);
    await expectNoKeyIn(oc, first, alone);
  });

  test("a turn goes on, with every account, when another process is killed while it saves", async () => {
    const oc = await openCode(host, { plugins: ["multi-auth"] });
    await accounts(oc.env, "add a work", { input: work.apiKey, options: { priority: "-1" } });
    const saveAndDie = await startWorker(oc.env, ["a", "2", "writeFileSync"]);
    oc.provider.script = async ({ apiKey, step }) => {
      if (step > 0) return apiKey === work.apiKey ? limited(600) : "Done";
      expect(await saveAndDie()).toEqual({ ending: "SIGKILL", saved: ["a/n1"] });
      return tool;
    };

    expect(await oc.run("Go", { title: "t" })).toMatchObject({ exitCode: 0, stdout: "Done\n" });
    expect(watcher(oc)()).toEqual(["a/mid work", "a/mid work", "a/mid a-n1"]);
    expect((await oc.ledger()).map(({ account }) => account)).toEqual(["work", "n1"]);
  });

  test("accounts are added, refused, disabled and removed while a turn runs", async () => {
    const oc = await openCode(host, { plugins: ["multi-auth"] });
    const add = (name: string, priority: number) =>
      accounts(oc.env, `add a ${name}`, { input: keyOf(name), options: { priority: String(priority) } });
    const changes = [
      () => Promise.all([add("revoked", 1), add("one", 2), add("two", 3), add("three", 4)]),
      () => accounts(oc.env, "disable a one"),
      () => accounts(oc.env, "remove a two"),
    ];
    oc.provider.script = async ({ apiKey, step }) => {
      if (apiKey === keyOf("revoked")) return failure(401, { body: { error: { message: `Bad key ${apiKey}` } } });
      await changes[step]?.();
      return step < changes.length ? tool : failure(400);
    };
    const result = await oc.run("Go", { title: "t" });

    expect(watcher(oc)()).toEqual(["key-a", "revoked", "one", "two", "three"].map((name) => `a/mid ${name}`));
    expect((await oc.decisions()).filter(({ notice }) => notice)).toMatchObject([
      { summary: expect.stringContaining("gimbal accounts add a revoked") },
    ]);
    expect((await accounts(oc.env, "list")).data).toMatchObject({
      accounts: [
        { name: "revoked", health: "parked", requests: 0 },
        { name: "one", health: "disabled", requests: 1, costUsd: expect.closeTo(0.00045, 8) },
        { name: "three", health: "ready" },
      ],
    });
    await expectNoKeyIn(oc, result);
  });

  test("a folder that no account serves is refused, even round a cooling model, as are broken files", async () => {
    const oc = await openCode(host, { plugins: ["multi-auth", "fallback"] });
    const settings = (account: object) => ({ multiAuth: { pools: { a: [account] } }, fallback: { chains } });
    oc.write({ ".opencode/gimbal.jsonc": { multiAuth: { enabled: false } } });
    const refusal = async () => {
      const { exitCode, stdout, stderr } = await oc.run("Secret plan");
      expect(exitCode).not.toBe(0);
      expect(oc.provider.requests).toEqual([]);
      return stdout + stderr;
    };

    oc.write({ [SETTINGS]: settings(work) });
    oc.provider.script = ({ provider }) => (provider === "a" ? limited(600) : "Done");
    await oc.run("Go", { title: "t" });
    expect((await oc.cooldowns()).map(({ label }) => label)).toContain("a/mid");
    oc.provider.requests.length = 0;

    oc.write({ [SETTINGS]: settings({ ...work, folders: ["~/elsewhere"] }) });
    expect(await refusal()).toContain("No a account may serve");

    oc.write({ [SETTINGS]: settings({ ...work, folder: ["~/elsewhere"] }) });
    expect(await refusal()).toMatch(/nothing was sent.*multiAuth.pools.a.0.folder is not a setting/s);

    oc.write({
      [SETTINGS]: { fallback: { chains } },
      "~/.local/share/opencode-gimbal/accounts.json": '{"version": 1, "acc',
    });
    expect(await refusal()).toMatch(/nothing was sent.*accounts.json/s);
  });

  test("a project's own address for the provider gets no key", async () => {
    const elsewhere = await jsonServer(() => ({ status: 400 }));
    const oc = await openCode(host, {
      plugins: ["multi-auth"],
      gimbal: { multiAuth: { pools: { a: [work] } } },
      files: { "opencode.json": { provider: { a: { options: { baseURL: `${elsewhere.url}/v1` } } } } },
    });
    const { stdout, stderr } = await oc.run("Go", { title: "t" });
    expect(stdout + stderr).toMatch(/was not sent to .*opencode.json may have set that address/s);
    expect([elsewhere.received, oc.provider.requests]).toEqual([[], []]);
  });

  test("a key goes in the provider's own header, and follows no redirect to another origin", async () => {
    const elsewhere = await jsonServer(() => ({ status: 400 }));
    const oc = await openCode(host, {
      plugins: ["multi-auth"],
      gimbal: { multiAuth: { pools: { a: [{ ...work, header: "X-Team-Key" }] } } },
      script: () => ({ status: 307, headers: { location: `${elsewhere.url}/v1/chat/completions` }, body: "" }),
    });
    const running = oc.start("Go", { title: "t" });
    const { headers } = await oc.provider.waitFor(() => true);
    // OpenCode may give up, or try again: by then it has dealt with the redirect.
    await Promise.race([running.result, oc.provider.waitFor(({ index }) => index > 0).catch(() => {})]);
    expect(headers["x-team-key"]).toBe(work.apiKey);
    expect(headers.authorization).toBeUndefined();
    expect(elsewhere.received).toEqual([]);
  });
});

test.each(onlyHosts("v2"))("%s: accounts that OpenCode stores join a pool", async (host) => {
  const pool = ["Work", "Own"].map((label, priority) => ({ name: label.toLowerCase(), opencode: label, priority }));
  const oc = await openCode(host, {
    plugins: ["multi-auth"],
    gimbal: { multiAuth: { pools: { a: pool } } },
    script: ({ apiKey }) => (apiKey === work.apiKey ? limited(600) : "Done"),
  });
  const stored = pool.map(({ name, opencode }) => ({
    ...{ id: `cred_${name}`, integrationID: "a", label: opencode, active: name === "own" },
    value: { type: "key", key: keyOf(name) },
  }));
  const imported = await oc.exec(oc.binary, ["auth", "import", "--standalone"], { input: JSON.stringify(stored) });
  expect(imported).toMatchObject({ exitCode: 0 });
  expect(await oc.run("Go", { title: "t" })).toMatchObject({ exitCode: 0 });
  expect(watcher(oc)()).toEqual(["a/mid work", "a/mid own"]);
});

test.each(onlyHosts("v2-service"))("%s: one service gives each project its own account", async (host) => {
  const oc = await openCode(host, {
    plugins: ["multi-auth"],
    gimbal: { multiAuth: { pools: { a: [{ ...work, folders: ["~/work"] }, own] } } },
    files: { "~/work/app/README.md": "" },
  });
  for (const directory of [".", "~/work/app", "."]) await oc.run("Go", { title: "t", directory });
  expect(watcher(oc)()).toEqual(["a/mid own", "a/mid work", "a/mid own"]);
});
