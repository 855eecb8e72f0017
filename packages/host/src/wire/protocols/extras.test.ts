import { expect, test } from "vitest";
import { noteExtras } from "./extras";

const search = { type: "response.output_item.done", item: { type: "web_search_call", action: { type: "search" } } };
const advice = { type: "advisor_message", model: "opus", input_tokens: 7, output_tokens: 9 };

test.each([
  [
    "the tier that was granted, not asked for",
    [{ response: { service_tier: "priority" } }, { response: { service_tier: "default" } }],
    {},
  ],
  ["OpenAI's flex tier", [{ service_tier: "flex" }], { tier: "flex" }],
  ["Gemini's priority", [{ usageMetadata: { trafficType: "ON_DEMAND_PRIORITY" } }], { tier: "priority" }],
  [
    "Anthropic's fast mode and region",
    [{ message: { usage: { speed: "fast", inference_geo: "us" } } }],
    { tier: "fast", isUsOnly: true },
  ],
  [
    "Anthropic's searches, counted once",
    Array(2).fill({ usage: { server_tool_use: { web_search_requests: 10 } } }),
    { searchesUsd: 0.1 },
  ],
  ["OpenAI's searches", [search, search, { ...search, type: "response.output_item.added" }], { searchesUsd: 0.02 }],
  [
    "Google's queries",
    [{ candidates: [{ groundingMetadata: { webSearchQueries: ["a", "b"] } }] }],
    { searchesUsd: 0.028 },
  ],
  [
    "an advisor's pass",
    [{ usage: { iterations: [advice] } }],
    { advisor: "opus", advisorTokens: expect.objectContaining({ input: 7, output: 9 }) },
  ],
])("notes %s", (_name, events, want) => {
  const extras = {};
  for (const event of events) noteExtras(extras, event);
  expect(extras).toEqual(want);
});
