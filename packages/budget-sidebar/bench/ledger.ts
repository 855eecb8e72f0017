import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { openStore, recordStep, storePath } from "@opencode-gimbal/core";
import { median, percentile } from "@opencode-gimbal/testkit";
import { CAPS } from "../src/caps/cap-names";
import { readCaps } from "../src/caps/read-caps";
import { migrate } from "../src/migrations";
import { section } from "../src/schema";
import { rollUp } from "../src/totals/roll-up";
import { GROUPINGS } from "../src/usage/groupings";
import { row } from "../test/ledger";

const ROWS = 1_000_000;
const YEAR_MS = 365 * 86_400_000;
const CLI = fileURLToPath(new URL("../../../apps/cli/dist/gimbal.js", import.meta.url));
const REPORT_MEMORY = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

// A zone whose days straddle UTC's is the slower case.
process.env.TZ = "Asia/Kolkata";
const home = mkdtempSync(join(tmpdir(), "gimbal-bench-"));
const env = { HOME: home, TZ: process.env.TZ };
const store = await openStore(storePath(env));
migrate(store);

// A year without a pause: 20,000 conversations, 12 projects, 8 models, 5 agents and 3 accounts.
store.run(
  `WITH RECURSIVE steps(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM steps WHERE n < ${ROWS - 1})
   INSERT INTO ledger (id, at_ms, duration_ms, project, root_id, session_id, turn_id, agent, purpose, requested_model,
                       model, account, input, output, reasoning, cache_read, cache_write, cost_usd, complete)
   SELECT 'seed-' || n, ${Date.now() - YEAR_MS} + n * ${YEAR_MS / ROWS}, 4000, '/code/' || (n / 50 % 12), 'ses_' || (n / 50),
          'ses_' || (n / 50), 'turn', 'agent' || (n % 5), 'turn', 'a/mid', 'p' || (n % 2) || '/model' || (n % 8),
          'account' || (n % 3), 900, 300, 50, 40000, 500, 0.02, 1 FROM steps`,
);

async function timeMs(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function spread(samples: number[]): string {
  return `median ${median(samples).toFixed(3)} ms, 95th percentile ${percentile(samples, 0.95).toFixed(3)} ms`;
}

console.log(`${ROWS} rows, Node ${process.versions.node}, load ${loadavg()[0]?.toFixed(1)}`);
const ledgerBytes = statSync(storePath(env)).size;
console.log(`adding up a ledger never seen before: ${((await timeMs(() => rollUp(store))) / 1000).toFixed(1)} s`);
console.log(`the totals add ${Math.round((statSync(storePath(env)).size / ledgerBytes - 1) * 100)}% to the file`);

const settings = section.schema.parse(Object.fromEntries(CAPS.map(({ name }) => [name, 1e15])));
const spender = { project: "/code/3", rootId: "ses_19999" };
const [updates, checks]: [number[], number[]] = [[], []];
for (let step = 0; step < 1000; step++) {
  recordStep(store, row({ ...spender, atMs: Date.now() }));
  updates.push(await timeMs(() => rollUp(store)));
  checks.push(
    await timeMs(() => rollUp(store).then(() => readCaps(store, settings, { ...spender, nowMs: Date.now() }))),
  );
}
console.log(`adding one step to the totals: ${spread(updates)}`);
console.log(`checking all ${CAPS.length} caps: ${spread(checks)}`);
store.close();

const wholeYear = [...GROUPINGS.map((by) => `--by ${by}`), "--by conversation --json", "--html"];
for (const line of ["usage", ...wholeYear.map((options) => `usage --since all ${options}`)]) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ["--import", REPORT_MEMORY, CLI, ...line.split(" ")], {
    env,
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0) throw new Error(`Build apps/cli first. ${stderr}`);
  console.log(`gimbal ${line}: ${Math.round(performance.now() - start)} ms, ${Math.round(Number(stderr) / 1024)} MB`);
}
rmSync(home, { recursive: true });
