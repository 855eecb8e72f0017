import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { lineUp, proposeChain, unknownNames } from "./chains";
import { coolDown, isDueForProbe } from "./cooldown";
import { firstHealthy, lastResort } from "./next-move";
import { reactionTo } from "./reaction";

const MINUTE = 60_000;
const model = (id, output = 1, rest = {}) => ({
  id,
  provider: id.split("/")[0],
  tools: true,
  variants: [],
  price: { output },
  ...rest,
});
const failure = (kind, rest = {}) => ({ kind, retryAfterMs: null, source: "reply", text: "", ...rest });

describe("lineUp", () => {
  const chains = {
    "agent:plan": ["p/1"],
    "a/big": ["m/1"],
    "a/*": ["w/1"],
    "gimbal/auto": ["v/1"],
    "*": ["s/1"],
    "a/solo": [],
  };
  test.each([
    { name: "an agent's chain wins", origin: "a/big", agent: "plan", want: ["a/big", "p/1"] },
    { name: "then the model's, and then the backup's own", origin: "a/big", want: ["a/big", "m/1", "s/1"] },
    { name: "then the selected virtual model's", origin: "a/mid", requested: "gimbal/auto", want: ["a/mid", "v/1"] },
    { name: "then the provider's", origin: "a/org/name:free", want: ["a/org/name:free", "w/1", "s/1"] },
    { name: "an empty chain means no backup", origin: "a/solo", want: ["a/solo"] },
  ])("$name", ({ origin, agent = "build", requested = origin, want }) => {
    expect(lineUp(chains, { model: origin }, { agent, requested }).map(({ model }) => model)).toEqual(want);
  });

  test("any graph of chains ends, and holds only the origin and models that the user named", () => {
    const id = fc.constantFrom("a/1", "a/2", "b/1", "b/2", "c/1");
    const anyChains = fc.dictionary(fc.oneof(id, fc.constantFrom("*", "a/*")), fc.array(id));
    const holds = fc.property(anyChains, id, (written, origin) => {
      const [first, ...rest] = lineUp(written, { model: origin }, { agent: "build", requested: origin }).map(
        ({ model }) => model,
      );
      expect(first).toBe(origin);
      expect(new Set([first, ...rest]).size).toBe(rest.length + 1);
      expect(Object.values(written).flat()).toEqual(expect.arrayContaining(rest));
    });
    fc.assert(holds, { seed: 1 });
  });
});

test("unknown models and variants are named with near matches", () => {
  const chains = { "a/bgi": [{ model: "a/big", variant: "hihg" }, "zzzzzz/qqqqqq"], "a/*": [], "agent:x": [] };
  expect(unknownNames(chains, [model("a/big", 1, { variants: ["high"] })])).toEqual([
    expect.stringMatching(/"a\/bgi".*Did you mean "a\/big"/),
    expect.stringMatching(/"hihg".*Did you mean "high"/),
    expect.stringMatching(/"zzzzzz\/qqqqqq".*opencode models/),
  ]);
});

test("a proposal stays with the provider, nearest in price first, and needs tools", () => {
  const models = [
    model("a/big", 75),
    model("b/big", 75),
    model("a/tiny", 1),
    model("a/mid", 15),
    model("a/chat", 70, { tools: false }),
  ];
  expect(proposeChain("a/big", models)).toEqual(["a/mid", "a/tiny"]);
});

test.each([
  ...["rate_limit", "quota", "overloaded", "auth", "model_unavailable"].map((kind) => [failure(kind), "move-on"]),
  ...["context_overflow", "bad_request", "content_policy"].map((kind) => [failure(kind), "leave"]),
  [failure("server"), "retry-once"],
  [failure("server", { source: "network" }), "retry-once"],
  [failure("overloaded", { status: 503 }), "retry-once"],
  [failure("overloaded", { status: 503, retryAfterMs: 60_000 }), "move-on"],
  [failure("server", { source: "silence" }), "move-on"],
  [failure("bad_request", { status: 418 }), "move-on"],
  [failure("content_policy", { text: "Usage Limit" }), "move-on"],
])("%j: %s", (failed, want) => {
  expect(reactionTo(failed, { moveOnStatuses: [418], moveOnPatterns: ["usage.?limit"] })).toBe(want);
});

describe("coolDown", () => {
  const cool = (failed, earlier?, sentAtMs = 5) =>
    coolDown({ key: "k", label: "a/big" }, earlier, { failure: failed, sentAtMs, nowMs: 0 });
  test.each([
    { name: "follows the provider's reset", failed: failure("rate_limit", { retryAfterMs: 600_000 }), want: 600_000 },
    { name: "rests at least a second", failed: failure("rate_limit", { retryAfterMs: 0 }), want: 1000 },
    { name: "starts at a minute", failed: failure("overloaded"), want: MINUTE },
    { name: "doubles", failed: failure("server"), earlier: { strikes: 2, sinceMs: 0 }, want: 4 * MINUTE },
    { name: "stops doubling", failed: failure("server"), earlier: { strikes: 5000, sinceMs: 0 }, want: 15 * MINUTE },
    { name: "counts one fault once", failed: failure("server"), earlier: { strikes: 1, sinceMs: 9 }, want: MINUTE },
    { name: "is long for what does not pass", failed: failure("quota"), want: 15 * MINUTE },
  ])("$name", ({ failed, earlier, want }) => expect(cool(failed, earlier).untilMs).toBe(want));

  test("a probe is due at the end, or after 15 minutes of a longer rest", () => {
    const due = (untilMs, nowMs) => isDueForProbe({ sinceMs: 0, untilMs }, nowMs);
    expect([due(500, 499), due(500, 500), due(1e9, 15 * MINUTE - 1), due(1e9, 15 * MINUTE)]).toEqual([
      false,
      true,
      false,
      true,
    ]);
  });
});

describe("the next move", () => {
  const candidate = (name, untilMs?, rest = {}) => ({
    choice: { model: name },
    cooldown: untilMs && { untilMs },
    ...rest,
  });
  const limits = { nowMs: 0, maxWaitMs: 1000, waits: 0 };
  const down = [candidate("a", 5000, { failed: "now" }), candidate("b", 800, { failed: "now" })];

  test("passes over the unfit, the failed and the cooling", () => {
    const all = [candidate("a", undefined, { unfit: "images" }), down[0], candidate("c", 9), candidate("d")];
    expect(firstHealthy(all, () => false).choice.model).toBe("d");
    expect(firstHealthy(all, () => true).choice.model).toBe("c");
  });
  test.each([
    {
      name: "tries what this turn has not",
      all: [...down, candidate("c", 9000)],
      want: { kind: "use", choice: { model: "c" } },
    },
    { name: "waits for the nearest reset", all: down, want: { kind: "wait", choice: { model: "b" }, delayMs: 800 } },
    { name: "stops when none is near", all: [down[0]], want: { kind: "stop" } },
    {
      name: "asks a model whose accounts rest before it stops",
      all: [down[0], candidate("c", 9000, { failed: "now", unasked: true })],
      want: { kind: "insist", choice: { model: "c" } },
    },
    { name: "stops after three waits", all: down, waits: 3, want: { kind: "stop" } },
  ])("$name", ({ all, waits = 0, want }) => expect(lastResort(all, { ...limits, waits })).toEqual(want));
});
