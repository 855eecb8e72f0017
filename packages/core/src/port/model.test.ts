import { expect, test } from "vitest";
import { costUsd, splitModelId, unmetNeed } from "./model";

const rates = (input) => ({ input, output: input * 5, cacheRead: input / 10, cacheWrite: input * 1.25 });
const none = { input: 0, output: 0, reasoning: 0, cacheRead: 0, cacheWrite: 0 };

test("each token class has its own rate, and reasoning costs what output does unless it has one", () => {
  const tokens = { input: 1e6, output: 2e6, reasoning: 3e6, cacheRead: 10e6, cacheWrite: 4e6 };
  expect(costUsd(tokens, rates(1))).toBeCloseTo(1 + 10 + 15 + 1 + 5);
  expect(costUsd(tokens, { ...rates(1), reasoning: 0 })).toBeCloseTo(1 + 10 + 1 + 5);
});

test.each([
  [200_000, 5],
  [200_001, 10],
  [500_001, 15],
])("a prompt of %i tokens, cache included, sets the rate of the whole request", (cacheRead, outputRate) => {
  const longContext = [
    { ...rates(2), cacheRead: 0, aboveTokens: 200_000 },
    { ...rates(3), cacheRead: 0, aboveTokens: 500_000 },
  ];
  expect(costUsd({ ...none, cacheRead, output: 1e6 }, { ...rates(1), cacheRead: 0, longContext })).toBe(outputRate);
});

test("only the first slash separates provider and model", () => {
  expect(splitModelId("a/org/name:free")).toEqual({ provider: "a", name: "org/name:free" });
});

test("a model fits up to its window, and an unknown window fits anything", () => {
  const model = { tools: true, images: false, contextTokens: 100 };
  const needs = { tools: true, images: false, contextTokens: 100 };
  expect(unmetNeed(model, needs)).toBeUndefined();
  expect(unmetNeed(model, { ...needs, images: true })).toBe("images");
  expect(unmetNeed(model, { ...needs, contextTokens: 101 })).toBe("window");
  expect(unmetNeed({ ...model, contextTokens: 0 }, { ...needs, contextTokens: 1e9 })).toBeUndefined();
});
