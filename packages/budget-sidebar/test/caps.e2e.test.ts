import { call, failure, hosts, hostsWithService, openCode, steps } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { ALL_TIME } from "../src/calendar";
import { totalOf } from "../src/totals/read-totals";
import { rollUp } from "../src/totals/roll-up";

const plugins = ["budget-sidebar"];
const FREE = { input: 0, output: 0 };
/** At a/mid's $15 for a million output tokens. */
const costing = (usd) => ({ input: 0, output: (usd / 15) * 1e6 });
const totals = (oc) => oc.store((store) => rollUp(store).then(() => totalOf(store, ALL_TIME)));
const echo = (request) => [call.shell(`echo ${request.index}`)];

/** A zone where it is about noon, so that no day ends during a test. */
const offset = new Date().getUTCHours() - 12;
const env = { TZ: `Etc/GMT${offset < 0 ? "" : "+"}${offset}` };

test.each(hostsWithService)("%s stops a subagent's loop at the cap, and a higher cap resumes", async (host) => {
  const oc = await openCode(host, {
    plugins,
    gimbal: { budget: { sessionUsd: 1 } },
    script: (request) =>
      request.parentSessionId
        ? { tools: echo(request), usage: costing(0.3) }
        : { tools: [call.subagent("Loop")], usage: FREE },
  });
  const stopped = await oc.run("Delegate");
  expect(oc.provider.turns.map(({ parentSessionId }) => Boolean(parentSessionId))).toEqual([
    false,
    true,
    true,
    true,
    true,
  ]);
  expect(stopped.exitCode).toBe(1);
  expect(stopped.stdout + stopped.stderr).toMatch(/\$1\.20 of \$1\.00 \(budget\.sessionUsd\)\. To go on/);
  const warnings = (await oc.decisions()).filter(({ kind }) => kind === "cap-warning");
  expect(warnings).toMatchObject([{ summary: expect.stringContaining("$0.90 of $1.00") }]);

  oc.write({ "~/.config/opencode/gimbal.jsonc": { budget: { sessionUsd: 5 } } });
  oc.provider.script = () => "Resumed";
  const resumed = await oc.run("Go on", { session: oc.provider.turns[0].sessionId });
  expect(resumed).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("Resumed") });
});

test.each(hosts)("%s holds four processes to one cap, and counts every token", async (host) => {
  const sessions = new Set();
  let allArrived;
  const together = new Promise((resolve) => {
    allArrived = resolve;
  });
  const oc = await openCode(host, {
    plugins,
    env,
    providers: { a: {}, b: { protocol: "anthropic" } },
    scriptTitles: true,
  });
  // One run comes first, so that the four do not race to set up OpenCode's own home.
  oc.provider.script = () => ({ text: "Ready", usage: FREE });
  await oc.run("Warm up", { title: "Warm-up" });
  oc.write({ "~/.config/opencode/gimbal.jsonc": { budget: { dayUsd: 1 } } });
  oc.provider.script = async (request) => {
    if (request.purpose === "title") return { text: "A title", usage: { input: 7, output: 3 } };
    if (sessions.add(request.sessionId).size === 4) allArrived();
    await together;
    const reasoning = request.protocol === "openai" ? 11 : 0;
    const cacheWrite = request.protocol === "openai" ? 0 : 13;
    return {
      tools: echo(request),
      usage: { input: 100 + request.index, output: 6700, cacheRead: 900, reasoning, cacheWrite },
    };
  };
  const runs = await Promise.all(["a/mid", "a/mid", "b/mid", "b/mid"].map((model) => oc.run("Loop", { model })));
  for (const run of runs) expect(run.stdout + run.stderr).toContain("(budget.dayUsd)");

  // Ten steps reach the cap, and each other process may have had one in flight.
  expect(oc.provider.turns.length - 1).toBeGreaterThanOrEqual(10);
  expect(oc.provider.turns.length - 1).toBeLessThanOrEqual(13);
  const counted = await totals(oc);
  for (const kind of ["input", "output", "reasoning", "cacheRead", "cacheWrite"]) {
    expect(counted[kind], kind).toBe(oc.provider.requests.reduce((sum, { usage }) => sum + (usage?.[kind] ?? 0), 0));
  }

  const before = oc.provider.requests.length;
  expect((await oc.run("After a restart")).exitCode).toBe(1);
  expect(oc.provider.requests).toHaveLength(before);
});

