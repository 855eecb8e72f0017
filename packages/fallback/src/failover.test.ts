import { openStore } from "@opencode-gimbal/core";
import { expect, test } from "vitest";
import { Failover } from "./failover";
import { section } from "./schema";

const info = (id, tools = true) => ({ id, provider: id[0], tools, contextTokens: 0, variants: [] });

async function setUp(chain) {
  const decisions = [];
  const host = {
    store: await openStore(":memory:"),
    cooldownKey: (model) => model,
    use() {},
    models: () => [info("a/m"), info("b/chat", false), info("b/m"), info("c/m")],
    decide: (decision) => decisions.push(decision),
  };
  const failover = new Failover(host, section.schema.parse({ chains: { "a/m": chain } }));
  const turn = { id: "turn", agent: "build", session: { id: "session" }, requested: { model: "a/m" } };
  const stepOn = (model) => ({ turn, purpose: "turn", model: { model }, needs: { tools: true } });
  const fail = (model, kind, status, source = "reply") => {
    const step = stepOn(model);
    const failure = { kind, status, retryAfterMs: null, source, text: "" };
    failover.noteFailure({ step }, failure);
    return failover.recover({ step, startedAtMs: Date.now() }, failure);
  };
  return { failover, stepOn, fail, decisions, store: host.store };
}

test("a backup that is skipped is recorded with its reason", async () => {
  const { fail, decisions } = await setUp(["b/chat", "b/m"]);
  expect(fail("a/m", "quota", 402)).toMatchObject({ action: "switch", to: { model: "b/m" } });
  expect(decisions[0].summary).toBe("The backup b/chat was skipped: it cannot call tools.");
});

test("an error in unknown words gets one backup's verdict, and gives no model a cooldown", async () => {
  const { fail, store } = await setUp(["b/m", "c/m"]);
  expect(fail("a/m", "bad_request", 400)).toMatchObject({ action: "switch", to: { model: "b/m" } });
  expect(fail("b/m", "bad_request", 400)).toBeUndefined();
  expect(store.all("SELECT * FROM cooldowns")).toEqual([]);
});

test("after an error in unknown words, a backup whose accounts are in cooldown is still asked, and none is waited for", async () => {
  const { fail } = await setUp(["b/m", "c/m"]);
  fail("a/m", "bad_request", 400);
  fail("b/m", "quota", undefined, "unsent");
  expect(fail("c/m", "rate_limit", 429)).toMatchObject({ action: "switch", to: { model: "b/m" }, lastResort: true });
  expect(fail("b/m", "quota", 402)).toMatchObject({ action: "stop" });
});

test("the time limits hold until a backup whose accounts are in cooldown has been asked", async () => {
  const { failover, stepOn, fail } = await setUp(["b/m"]);
  fail("a/m", "quota", undefined, "unsent");
  expect(failover.backups(stepOn("b/m"))).toBe("ready");
  expect(fail("b/m", "overloaded", 529)).toMatchObject({ to: { model: "a/m" }, lastResort: true });
  fail("a/m", "quota", 402);
  expect(failover.backups(stepOn("b/m"))).toBe("spent");
});

test("a model that an earlier step passed over without asking still gets its try", async () => {
  const { failover, stepOn, fail } = await setUp(["b/m"]);
  fail("a/m", "quota", undefined, "unsent");
  failover.stepFinished(stepOn("b/m"));
  expect(fail("b/m", "overloaded", 529)).toMatchObject({ action: "switch", to: { model: "a/m" } });
  expect(fail("a/m", "quota", undefined, "unsent")).toMatchObject({ to: { model: "a/m" }, lastResort: true });
});

test("a refusal on content never moves", async () => {
  const { fail } = await setUp(["b/m"]);
  expect(fail("a/m", "content_policy", 403)).toBeUndefined();
});
