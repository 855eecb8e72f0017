import { expect, test } from "vitest";
import { crossValidated, score } from "../../bench/accuracy";
import { firstMessages, written } from "../../scripts/examples";
import { fit } from "../../scripts/fit";
import { shippedModel } from "./shipped-model";

test("the shipped weights are what training gives", () => {
  const { weights, scale } = fit([...firstMessages, ...written]);
  expect(scale).toBe(shippedModel.scale);
  // Processors may round the last bit differently.
  expect(weights.filter((weight, index) => Math.abs(weight - shippedModel.weights[index]) > 1)).toHaveLength(0);
});

test("it gets 70% of prompts that it was not trained on, and seldom sends heavy to fast", () => {
  const { accuracy, heavyToFast } = score(crossValidated());
  expect(accuracy).toBeGreaterThanOrEqual(0.7);
  expect(heavyToFast).toBeLessThanOrEqual(0.01);
});