test.each(hosts)(
  "%s counts a fork once, keeps a deleted conversation, and estimates what has no price",
  async (host) => {
    const oc = await openCode(host, {
      plugins,
      providers: { a: { models: { unknown: {}, free: { cost: FREE } } } },
      config: {
        agent: {
          unknown: { mode: "subagent", description: "x", model: "a/unknown" },
          free: { mode: "subagent", description: "x", model: "a/free" },
        },
      },
      gimbal: { budget: { prices: { "a/big": { input: 3, output: 15, cacheRead: 0.3 } } } },
    });
    const work = steps(
      { tools: ["unknown", "free"].map((agent) => call.subagent("Help", { agent })), usage: FREE },
      { text: "Done", usage: { input: 1000, cacheRead: 100_000, output: 2000 } },
    );
    oc.provider.script = (request) =>
      request.parentSessionId ? { text: "Helped", usage: { input: 10_000 } } : work(request);
    await oc.run("Work", { model: "a/big" });
    const original = oc.provider.turns[0].sessionId;
    const costs = (await oc.ledger()).filter(({ input }) => input > 0).map(({ model, costUsd }) => [model, costUsd]);
    expect(Object.fromEntries(costs)).toEqual({
      "a/unknown": expect.closeTo(0.15075, 9),
      "a/free": 0,
      "a/big": expect.closeTo(0.063, 9),
    });
    expect(
      await oc.store((store) => store.get("SELECT title FROM budget_titles WHERE session_id = ?", original)),
    ).toEqual({ title: "Mock title" });

    oc.provider.script = () => ({ text: "Forked", usage: costing(0.3) });
    const standalone = host === "v2" ? ["--standalone"] : [];
    await oc.exec(oc.binary, ["run", ...standalone, `--session=${original}`, "--fork", "--model=a/mid"], {
      input: "More",
    });
    expect(oc.provider.turns.at(-1)).toMatchObject({ prompt: "More", sessionId: expect.not.stringMatching(original) });
    expect(await oc.exec(oc.binary, ["session", "delete", ...standalone, original])).toMatchObject({ exitCode: 0 });
    expect((await totals(oc)).usd).toBeCloseTo(0.363 + 0.15075, 9);
  },
);

test.each(hosts)("%s books a step once, at the price of the backup that answered", async (host) => {
  const oc = await openCode(host, {
    plugins: [...plugins, "fallback"],
    gimbal: { fallback: { chains: { "*": ["b/small"] } } },
    script: ({ provider }) => (provider === "a" ? failure(402) : { text: "Done", usage: { input: 10_000, output: 0 } }),
  });
  await oc.run("Work", { title: "Work" });
  expect(await oc.ledger()).toMatchObject([{ requestedModel: "a/mid", model: "b/small", costUsd: 0.01 }]);
  expect(await totals(oc)).toMatchObject({ requests: 1, usd: 0.01 });
});

test.each(hosts)("%s uses the long-context rates above the threshold, and not at it", async (host) => {
  const cost = { input: 3, output: 15, cacheRead: 0.3 };
  const long = { input: 6, output: 22.5, cacheRead: 0.6 };
  const stated = { context_over_200k: { input: 6, output: 22.5, cache_read: 0.6 } };
  const usage = (cacheRead) => ({ input: 1000, cacheRead, output: 2000 });
  const oc = await openCode(host, {
    plugins,
    providers: { a: { models: { listed: { cost, context: 1e6 }, overridden: { context: 1e6 } } } },
    config: { provider: { a: { models: { listed: { cost: stated } } } } },
    gimbal: { budget: { prices: { "a/overridden": { ...cost, longContext: [{ aboveTokens: 200_000, ...long }] } } } },
    script: steps({ tools: [call.shell("true")], usage: usage(199_000) }, { text: "Done", usage: usage(300_000) }),
  });
  for (const model of ["a/listed", "a/overridden"]) await oc.run("Work", { model, title: "Work" });
  const costs = [0.0927, 0.231].map((usd) => expect.closeTo(usd, 9));
  expect((await oc.ledger()).map(({ costUsd }) => costUsd)).toEqual([...costs, ...costs]);
});

test.each(hosts)("%s gives the cap's reason when a broken reply reaches it, on the way to a backup", async (host) => {
  const oc = await openCode(host, {
    plugins: ["budget-sidebar", "fallback"],
    gimbal: { budget: { sessionUsd: 0.1 }, fallback: { chains: { "a/mid": ["b/small"] } } },
    script: () => ({ text: "Half", finishWord: "unheard_of", usage: { input: 100_000 } }),
  });
  const server = await oc.serve();
  expect((await server.send(await server.newSession(), "Work")).error).toContain("cap");
  expect(oc.provider.turns.map(({ modelId }) => modelId)).toEqual(["a/mid"]);
});
