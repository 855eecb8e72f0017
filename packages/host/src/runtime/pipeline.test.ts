import { priceOf } from "@opencode-gimbal/core";
import { expect, test } from "vitest";
import { accessRules } from "./access";
import { TurnStopped } from "./faults";
import { mapStrings } from "./guard";
import { Pipeline } from "./pipeline";
import { describeCall } from "./tool-call";

const stage = (name, hooks, failsClosed = false) => ({ feature: { name, failsClosed, section: { key: name } }, hooks });
const broken = () => JSON.parse("{");

test("features are called by phase and then by name, whatever order they came in", async () => {
  const pipeline = new Pipeline(() => {});
  const phases = { a: "observe", c: "limit", b: "limit", d: "extend", e: "guard" };
  pipeline.stages = Object.entries(phases).map(([name, phase]) => ({
    feature: { name, phase },
    hooks: { beforeTool: () => name },
  }));
  expect(await pipeline.all("beforeTool", {})).toEqual(["e", "b", "c", "d", "a"]);
});

test("a fault is reported and skipped, unless a guard fails at a gate", async () => {
  const faults = [];
  const pipeline = new Pipeline(({ name }, moment) => faults.push(`${name} ${moment}`));
  pipeline.stages = [
    stage("guard-env", { beforeTool: broken, panel: broken }, true),
    stage("router", { chooseModel: broken }),
  ];

  expect(await pipeline.first("chooseModel", {})).toBeUndefined();
  expect(pipeline.allNow("panel", undefined)).toEqual([]);
  await expect(pipeline.first("beforeTool", {})).rejects.toBeInstanceOf(TurnStopped);
  expect(faults).toEqual(["router chooseModel", "guard-env panel", "guard-env beforeTool"]);
});

test("mapStrings copies only what changes, keeps classes, and leaves signatures and images", () => {
  class Message {}
  const image = { url: "data:image/png;base64,xx" };
  const message = Object.freeze(Object.assign(new Message(), { signature: "x", parts: [{ text: "x" }, image] }));
  const mapped = mapStrings(message, (text) => text.replaceAll("x", "y"));

  expect(mapped).toBeInstanceOf(Message);
  expect({ ...mapped }).toEqual({ signature: "x", parts: [{ text: "y" }, image] });
  expect(mapped.parts[1]).toBe(image);
});

test("a patch names every file that it touches", () => {
  const patchText =
    "*** Begin Patch\r\n*** Update File: a.ts\r\n*** Move to: .env\r\n*** Delete File: b c.ts\r\n*** End Patch";
  expect(describeCall({ id: "1", name: "apply_patch", input: { patchText } }, {}, "/p").paths).toEqual([
    "a.ts",
    ".env",
    "b c.ts",
  ]);
});

test("a reader is denied what the agent that asked may not read", () => {
  const asker = [
    { action: "read", resource: "private/*", effect: "ask" },
    { action: "edit", resource: "*", effect: "allow" },
  ];
  const rules = accessRules("read-only", asker);
  expect(rules.at(-1)).toEqual({ action: "read", resource: "private/*", effect: "deny" });
  expect(rules.map(({ action }) => action)).not.toContain("edit");
});

test("zero is a price only where someone states it", () => {
  const zero = [{ input: 0, output: 0 }];
  const known = [priceOf(zero, false), priceOf([], true), priceOf(zero, true)];
  expect(known.map(Boolean)).toEqual([false, false, true]);
});

test("cached tokens cost the input price where no cache price is stated", () => {
  const rates = { input: 3, output: 15, cacheRead: 3, cacheWrite: 3 };
  expect(priceOf([{ input: 3, output: 15 }], true)).toEqual(rates);
  expect(priceOf([{ input: 3, output: 15, cache: { read: 0, write: 0 } }], true)).toEqual(rates);
  expect(priceOf([{ input: 3, output: 15, cache: { read: 0.3 } }], true)).toEqual({ ...rates, cacheRead: 0.3 });
});
