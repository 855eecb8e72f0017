import { once } from "node:events";
import { cpSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { call, failure, hosts, onlyHosts, openCode, steps, summary } from "@opencode-gimbal/testkit";
import { expect, onTestFinished, test } from "vitest";
import { CONFIG, gimbal } from "./run-gimbal";

const DATA = "~/.local/share/opencode";
const json = async (oc, words) => JSON.parse((await gimbal(oc, `${words} --json`)).stdout);
/** With the prompt as an argument, which OpenCode puts in quotes. */
const runAsTyped = (oc, host, ...words) =>
  oc.exec(oc.binary, ["run", ...(host === "v1" ? [] : ["--standalone"]), ...words]);

test.each(hosts)("%s: one init puts OpenCode on Auto, and a turn outlives its provider", async (host) => {
  const oc = await openCode(host, {
    config: { agent: { plan: { model: "a/big" } } },
    script: ({ provider }) => (provider === "a" ? failure(503) : "Done"),
  });
  const original = oc.read(`${CONFIG}/opencode.json`);
  const init = await gimbal(oc, "init --yes --auto --backup b");
  expect(init).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/a\/big \(\$15 \/ \$75\) +backup b\/big/) });
  expect(JSON.parse(oc.read(`${CONFIG}/opencode.json`)).agent.plan.model).toBe("gimbal/auto");

  const run = await runAsTyped(oc, host, "Fix the race condition in the checkout worker");
  expect(run).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("Done") });
  expect([...new Set(oc.provider.turns.map(({ modelId }) => modelId))]).toEqual(["a/mid", "b/mid"]);
  expect((await gimbal(oc, "why --markdown")).stdout).toMatch(
    /\| b\/mid \| 1 \|.*### Route\n\n- .*baseline.*### Failovers\n\n- .*b\/mid/s,
  );

  expect((await gimbal(oc, "init --remove")).stdout).toContain("Pick another with /models");
  expect(oc.read(`${CONFIG}/opencode.json`)).toBe(original);
});

test.each(hosts)("%s: the first init discovers LiteLLM's models, then proposes", async (host) => {
  const data = [1, 3, 15].map((usd) => ({
    model_group: `costs-${usd}`,
    mode: "chat",
    supports_function_calling: true,
    input_cost_per_token: usd / 1e6,
    output_cost_per_token: (usd * 5) / 1e6,
  }));
  const server = createServer((_request, response) => response.end(JSON.stringify({ data })));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const oc = await openCode(host);
  const options = { baseURL: `http://127.0.0.1:${server.address().port}/v1`, apiKey: "made-up" };
  const provider = { litellm: { npm: "@ai-sdk/openai-compatible", options } };
  oc.write({ [`${CONFIG}/opencode.json`]: { enabled_providers: ["litellm"], provider } });
  expect((await gimbal(oc, "init --yes")).stdout).toContain("heavy   litellm/costs-15 ($15 / $75)");
});

test.each(onlyHosts("v2"))("imported history is what the provider served to both lines, to the token", async () => {
  let served = 0;
  let requests = 0;
  const billed = (script) => async (request) => {
    const reply = await script(request);
    const usage = { input: 1000 + requests++, output: 20, reasoning: 3, cacheRead: 500 };
    // A full window, so that the next message is compacted first.
    if (request.purpose === "turn" && JSON.stringify(request.body.messages.at(-1)).includes("Fill"))
      usage.input = 195_000;
    // OpenCode 1 keeps no record of what a title used.
    if (request.purpose === "title" && JSON.stringify(request.body).includes("title generator")) return reply;
    served += usage.input + 523;
    return { ...(typeof reply === "string" ? { text: reply } : reply), usage };
  };
  const delegate = steps({ tools: [call.subagent("Look around")] }, "Done");
  const script = billed((request) => {
    if (request.purpose !== "turn") return summary("Work");
    return JSON.stringify(request.body.messages.at(-1)).includes("Delegate") ? delegate(request) : "Done";
  });

  const one = await openCode("v1", { script, scriptTitles: true });
  await one.run("Fill the window");
  await one.run("Delegate", { continue: true });
  await runAsTyped(one, "v1", "--continue", "--fork", "Go on");
  expect((await gimbal(one, "usage")).stdout).toContain('Run "gimbal history import"');
  expect((await json(one, "history import")).tokens).toBe(served);

  const two = await openCode("v2", { script, scriptTitles: true });
  rmSync(two.path(DATA), { recursive: true, force: true });
  cpSync(one.path(DATA), two.path(DATA), { recursive: true });
  await two.run("Fill the window");
  await two.run("Delegate", { continue: true });
  await runAsTyped(two, "v2", "--continue", "--fork", "Go on");
  expect((await json(two, "history import")).tokens).toBe(served);

  await gimbal(two, "init --yes");
  await two.run("Under Gimbal", { continue: true });
  expect((await json(two, "history import")).added).toBe(0);
  expect(await json(two, "usage")).toMatchObject({ total: { tokens: served }, conversationsToImport: 0 });

  const before = two.provider.turns.length;
  const replay = await gimbal(two, "history replay");
  expect(replay.stdout).toMatch(/Always a\/mid .*In normal mode, Auto would have cost/s);
  expect(two.provider.turns).toHaveLength(before);
});
