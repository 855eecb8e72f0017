import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { loadDriver } from "./driver";
import { noteInFlight } from "./in-flight";
import { bookStep, readLedger, recordStep } from "./ledger";
import { openStore } from "./open-store";

const PAGE = 4096;
const row = (n, atMs = Date.now()) => ({
  ...{ id: `step-${n}`, atMs, durationMs: 5, project: "p", agent: "build", purpose: "turn", account: null },
  ...{ rootId: "r", parentId: null, sessionId: "r", turnId: "t", requestedModel: "a/x", model: "a/x" },
  ...{ input: 1, output: 2, reasoning: 3, cacheRead: 4, cacheWrite: 5, costUsd: 1, complete: true },
});

async function open(path) {
  const store = await openStore(path);
  onTestFinished(() => store.close());
  return store;
}

/** A store with every page in the main file, at a path that no connection has open. */
async function filled(count, write = bookStep) {
  const folder = fs.mkdtempSync(join(tmpdir(), "gimbal-damage-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  const store = await open(join(folder, "first/gimbal.db"));
  store.migrate("test", [
    "CREATE TABLE notes (name TEXT PRIMARY KEY) WITHOUT ROWID; INSERT INTO notes VALUES ('kept')",
  ]);
  store.transaction(() => Array.from({ length: count }, (_, n) => write(store, row(n))));
  store.all("PRAGMA wal_checkpoint(TRUNCATE)");
  const filter = (file) => !/-(wal|shm)$/.test(file);
  fs.cpSync(join(folder, "first"), join(folder, "second"), { recursive: true, filter });
  return join(folder, "second/gimbal.db");
}

function overwrite(path, at, length, byte = 0) {
  fs.writeFileSync(path, fs.readFileSync(path).fill(byte, at, Math.min(at + length, fs.statSync(path).size)));
}

test("a file whose header is zeroed loses nothing, and is kept as it was", async () => {
  const path = await filled(300, recordStep);
  overwrite(path, 0, 100);
  const damaged = fs.readFileSync(path);
  const store = await open(path);
  const aside = fs.readdirSync(dirname(path)).find((name) => /damaged-\d+$/.test(name));

  expect(store.fault).toEqual({ kind: "replaced", message: expect.stringContaining(aside) });
  expect(fs.readFileSync(join(dirname(path), aside)).equals(damaged)).toBe(true);
  expect(readLedger(store).map(({ id }) => id)).toEqual(Array.from({ length: 300 }, (_, n) => `step-${n}`));
  store.migrate("test", ["nonsense, which has run already"]);
  expect(store.all("SELECT name FROM notes")).toEqual([{ name: "kept" }]);
  expect((await open(path)).fault).toBeUndefined();
});

test("with no copy of the ledger, a damaged page costs its own rows, and caps are told until a person accepts it", async () => {
  const path = await filled(1000, recordStep);
  const bytes = fs.readFileSync(path);
  const pages = Array.from({ length: bytes.length / PAGE }, (_, page) => page * PAGE);
  const leaf = pages.find((start) => bytes[start] === 13 && bytes.subarray(start, start + PAGE).includes("step-500"));
  overwrite(path, leaf, PAGE);
  const store = await open(path);

  expect(readLedger(store).length).toBeGreaterThan(920);
  expect(readLedger(store).at(-1).id).toBe("step-999");
  fs.rmSync(/delete (.*)\.$/.exec(store.lostSpending())[1]);
  expect(store.lostSpending()).toBeUndefined();
});

test("whatever pages are damaged or cut off, the month's spending is still there", async () => {
  const original = await filled(400);
  const pages = fs.statSync(original).size / PAGE;
  const damage = fc.record({
    page: fc.nat(pages - 1),
    count: fc.integer({ min: 1, max: pages }),
    byte: fc.constantFrom(0, 255, "cut"),
  });
  const survives = async ({ page, count, byte }) => {
    const folder = fs.mkdtempSync(`${dirname(original)}-`);
    fs.cpSync(dirname(original), folder, { recursive: true });
    const path = join(folder, "gimbal.db");
    if (byte === "cut") fs.truncateSync(path, page * PAGE);
    else overwrite(path, page * PAGE, count * PAGE, byte);
    const store = await open(path);
    bookStep(store, row(400));
    expect(readLedger(store)).toHaveLength(401);
    expect(store.lostSpending()).toBeUndefined();
  };
  const examples = [[{ page: 0, count: 1, byte: 0 }], [{ page: 0, count: 1, byte: "cut" }]];
  await fc.assert(fc.asyncProperty(damage, survives), { seed: 27, numRuns: 12, examples });
});

test("a store that could not be opened is tried again, and gets the steps that were kept in memory", async () => {
  const path = await filled(1);
  const folder = dirname(path);
  fs.renameSync(folder, `${folder}-away`);
  fs.writeFileSync(folder, "");
  const store = await open(path);
  store.migrate("late", ["CREATE TABLE late (a)"]);
  bookStep(store, row(1));
  expect(store.fault.kind).toBe("memory");

  fs.rmSync(folder);
  fs.renameSync(`${folder}-away`, folder);
  store.reconnect();
  expect(store.fault).toBeUndefined();
  expect(readLedger(await open(path))).toHaveLength(2);
  expect(store.all("SELECT * FROM late")).toEqual([]);
});

test("another process's write lock does not keep the store from opening", async () => {
  const path = await filled(1);
  const other = (await loadDriver())(path);
  onTestFinished(() => other.close());
  other.exec("BEGIN IMMEDIATE");
  const store = await open(path);
  expect([store.fault, readLedger(store).length]).toEqual([undefined, 1]);
});

test("a request in flight is booked once its process is gone, and not before", async () => {
  const path = await filled(0);
  const store = await open(path);
  noteInFlight(store, row(1));
  expect(readLedger(await open(path))).toEqual([]);
  store.run("UPDATE in_flight SET pid = ?", 2 ** 22 + 1);
  for (const _ of [1, 2]) expect(readLedger(await open(path)).map(({ id }) => id)).toEqual(["step-1"]);
});
