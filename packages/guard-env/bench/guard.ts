import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { median } from "@opencode-gimbal/testkit";
import { checkCall } from "../src/check-call";
import { createDiscovery } from "../src/learn/discovery";
import { createVault } from "../src/learn/vault";
import { createPathPolicy } from "../src/paths/path-policy";
import { remembering } from "../src/scrub/remembering";
import { changeStrings } from "../src/scrub/request-body";
import { createScrubber } from "../src/scrub/scrubber";
import { secretsInFile } from "../src/values/secrets-in-file";
import { madeUp } from "../test/secrets";

const MB = 1_000_000;
const report = (what: string, figure: string) => console.log(`${what.padEnd(58)}${figure}`);

/** Processor time, which other programs on the machine disturb far less than they do the clock. */
function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

async function medianMs(runs: number, work: () => unknown, now = cpuMs): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < runs; run++) {
    const start = now();
    await work();
    times.push(now() - start);
  }
  return median(times);
}

// 200 secrets: 170 tokens, 25 passwords with symbols, and 5 ordinary words.
const dotenv = [
  ...Array.from({ length: 170 }, (_, index) => `TOKEN_${index}=${madeUp(`t${index}`, 24 + (index % 40))}`),
  ...Array.from({ length: 25 }, (_, index) => `PASSWORD_${index}=${madeUp(`p${index}`, 9)}!&/`),
  ...["postgres", "admin", "changeme", "guest", "root"].map((word, index) => `DB_${index}_PASSWORD=${word}`),
].join("\n");
const secrets = secretsInFile(".env", dotenv, "secret-file");
const scrub = createScrubber(secrets);
report("Machine", `${cpus().length} cores, load ${loadavg()[0]?.toFixed(1)}, ${process.versions.bun ? "Bun" : "Node"}`);
report(
  `Index 200 secrets, as ${secrets.length} values`,
  `${(await medianMs(5, () => createScrubber(secrets))).toFixed(0)} ms`,
);

const repository = fileURLToPath(new URL("../../..", import.meta.url));
const coreSources = join(repository, "packages/core/src");
const sources = readdirSync(coreSources, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".ts"));
const samples = {
  "source code": sources.map((file) => readFileSync(join(coreSources, file), "utf8")).join(""),
  "a lockfile": readFileSync(join(repository, "pnpm-lock.yaml"), "utf8"),
  "wrapped base64": createHash("shake256", { outputLength: 57_000 }).digest("base64").replace(/.{76}/g, "$&\n"),
};
const filled = (sample: string, bytes: number) =>
  Buffer.alloc(bytes, `${sample}\nleaked ${secrets[0]?.value}\n`).toString();

for (const [name, sample] of Object.entries(samples)) {
  const [small, large] = [filled(sample, 2 * MB), filled(sample, 20 * MB)];
  await medianMs(20, () => scrub(small));
  // In turns, so that a busy spell slows both sizes alike.
  const [smallTimes, largeTimes]: [number[], number[]] = [[], []];
  for (let round = 0; round < 11; round++) {
    smallTimes.push(await medianMs(9, () => scrub(small)));
    largeTimes.push(await medianMs(1, () => scrub(large)));
  }
  const [smallMs, largeMs] = [median(smallTimes), median(largeTimes)];
  report(
    `Scrub ${name}`,
    `${(2000 / smallMs).toFixed(0)} MB/s; ten times the size takes ${(largeMs / smallMs).toFixed(1)}x`,
  );
}

const text = filled(samples["source code"], 2 * MB);
const messages = Array.from({ length: 500 }, (_, index) => ({
  content: index + text.slice(index * 4000, (index + 1) * 4000),
}));
const body = JSON.stringify({ messages });
const scrubHistory = remembering(scrub);
const firstMs = await medianMs(9, () => changeStrings(body, scrub));
const againMs = await medianMs(9, () => changeStrings(body, scrubHistory));
report("A 2 MB request: new, then as history", `${firstMs.toFixed(1)} ms, ${againMs.toFixed(1)} ms`);

const project = mkdtempSync(join(tmpdir(), "guard-bench-"));
try {
  for (let folder = 0; folder < 10_000; folder++) {
    const path = join(project, `p${folder % 100}`, `m${folder}`);
    mkdirSync(path, { recursive: true });
    for (let file = 0; file < 10; file++) writeFileSync(join(path, `file${file}.ts`), "");
  }
  writeFileSync(join(project, "p99/m9999/.env"), dotenv);
  // Folders changed in the last two seconds are always listed again.
  await sleep(2100);
  const env = { HOME: join(project, "home") };
  const policy = createPathPolicy({ project, allow: [".env.test"], deny: ["private/**"], env });
  const vault = createVault({ policy, project, env });
  const discovery = createDiscovery({ project, env, policy, vault });
  const searchMs = await medianMs(1, discovery.search);
  if (vault.scrubbers().scrub(dotenv) === dotenv) throw new Error("The search missed the deepest .env.");
  report(
    "Search 100,000 files: first, then unchanged",
    `${searchMs.toFixed(0)} ms, ${(await medianMs(5, discovery.search)).toFixed(0)} ms`,
  );

  const checker = { policy, env, closureOf: vault.closureOf, isOpened: () => false };
  const calls = {
    "a path": { kind: "read" as const, paths: ["p99/m9999/.env"] },
    "a shell command": {
      kind: "shell" as const,
      paths: [],
      command: "cd p1 && grep -n x m1/file1.ts | head > out.txt",
    },
  };
  for (const [name, call] of Object.entries(calls)) {
    const check = () => checkCall({ ...call, name, input: {}, directory: project }, checker);
    report(`Check ${name}`, `${(await medianMs(2001, check, () => performance.now())).toFixed(3)} ms`);
  }
} finally {
  rmSync(project, { recursive: true });
}
