import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { activeCooldowns, clearCooldowns, readCooldown, writeCooldown } from "./cooldowns";
import { readDecisions, recordDecision } from "./decisions";
import { claimLease, releaseLease } from "./leases";
import { readLedger, recordStep } from "./ledger";
import { openStore } from "./open-store";

function newPath() {
  const folder = mkdtempSync(join(tmpdir(), "gimbal-store-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, "gimbal.db");
}

async function open(path = ":memory:") {
  const store = await openStore(path);
  onTestFinished(() => store.close());
  return store;
}

const row = {
  ...{ id: "1", atMs: 1_773_144_000_000, durationMs: 5, project: "p", agent: "build", purpose: "turn" },
  ...{ rootId: "r", parentId: null, sessionId: "r", turnId: "t", requestedModel: "a/x", model: "b/y", account: null },
  ...{ input: 1, output: 2, reasoning: 3, cacheRead: 4, cacheWrite: 5, costUsd: null, complete: false },
};

test("a step is booked once, in a file that only its owner can read", async () => {
  const path = newPath();
  const store = await open(path);
  expect([recordStep(store, row), recordStep(store, row)]).toEqual([true, false]);
  expect(readLedger(await open(path), "r")).toEqual([row]);
  expect(readLedger(store, "other")).toEqual([]);
  for (const file of [path, `${path}-wal`]) expect(statSync(file).mode & 0o777).toBe(0o600);
});

test("migrations run once each, and an older package works on a newer file", async () => {
  const store = await open();
  const scripts = ["CREATE TABLE t (a)", "ALTER TABLE t ADD b"];
  for (const count of [1, 2, 1, 2]) store.migrate("test", scripts.slice(0, count));
  expect(store.run("INSERT INTO t (a, b) VALUES (?, ?)", 1, null)).toBe(1);
});

test("a failed migration leaves nothing behind", async () => {
  const store = await open();
  expect(() => store.migrate("test", ["CREATE TABLE t (a)", "nonsense"])).toThrow();
  store.migrate("test", ["CREATE TABLE t (b)"]);
  expect(store.all("SELECT b FROM t")).toEqual([]);
});

test("a throw undoes a transaction, with those nested in it", async () => {
  const store = await open();
  const work = () => {
    store.transaction(() => recordStep(store, row));
    throw new Error("no");
  };
  expect(() => store.transaction(work)).toThrow("no");
  expect(readLedger(store)).toEqual([]);
});

test("an unusable folder gives a store in memory, and says how to mend it", async () => {
  const blocker = newPath();
  writeFileSync(blocker, "");
  const store = await open(join(blocker, "gimbal.db"));
  expect(store.fault).toEqual({ kind: "memory", message: expect.stringContaining("XDG_DATA_HOME") });
  expect(recordStep(store, row)).toBe(true);
});

test("a lease has one holder until it is released or runs out", async () => {
  const store = await open();
  const claim = (holder, nowMs) => claimLease(store, { name: "probe", holder, nowMs, durationMs: 10 });
  expect([claim("a", 0), claim("b", 9), claim("a", 9), claim("b", 18), claim("b", 19)]).toEqual([
    true,
    false,
    true,
    false,
    true,
  ]);
  releaseLease(store, { name: "probe", holder: "a" });
  expect(claim("a", 20)).toBe(false);
  releaseLease(store, { name: "probe", holder: "b" });
  expect(claim("a", 20)).toBe(true);
});

test("a cooldown outlives its end until it is cleared", async () => {
  const store = await open();
  const cooldown = { key: "k", label: "a/x", kind: "quota", sinceMs: 0, untilMs: 10, strikes: 2 };
  writeCooldown(store, cooldown);
  expect([activeCooldowns(store, 9), activeCooldowns(store, 10)]).toEqual([[cooldown], []]);
  expect(readCooldown(store, "k")).toEqual(cooldown);
  expect(clearCooldowns(store)).toBe(1);
});

test("the newest decisions come back oldest first", async () => {
  const store = await open();
  const base = { project: "p", rootId: "r", sessionId: null, turnId: null, feature: "f", kind: "k", notice: null };
  const decisions = [1, 2, 3].map((atMs) => ({ ...base, atMs, summary: "s", facts: { atMs } }));
  for (const decision of decisions) recordDecision(store, decision);
  expect(readDecisions(store, { rootId: "r", limit: 2 })).toEqual(decisions.slice(1));
});

test("processes that start together on a new file lose no write, and one gets the lease", async () => {
  const path = newPath();
  const script = `
    const { openStore, claimLease } = await import(${JSON.stringify(new URL("../index.ts", import.meta.url))});
    const store = await openStore(${JSON.stringify(path)});
    store.migrate("test", ["CREATE TABLE counter (n); INSERT INTO counter VALUES (0)"]);
    for (let i = 0; i < 50; i++) {
      store.transaction(() => store.run("UPDATE counter SET n = ?", store.get("SELECT n FROM counter").n + 1));
    }
    console.log(claimLease(store, { name: "l", holder: String(process.pid), nowMs: Date.now(), durationMs: 1e6 }));`;
  const run = () =>
    promisify(execFile)(process.execPath, ["--import=tsx", "--input-type=module", "-e", script], { env: {} });
  const outputs = await Promise.all([run(), run(), run()]);
  expect(outputs.map(({ stdout }) => stdout.trim()).sort()).toEqual(["false", "false", "true"]);
  expect((await open(path)).all("SELECT n FROM counter")).toEqual([{ n: 150 }]);
});
