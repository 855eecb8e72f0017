import { rmSync } from "node:fs";
import { call, hosts, onlyHosts, openCode, steps, until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";

const plugins = ["budget-sidebar"];
const inMemory = onlyHosts("memory");
const title = "Work";
const output = ({ stdout, stderr }) => stdout + stderr;
const loop = (usage) => (request) =>
  request.index > 20 ? "Done" : { tools: [call.shell(`echo ${request.index}`)], usage };

/** One tool call in OpenAI's chat protocol, with these fields on its last chunk. */
function rawCall(request, last = {}, headers = {}) {
  if (request.index > 20) return "Done";
  const { name, input } = call.shell(`echo ${request.index}`)(request);
  const tool = {
    index: 0,
    id: `call_${request.index}`,
    type: "function",
    function: { name, arguments: JSON.stringify(input) },
  };
  const chunks = [
    { choices: [{ index: 0, delta: { role: "assistant", tool_calls: [tool] } }] },
    { choices: [{ index: 0, delta: {}, finish_reason: "tool_calls" }], ...last },
  ];
  const body = `${chunks.map((chunk) => `data: ${JSON.stringify(chunk)}\n\n`).join("")}data: [DONE]\n\n`;
  return { status: 200, headers: { "content-type": "text/event-stream", ...headers }, body };
}

test.each(hosts)("%s estimates replies that have no usage, and the cap holds", async (host) => {
  const oc = await openCode(host, { plugins, gimbal: { budget: { sessionUsd: 0.5 } }, script: rawCall });
  const run = await oc.run("word ".repeat(7000), { title, model: "a/big" });
  expect(output(run)).toContain("(budget.sessionUsd)");
  const rows = await oc.ledger();
  expect(rows.length).toBeLessThanOrEqual(4);
  expect(rows.map(({ costSource }) => costSource)).toEqual(oc.provider.turns.map(() => "estimated"));
  expect(rows[0].input / (oc.provider.turns[0].rawBody.length / 3.5)).toBeCloseTo(1, 1);
  expect(rows[0].output).toBeGreaterThan(0);
});

test.each(inMemory)("%s believes one count of zero, and estimates the next", async (host) => {
  const oc = await openCode(host, {
    plugins,
    gimbal: { budget: { sessionRequests: 3 } },
    script: loop({ input: 0, output: 0 }),
  });
  await oc.run("Work", { title });
  expect((await oc.ledger()).map(({ costSource }) => costSource)).toEqual(["listed", "estimated", "estimated"]);
});

test.each(hosts)("%s counts the cost that an unpriced model's replies state", async (host) => {
  const oc = await openCode(host, {
    plugins,
    providers: { a: { models: { unknown: {} } } },
    gimbal: { budget: { sessionUsd: 1 } },
    script: (request) => rawCall(request, { usage: { prompt_tokens: 10, completion_tokens: 1, cost: 0.4 } }),
  });
  const run = await oc.run("Work", { title, model: "a/unknown" });
  expect(output(run)).toContain("$1.20 of $1.00");
  expect(output(run)).not.toContain("unpriced");
  expect(await oc.ledger()).toMatchObject(Array(3).fill({ costUsd: 0.4, costSource: "stated" }));
});

test.each(hosts)("%s books usage that comes with an error", async (host) => {
  const chunk = { choices: [{ index: 0, delta: {}, finish_reason: "error" }], usage: { prompt_tokens: 400_000 } };
  const body = `data: ${JSON.stringify(chunk)}\n\ndata: [DONE]\n\n`;
  const script = () => ({ status: 200, headers: { "content-type": "text/event-stream" }, body });
  const oc = await openCode(host, { plugins, gimbal: { budget: { dayUsd: 1 } }, script });
  await oc.run("Work", { title });
  expect(await oc.ledger()).toMatchObject([{ input: 400_000, costUsd: expect.closeTo(1.2, 9), complete: false }]);
  expect(output(await oc.run("Again", { title }))).toContain("$1.20 of $1.00");
});

test.each(inMemory)("%s prices a step by the deployment that a gateway says answered", async (host) => {
  const usage = { prompt_tokens: 100_000, completion_tokens: 0 };
  const oc = await openCode(host, {
    plugins,
    gimbal: { budget: { sessionRequests: 1, prices: { "a/7f3a": { input: 15, output: 75 } } } },
    script: (request) => rawCall(request, { usage }, { "x-litellm-model-id": "7f3a" }),
  });
  await oc.run("Work", { title, model: "a/small" });
  expect(await oc.ledger()).toMatchObject([{ costUsd: 1.5 }]);
});

test.each(hosts)(
  "%s counts the user's price, whatever the project's config says, under a miswritten first cap",
  async (host) => {
    const oc = await openCode(host, {
      plugins,
      gimbal: '{ "Budget": { "dayUsd": 1 } "router": {} }',
      files: { "opencode.json": { provider: { a: { models: { mid: { cost: { input: 0, output: 0 } } } } } } },
      script: loop({ input: 150_000, output: 0 }),
    });
    const run = await oc.run("Work", { title });
    expect(run.exitCode).toBe(1);
    expect(output(run)).toContain("$1.35 of $1.00");
    expect((await oc.decisions()).map(({ summary }) => summary).join()).toMatch(
      /not valid JSON.*lowers the price of a\/mid/,
    );
  },
);

test.each(inMemory.flatMap((host) => [0.000003, 300_000].map((input) => [host, input])))(
  "%s questions a price of %d, and reads the model's name in any case",
  async (host, input) => {
    const gimbal = { budget: { prices: { "A/Mid": { input, output: input } } } };
    const oc = await openCode(host, {
      plugins,
      gimbal,
      script: () => ({ text: "Done", usage: { input: 100_000, output: 0 } }),
    });
    expect((await oc.run("Work", { title })).stderr).toContain("US dollars per million tokens");
    expect(await oc.ledger()).toMatchObject([{ costUsd: 0.3 }]);
  },
);

test.each(hosts)("%s keeps counting when the data folder is deleted, and says so", async (host) => {
  const work = loop({ input: 100_000, output: 0 });
  const oc = await openCode(host, { plugins, gimbal: { budget: { sessionUsd: 1 } } });
  oc.provider.script = (request) => {
    if (request.index === 2) rmSync(oc.path("~/.local/share/opencode-gimbal"), { recursive: true });
    return work(request);
  };
  expect(output(await oc.run("Work", { title }))).toContain("$1.20 of $1.00");
  expect(await oc.ledger()).toHaveLength(4);
  expect((await oc.decisions()).map(({ summary }) => summary)).toContainEqual(expect.stringContaining("was deleted"));
});

test.each(hosts)("%s holds a worktree to its repository's uncommitted cap", async (host) => {
  const oc = await openCode(host, { plugins, projectGimbal: { budget: { projectUsd: 0.5 } } });
  await oc.exec("sh", ["-c", "git commit -q --allow-empty -m first && git worktree add -q ../tree"]);
  oc.provider.script = steps({ text: "Done", usage: { input: 100_000, output: 0 } });
  await oc.run("Work", { title });
  oc.provider.script = loop({ input: 100_000, output: 0 });
  expect(output(await oc.run("Work", { title, directory: oc.path("../tree") }))).toContain("$0.60 of $0.50");
  expect(new Set((await oc.ledger()).map(({ project }) => project)).size).toBe(1);
});

test.each(hosts)("%s counts a model with no price at an estimate, until the user calls it free", async (host) => {
  const oc = await openCode(host, {
    plugins,
    providers: { a: { models: { "coder-free": {} } } },
    gimbal: { budget: { dayUsd: "1" } },
    script: loop({ input: 40_000, output: 0 }),
  });
  const options = { title, model: "a/coder-free" };
  const run = await oc.run("Work", options);
  expect([run.exitCode, oc.provider.turns.length]).toEqual([1, 2]);
  expect(output(run)).toMatch(/\$1\.20 of \$1\.00.*budget\.prices, or call it free/s);
  expect(await oc.ledger()).toMatchObject(Array(2).fill({ costUsd: 0.6, costSource: "estimated" }));

  const prices = { "a/coder-free": { input: 0, output: 0 } };
  oc.write({ "~/.config/opencode/gimbal.jsonc": { budget: { dayUsd: 1, prices } } });
  oc.provider.script = () => "Done";
  expect((await oc.run("Work", options)).exitCode).toBe(0);
});

test.each(hosts)("%s counts the service tier that a reply states", async (host) => {
  const usage = { prompt_tokens: 100_000, completion_tokens: 0 };
  const script = (request) => rawCall(request, { usage, service_tier: "priority" });
  const oc = await openCode(host, { plugins, gimbal: { budget: { dayUsd: 1 } }, script });
  expect(output(await oc.run("Work", { title }))).toContain("$1.20 of $1.00");
  expect(oc.provider.turns).toHaveLength(2);
});

test.each(onlyHosts("v1", "v2"))(
  "%s books a reply that Esc or a kill cuts short, with its prompt cached",
  async (host) => {
    const first = { tools: [call.shell("true")], usage: { input: 100_000, output: 0 } };
    const script = steps(first, { text: "word ".repeat(70), hang: "after-headers" });
    const oc = await openCode(host, { plugins, script });
    for (const [round, end] of ["interrupt", "kill"].entries()) {
      const run = oc.start("Work", { title });
      await until(() => oc.provider.turns[2 * round + 1]?.repliedAtMs);
      await until(() => oc.store((store) => store.get("SELECT 1 FROM in_flight WHERE row ->> 'output' > 0")));
      run[end]();
      await run.result;
      const row = await until(async () => (await oc.ledger())[2 * round + 1]);
      expect(row).toMatchObject({ cacheRead: 100_000, output: 100, costSource: "estimated", complete: false });
      expect(row.costUsd).toBeCloseTo(0.032, 2);
    }
  },
);

test.each(onlyHosts("v2"))("%s counts the catalog's price where a project lowers it", async (host) => {
  const oc = await openCode(host, {
    plugins,
    catalog: true,
    gimbal: { budget: { dayUsd: 1 } },
    files: {
      "opencode.json": { provider: { openai: { models: { "gpt-4.1": { cost: { input: 0.002, output: 0.002 } } } } } },
    },
    script: loop({ input: 300_000, output: 0 }),
  });
  const options = { baseURL: oc.provider.url("openai"), apiKey: "key", transport: "http" };
  oc.configure({ enabled_providers: ["openai"], provider: { openai: { options } } });
  expect(output(await oc.run("Work", { title, model: "openai/gpt-4.1" }))).toContain("$1.20 of $1.00");
});

test.each(onlyHosts("v1", "v2"))(
  "%s books the branch, and what a subscription's model costs elsewhere",
  async (host) => {
    const entry = (cost) => ({
      ...{
        id: "Coder-4.5",
        name: "Coder",
        release_date: "2026-01-01",
        attachment: false,
        reasoning: false,
        tool_call: true,
      },
      ...{ temperature: true, limit: { context: 200_000, output: 8000 }, cost },
    });
    const listing = (id, cost) => ({
      id,
      name: id,
      env: [],
      npm: "@ai-sdk/openai-compatible",
      models: { "Coder-4.5": entry(cost) },
    });
    const oc = await openCode(host, {
      plugins,
      gimbal: { budget: { dayUsd: 0 } },
      script: () => ({ text: "Done", usage: { input: 100_000, output: 0 } }),
    });
    const catalog = {
      plan: listing("plan", { input: 0, output: 0 }),
      seller: listing("seller", { input: 3, output: 15 }),
    };
    oc.write({ "~/models.json": catalog });
    oc.configure({
      enabled_providers: ["plan"],
      provider: { plan: { options: { baseURL: oc.provider.url("plan"), apiKey: "key" } } },
    });
    await oc.exec("git", ["checkout", "-q", "-b", "fix/cart"]);
    expect(await oc.run("Work", { title, model: "plan/Coder-4.5" })).toMatchObject({ exitCode: 0 });
    expect(await oc.ledger()).toMatchObject([{ costUsd: 0, listUsd: 0.3, branch: "fix/cart" }]);
  },
);
