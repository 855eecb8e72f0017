import { call, failure, hosts, inOrder, openCode, steps } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { asked } from "./setup";

const limited = (seconds) => failure(429, { headers: { "retry-after": String(seconds) } });
const echo = (word) => ({ tools: [call.shell(`echo ${word}`)] });
const withChains = (host, chains, options) =>
  openCode(host, { plugins: ["fallback"], gimbal: { fallback: { chains } }, ...options });

test.each(hosts)("%s: a short wait is sat out, and a dearer backup is left when the cooldown is over", async (host) => {
  const replies = inOrder(limited(1), echo("one"), limited(600), echo("two"), echo("three"), "Done");
  const script = async (request) => {
    if (request.index === 4) await oc.store((store) => store.run("UPDATE cooldowns SET until_ms = 1"));
    return replies(request);
  };
  const oc = await withChains(host, { "a/mid": ["a/big"] }, { script });
  expect((await oc.run("Work", { title: "t" })).exitCode).toBe(0);
  expect(asked(oc)).toEqual(["a/mid", "a/mid", "a/mid", "a/big", "a/big", "a/mid"]);
  expect((await oc.decisions()).map(({ kind }) => kind)).toEqual(expect.arrayContaining(["wait", "return"]));
});

test.each(hosts)("%s: a ceiling per minute goes to the backup, at the nearest effort", async (host) => {
  const message = "Request too large for model `mid` on tokens per minute (TPM): Limit 6000, Requested 12089";
  const tooLarge = failure(413, { body: { error: { message, type: "tokens", code: "rate_limit_exceeded" } } });
  const efforts = (...names) => ({
    models: { own: { variants: Object.fromEntries(names.map((name) => [name, { reasoningEffort: name }])) } },
  });
  const oc = await withChains(
    host,
    { "a/own": ["b/own"] },
    {
      providers: { a: efforts("max"), b: efforts("low", "high") },
      script: ({ provider }) => (provider === "a" ? tooLarge : "Done"),
    },
  );
  expect(await oc.run("Hi", { title: "t", model: "a/own", variant: "max" })).toMatchObject({
    exitCode: 0,
    stdout: "Done\n",
  });
  expect(asked(oc)).toEqual(["a/own", "b/own"]);
  expect((await oc.decisions())[0]).toMatchObject({ summary: expect.stringContaining("tokens per minute") });
  if (host !== "memory") expect(oc.provider.turns[1].body.reasoning_effort).toBe("high");
});

test.each(hosts)(
  "%s: a default model, or an agent's, that has left OpenCode's list gives way to its backup",
  async (host) => {
    const work = steps({ tools: [call.subagent("Look", { agent: "scout" })] }, "Done");
    const oc = await withChains(
      host,
      { "a/gone": ["b/mid"], "a/retired": ["c/small"] },
      {
        config: { model: "a/gone", agent: { scout: { mode: "subagent", description: "Looks", model: "a/retired" } } },
        script: (request) => (request.parentSessionId ? "Seen" : work(request)),
      },
    );
    expect(await oc.run("Hi", { title: "t" })).toMatchObject({ exitCode: 0, stdout: "Done\n" });
    expect(asked(oc)).toEqual(["b/mid", "c/small", "b/mid"]);
  },
);

test.each(hosts)("%s: refused keys get advice about keys, and half an answer is no success", async (host) => {
  const refused = failure(401, { body: { error: { message: "Incorrect API key provided" } } });
  const oc = await withChains(host, { "a/mid": ["b/mid"] }, { script: () => refused });
  const { exitCode, stderr } = await oc.run("Hi", { title: "t" });
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining("Check the key for a and b")]);

  oc.provider.script = inOrder({ text: ["The cause ", "is "], cut: "body" }, { text: [] });
  expect((await oc.run("Why?", { title: "t", model: "c/mid" })).exitCode).toBe(1);
});
