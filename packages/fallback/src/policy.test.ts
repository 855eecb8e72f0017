import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { nearestEffort } from "./candidates";
import { chainOf, unknownNames } from "./chains";
import { coolDown, isDueForProbe } from "./cooldown";
import { firstHealthy, whenAllAreDown } from "./next-move";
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

describe("chainOf", () => {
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
    expect(chainOf(chains, { model: origin }, { agent, requested }).map(({ model }) => model)).toEqual(want);
  });

  test("any graph of chains ends, and holds only the origin and models that the user named", () => {
    const id = fc.constantFrom("a/1", "a/2", "b/1", "b/2", "c/1");
    const anyChains = fc.dictionary(fc.oneof(id, fc.constantFrom("*", "a/*")), fc.array(id));
    const holds = fc.property(anyChains, id, (written, origin) => {
      const [first, ...rest] = chainOf(written, { model: origin }, { agent: "build", requested: origin }).map(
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

test.each([
  ["high", ["low", "medium", "high"], "high"],
  ["max", ["low", "high", "xhigh"], "xhigh"],
  ["high", ["none", "thinking"], "thinking"],
  ["low", ["high", "max"], "high"],
  ["deep", ["low", "high"], undefined],
  ["high", [], undefined],
])("effort %s becomes, of %j, %s", (wanted, offered, want) => {
  expect(nearestEffort(wanted, offered)).toBe(want);
});

test.each([
  ...["rate_limit", "quota", "overloaded", "model_unavailable"].map((kind) => [failure(kind), "move-on"]),
  [failure("auth", { text: "Invalid API key" }), "move-on"],
  [failure("auth", { status: 403 }), "try-backup"],
  [failure("bad_request"), "try-backup"],
  [failure("server", { source: "empty" }), "try-backup"],
  [failure("context_overflow"), "compact"],
  [failure("content_policy"), "leave"],
  [failure("server"), "retry-once"],
  [failure("server", { source: "network" }), "retry-once"],
  [failure("overloaded", { status: 503 }), "retry-once"],
  [failure("overloaded", { status: 503, retryAfterMs: 60_000 }), "move-on"],
  [failure("server", { source: "silence" }), "move-on"],
  [failure("bad_request", { status: 418 }), "move-on"],
  [failure("content_policy", { text: "Usage Limit" }), "move-on"],
])("%j: %s", (failed, want) => {
  expect(
    reactionTo(failed, { moveOnStatuses: [418], moveOnPatterns: ["usage.?limit"], tryBackupOnUnknownErrors: true }),
  ).toBe(want);
});

test("the try on a backup after an unknown error can be switched off", () => {
  const rules = { moveOnStatuses: [], moveOnPatterns: [], tryBackupOnUnknownErrors: false };
  expect(reactionTo(failure("bad_request"), rules)).toBe("leave");
});

describe("coolDown", () => {
  const cool = (failed, earlier?, sentAtMs = 5) =>
    coolDown({ key: "k", label: "a/big" }, earlier, { failure: failed, sentAtMs, nowMs: 0 });
  test.each([
    { name: "follows the provider's reset", failed: failure("rate_limit", { retryAfterMs: 600_000 }), want: 600_000 },
    { name: "lasts at least a second", failed: failure("rate_limit", { retryAfterMs: 0 }), want: 1000 },
    { name: "doubts a short wait for a quota", failed: failure("quota", { retryAfterMs: 20_000 }), want: 5 * MINUTE },
    { name: "starts at a minute", failed: failure("overloaded"), want: MINUTE },
    { name: "doubles", failed: failure("server"), earlier: { strikes: 2, sinceMs: 0 }, want: 4 * MINUTE },
    { name: "stops doubling", failed: failure("server"), earlier: { strikes: 5000, sinceMs: 0 }, want: 15 * MINUTE },
    { name: "counts one fault once", failed: failure("server"), earlier: { strikes: 1, sinceMs: 9 }, want: MINUTE },
    { name: "is long for what does not pass", failed: failure("quota"), want: 15 * MINUTE },
  ])("$name", ({ failed, earlier, want }) => expect(cool(failed, earlier).untilMs).toBe(want));

  test("a probe is due at the end, or after 15 minutes of a longer cooldown", () => {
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
  const candidate = (name, rest = {}) => ({ choice: { model: name }, ...rest });
  const brief = (name, resetAtMs?) => candidate(name, { failure: { mayPass: true, source: "reply", resetAtMs } });
  const spent = (name, resetAtMs?) => candidate(name, { failure: { mayPass: false, source: "reply", resetAtMs } });
  const fresh = { sinceMs: 0, switches: 1, detours: 0, made: {} };
  const empty = candidate("a", { failure: { source: "empty" } });
  const HOUR = 60 * MINUTE;

  test("passes over the unfit, the failed and those in cooldown", () => {
    const all = [candidate("a", { unfit: "images" }), brief("b"), candidate("c", { cooldown: {} }), candidate("d")];
    expect(firstHealthy(all, () => false).choice.model).toBe("d");
    expect(firstHealthy(all, () => true).choice.model).toBe("c");
  });
  test.each([
    ["tries what this turn has not", [brief("a"), candidate("c", { cooldown: {} })], {}, "send backup c"],
    ["goes back to the first model in an outage", [brief("a"), brief("b")], {}, "send retry a 2000"],
    ["stays with a backup whose trouble may pass", [spent("a"), brief("b")], {}, "send retry b 2000"],
    ["hands over once each move is made up for", [brief("a"), brief("b")], { made: { retry: 2 } }, "hand-over a"],
    ["takes the nearer reset", [brief("a", MINUTE), brief("b", 800)], {}, "send retry b 800"],
    ["returns to the first after two detours", [brief("a", MINUTE), brief("b")], { detours: 2 }, "pause wait a 60000"],
    ["stops when nothing will pass", [spent("a"), spent("b", HOUR)], {}, "stop"],
    ["stops at maxWaitSeconds", [brief("a"), brief("b", 5000)], { maxWaitMs: 1000 }, "stop"],
    [
      "holds the request once moves have used up the pauses",
      [brief("a", MINUTE)],
      { made: { wait: 8 } },
      "send wait a 60000",
    ],
    ["stops after ten waits", [brief("a", MINUTE)], { made: { wait: 10 } }, "stop"],
    [
      "asks a model whose accounts are in cooldown",
      [spent("a"), { ...spent("c"), unasked: true }],
      {},
      "send last-resort c",
    ],
    [
      "asks that model before it retries another",
      [brief("a"), { ...spent("c"), unasked: true }],
      {},
      "send last-resort c",
    ],
    [
      "retries another first once that model has had its try in this turn",
      [brief("a"), { ...spent("c"), unasked: true, failedEarlier: true }],
      {},
      "send retry a 2000",
    ],
    ["asks again after an empty reply", [empty], {}, "send empty a 250"],
    ["stops after the third empty reply", [empty], { made: { empty: 2 } }, "stop"],
    [
      "pauses until the earliest reset",
      [spent("a", 5 * HOUR), spent("b", HOUR)],
      { waitForResetMs: 6 * HOUR },
      `pause wait b ${HOUR}`,
    ],
    ["does not pause for longer than allowed", [spent("a", 7 * HOUR)], { waitForResetMs: 6 * HOUR }, "stop"],
  ])("%s", (_name, all, given, want) => {
    const { kind, reason, choice, delayMs } = whenAllAreDown(
      all,
      { ...fresh, ...given },
      { nowMs: 0, waitForResetMs: 0, ...given },
    );
    expect([kind, reason, choice?.model, delayMs].filter(Boolean).join(" ")).toBe(want);
  });
});
