import { call, failure, hosts, inOrder, openCode } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";

const pools = { a: ["one", "two"].map((name, priority) => ({ name, priority, apiKey: `made-up-${name}` })) };

test.each(hosts)("%s: reasoning that one key's organisation encrypted is never sent with another key", async (host) => {
  const think = { reasoning: "Hm", tools: [call.shell("echo hi")] };
  const oc = await openCode(host, {
    plugins: ["multi-auth"],
    gimbal: { multiAuth: { pools } },
    providers: { a: { protocol: "responses", models: { mid: { reasoning: true } } } },
    config: { provider: { a: { models: { mid: { options: { store: false } } } } } },
    script: inOrder(think, failure(429, { headers: { "retry-after": "5" } }), "Done"),
  });
  expect((await oc.run("Work", { title: "t" })).exitCode).toBe(0);
  expect((await oc.run("More", { continue: true })).exitCode).toBe(0);
  const sent = oc.provider.turns
    .slice(1)
    .map(({ apiKey, rawBody }) => [apiKey, /"type":"reasoning"|"rs_/.test(rawBody)]);
  expect(sent).toEqual([
    ["made-up-one", true],
    ["made-up-two", false],
    ["made-up-two", false],
  ]);
});

test.each(hosts)("%s: one model's spent quota leaves the pool's other models in use", async (host) => {
  const spent = failure(429, { body: { error: { message: "Quota exceeded: requests per day for this model" } } });
  const oc = await openCode(host, {
    plugins: ["multi-auth", "fallback"],
    gimbal: { multiAuth: { pools }, fallback: { chains: { "a/mid": ["a/small", "b/big"] } } },
    script: ({ modelId }) => (modelId === "a/mid" ? spent : "Done"),
  });
  expect((await oc.run("Work", { title: "t" })).exitCode).toBe(0);
  expect(oc.provider.turns.map(({ modelId }) => modelId)).toEqual(["a/mid", "a/mid", "a/small"]);
});
