import { expect, test } from "vitest";
import { estimatePrompt, sizeOf } from "./prompt-estimate";
import { priceStep } from "./step-cost";

const NONE = { input: 0, output: 0, reasoning: 0, cacheRead: 0, cacheWrite: 0 };
const rates = { input: 3, output: 15, cacheRead: 0.3, cacheWrite: 3.75 };
const price = { ...rates, longContext: [{ aboveTokens: 200_000, ...rates, input: 6, cacheWrite: 7.5 }] };
const facts = ({ tokens = {}, complete = true, body = "", ...usage }) => ({
  usage: { tokens: { ...NONE, ...tokens }, usageReported: Object.keys(tokens).length > 0, ...usage },
  complete,
  estimatePrompt: () => ({ input: sizeOf(body), cacheRead: 0 }),
});

test.each([
  ["a stated cost wins over the list price", { tokens: { input: 1000 }, statedCostUsd: 1.75 }, 1.75, "stated"],
  ["reported tokens cost their list price", { tokens: { input: 100_000, output: 1000 } }, 0.315, "listed"],
  ["a long prompt costs the long rates", { tokens: { input: 250_000 } }, 1.5, "listed"],
  [
    "an hour's cache costs twice the input",
    { tokens: { cacheWrite: 2000 }, hourCacheWriteTokens: 1000 },
    0.00975,
    "listed",
  ],
  ["no usage is estimated from the text", { body: "word ".repeat(700), outputLetters: 350 }, 0.0045, "estimated"],
  ["a picture is not counted by its base64", { body: "A".repeat(1e6) }, 0.0045, "estimated"],
  [
    "output that was cut before its count is estimated",
    { tokens: { input: 1000, output: 1 }, complete: false, outputLetters: 350 },
    0.0045,
    "estimated",
  ],
  ["the priority tier costs double", { tokens: { input: 100_000 }, tier: "priority" }, 0.6, "estimated"],
  ["inference in the US costs a tenth more", { tokens: { input: 100_000 }, isUsOnly: true }, 0.33, "estimated"],
  ["searches are added", { tokens: { input: 100_000 }, searchesUsd: 0.1 }, 0.4, "estimated"],
])("%s", (_name, given, usd, costSource) => {
  expect(priceStep(facts(given), { usual: price })).toMatchObject({ costUsd: expect.closeTo(usd, 9), costSource });
});

test("a model with no price is counted at a cautious one, and marked", () => {
  const cost = priceStep(facts({ tokens: { input: 100_000 } }), { usual: undefined });
  expect(cost).toMatchObject({ costUsd: 1.5, costSource: "estimated" });
});

test("a tier and an advisor cost what the catalog lists for them", () => {
  const tokens = { input: 100_000 };
  const prices = { usual: price, ofTier: { ...rates, input: 5 }, ofAdvisor: { ...rates, input: 10 } };
  expect(priceStep(facts({ tokens, tier: "fast" }), prices)).toMatchObject({ costUsd: 0.5, costSource: "listed" });
  expect(
    priceStep(facts({ tokens, advisorTokens: { ...NONE, ...tokens } }), { ...prices, ofTier: undefined }).costUsd,
  ).toBe(1.3);
});

test.each([
  [
    "is the last one, still cached, and what was added",
    100_200,
    { isCached: true },
    { input: 2000, cacheRead: 100_000 },
  ],
  ["is all fresh on a cold cache", 100_200, { isCached: false }, { input: 102_000, cacheRead: 0 }],
  [
    "grows by the last reply in a new process",
    100_200,
    { isCached: true, size: undefined },
    { input: 200, cacheRead: 100_000 },
  ],
  ["is taken from the text after a compaction", 0, { isCached: true }, { input: 122_000, cacheRead: 0 }],
])("an uncounted prompt %s", (_name, contextTokens, last, want) => {
  expect(estimatePrompt({ size: 122_000, contextTokens }, { tokens: 100_000, size: 120_000, ...last })).toEqual(want);
});
