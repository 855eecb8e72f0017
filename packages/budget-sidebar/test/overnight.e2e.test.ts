import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { costUsd, loadDriver, storePath } from "@opencode-gimbal/core";
import { dataFolder } from "@opencode-gimbal/files";
import { call, launchOpenCode, startMockProvider, until } from "@opencode-gimbal/testkit";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";

const CAP_USD = 4;
const RATES = { input: 3, output: 15, cacheRead: 0.3, cacheWrite: 3.75 };
/** What the provider really charges. Gimbal is told no price for `unlisted`. */
const PRICES = { mid: RATES, unlisted: { input: 10, output: 50, cacheRead: 1, cacheWrite: 12.5 } };
const TROUBLES = ["kill", "interrupt", "locked", "full", "header", "page"];
const NONE = { input: 0, output: 0, reasoning: 0, cacheRead: 0, cacheWrite: 0 };
const seeds = (process.env.GIMBAL_SEEDS ?? "1").split(",").map(Number);

/** A zone where it is about noon, so that no day ends during a test. */
const offset = new Date().getUTCHours() - 12;
const TZ = `Etc/GMT${offset < 0 ? "" : "+"}${offset}`;

const round = fc.record({ model: fc.constantFrom("mid", "mid", "unlisted"), step: fc.integer({ min: 1, max: 2 }) });
const night = fc.record({
  troubles: fc.shuffledSubarray(TROUBLES, { minLength: TROUBLES.length }),
  rounds: fc.array(fc.tuple(round, round), { minLength: 20, maxLength: 20 }),
  priority: fc.array(fc.boolean(), { minLength: 50, maxLength: 50 }),
});

test.each(seeds)(
  "seed %d: a cap holds for two processes through kills and a locked, full or damaged store",
  async (seed) => {
    const [{ troubles, rounds, priority }] = fc.sample(night, { seed, numRuns: 1 });
    const bill = [];
    let plans = new Map();
    const provider = await startMockProvider({
      async script(request) {
        const plan = plans.get(request.provider);
        const isTroubled = request.step === plan.step && plan.trouble;
        const hangs = isTroubled && ["kill", "interrupt"].includes(plan.trouble);
        const isPriority = !hangs && priority[request.index % priority.length];
        // Each prompt is the last one, from the cache, and a little more.
        const fresh = request.step === 0 ? 10_000 : 200;
        const usage = { input: fresh, cacheRead: 10_000 + 200 * request.step - fresh, output: hangs ? 2 : 100 };
        const usd = costUsd({ ...NONE, ...usage }, PRICES[request.model]) * (isPriority ? 2 : 1);
        bill.push({ model: request.model, usd });
        if (isTroubled) plan.begin(request);
        if (hangs) return { text: "Working", hang: "after-headers" };
        const insert = isPriority ? { 0: 'data: {"choices":[],"service_tier":"priority"}\n\n' } : undefined;
        return { ...(request.step < 3 ? { tools: [call.shell("true")] } : { text: "Done" }), usage, insert };
      },
    });
    onTestFinished(() => provider.close());

    const shared = mkdtempSync(join(tmpdir(), "gimbal-overnight-"));
    onTestFinished(() => rmSync(shared, { recursive: true }));
    const homes = [];
    for (const host of ["v1", "v2"]) {
      const models = { mid: { cost: RATES }, unlisted: {} };
      const oc = await launchOpenCode(host, {
        plugins: ["budget-sidebar"],
        gimbal: { budget: { dayUsd: CAP_USD } },
        providers: { a: { models, options: { baseURL: provider.url(host) } } },
        env: { TZ },
      });
      mkdirSync(dirname(dataFolder(oc.env)), { recursive: true });
      symlinkSync(shared, dataFolder(oc.env));
      onTestFinished(() => oc.dispose());
      homes.push(oc);
    }
    const path = storePath(homes[0].env);
    const driver = await loadDriver();
    const sql = (statement) => {
      const database = driver(path);
      database.exec(`PRAGMA busy_timeout = 10000; ${statement}`);
      return database;
    };
    const refuse = (table) =>
      `CREATE TRIGGER full_${table} BEFORE INSERT ON ${table} BEGIN SELECT raise(ABORT, 'database or disk is full'); END;`;

    const outputs = [];
    for (const [number, pair] of rounds.entries()) {
      const trouble = troubles[number];
      const runs = homes.map((oc, at) => oc.start("Work", { title: "Work", model: `a/${pair[at].model}` }));
      const victim = runs[number % 2];
      const ending = [];
      const begin = (request) => {
        if (trouble === "full") sql(refuse("ledger") + refuse("in_flight")).close();
        if (trouble === "locked") {
          const holder = sql("BEGIN IMMEDIATE");
          setTimeout(() => holder.close(), 4000);
        }
        if (trouble === "kill" || trouble === "interrupt")
          ending.push(until(() => request.repliedAtMs).then(victim[trouble]));
      };
      plans = new Map(
        homes.map(({ line }, at) => [line, { ...pair[at], begin, trouble: runs[at] === victim && trouble }]),
      );
      const results = await Promise.all(runs.map(({ result }) => result));
      await Promise.all(ending);
      outputs.push(...results.map(({ stdout, stderr }) => stdout + stderr));

      if (trouble === "full") sql("DROP TRIGGER IF EXISTS full_ledger; DROP TRIGGER IF EXISTS full_in_flight").close();
      if ((trouble === "header" || trouble === "page") && existsSync(path)) {
        sql("PRAGMA wal_checkpoint(TRUNCATE)").close();
        writeFileSync(path, readFileSync(path).fill(0, ...(trouble === "header" ? [0, 100] : [8192, 16_384])));
      }
      if (outputs.slice(-2).every((output) => output.includes("Budget cap reached"))) break;
    }

    const ledger = await homes[0].ledger();
    const sums = (items) => {
      const sum = { mid: 0, unlisted: 0 };
      for (const { model, usd } of items) sum[model] += usd;
      return sum;
    };
    const [billed, booked] = [
      sums(bill),
      sums(ledger.map(({ model, costUsd }) => ({ model: model.slice(2), usd: costUsd }))),
    ];
    expect(outputs.at(-1)).toContain("Budget cap reached");
    expect(outputs.length).toBeGreaterThan(2 * TROUBLES.length);
    expect(ledger).toHaveLength(bill.length);
    expect(billed.mid + billed.unlisted).toBeLessThanOrEqual(CAP_USD + 2 * Math.max(...bill.map(({ usd }) => usd)));
    expect(Math.abs(booked.mid / billed.mid - 1)).toBeLessThan(0.1);
    expect(booked.unlisted).toBeGreaterThanOrEqual(billed.unlisted);
  },
);
