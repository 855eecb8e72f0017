import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { median } from "@opencode-gimbal/testkit";

// Times the built command, from its start to its exit. Run `pnpm run bundle` first.
const CLI = fileURLToPath(new URL("../../../apps/cli/dist/gimbal.js", import.meta.url));
const [AGENTS, RUNS, TARGET_MS] = [1000, 5, 3000];
const TOOLS = [
  "Read, Grep, Glob",
  "Read, Write, Edit, Bash, Glob, Grep",
  "Read, WebFetch, Bash(git diff:*), mcp__docs__search",
];

function measure(): number[] {
  const root = mkdtempSync(join(tmpdir(), "gimbal-agents-"));
  mkdirSync(join(root, ".claude/agents"), { recursive: true });
  for (let n = 0; n < AGENTS; n++) {
    // One in ten is not valid YAML.
    const description = n % 10 === 0 ? `Use when: part ${n} changes` : `Looks after part ${n}`;
    const head = `name: agent-${n}\ndescription: ${description}\ntools: ${TOOLS[n % TOOLS.length]}\nmodel: sonnet`;
    writeFileSync(
      join(root, `.claude/agents/agent-${n}.md`),
      `---\n${head}\n---\n${"Check the change against its tests.\n".repeat(180)}`,
    );
  }
  const times = [[], ["--check"]].map((flags) => {
    const start = performance.now();
    execFileSync(
      process.execPath,
      [CLI, "agents", "sync", "--from", "claude", "--to", "opencode", "--tiers", ...flags],
      { cwd: root, env: { HOME: root } },
    );
    return performance.now() - start;
  });
  rmSync(root, { recursive: true });
  return times;
}

const runs = Array.from({ length: RUNS }, measure);
for (const [index, label] of ["first sync", "sync --check"].entries()) {
  const medianMs = median(runs.map((times) => times[index] ?? 0));
  console.log(`${label}, ${AGENTS} agents: ${Math.round(medianMs)} ms (median of ${RUNS}; target ${TARGET_MS} ms)`);
  if (medianMs > TARGET_MS) process.exitCode = 1;
}
console.log(`load average ${loadavg()[0]?.toFixed(1)}`);
