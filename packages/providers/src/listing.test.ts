import fc from "fast-check";
import { expect, test } from "vitest";
import { fromLitellm, fromOpenAi } from "./listing";

test("LiteLLM's prices become dollars a million, and what it does not know is not taken for a no", () => {
  const known = {
    max_input_tokens: 200_000,
    input_cost_per_token: 3e-6,
    output_cost_per_token: 1.5e-5,
    supports_vision: true,
  };
  const data = [
    { model_group: "coder", mode: "chat", ...known, supports_function_calling: true },
    {
      model_group: "local",
      mode: null,
      max_input_tokens: null,
      input_cost_per_token: 0,
      supports_function_calling: false,
    },
    { model_group: "vectors", mode: "embedding" },
    { model_group: "openai/*" },
  ];
  const deployments = { data: [{ model_name: "coder", model_info: { cache_read_input_token_cost: 3e-7 } }] };
  expect(fromLitellm({ data }, deployments)).toMatchObject([
    {
      id: "coder",
      contextTokens: 200_000,
      images: true,
      price: { input: 3, output: 15, cacheRead: 0.3, cacheWrite: 3 },
    },
    { id: "local", contextTokens: 0, tools: true, price: undefined },
  ]);
});

test("a plain listing gives ids, and what a server adds is read", () => {
  const routed = {
    id: "org/big",
    context_length: 64_000,
    pricing: { prompt: "0.000001", completion: "0.000002" },
    supported_parameters: ["reasoning"],
  };
  expect(
    fromOpenAi({ data: [{ id: "small", max_model_len: 4096 }, routed, { id: "text-embedding-3" }] }),
  ).toMatchObject([
    { id: "small", contextTokens: 4096, outputTokens: 1024, tools: true, price: undefined },
    { id: "org/big", tools: false, reasoning: true, price: { input: 1, output: 2 } },
  ]);
});

test("no reply gives a model that OpenCode's config would refuse", () => {
  const key = fc.constantFrom(
    "id",
    "model_group",
    "name",
    "pricing",
    "context_length",
    "max_input_tokens",
    "input_cost_per_token",
  );
  const rows = fc.array(fc.dictionary(key, fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom("__proto__", "m"))));
  const holds = fc.property(rows, (data) => {
    for (const { id, contextTokens, outputTokens } of [...fromOpenAi({ data }), ...fromLitellm({ data }, data)]) {
      expect(id).not.toMatch(/^$|^__proto__$/);
      expect(Number.isSafeInteger(contextTokens) && outputTokens > 0).toBe(true);
    }
  });
  fc.assert(holds, { seed: 1, numRuns: 300 });
});
