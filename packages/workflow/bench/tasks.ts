// Times `gimbal tasks next` and `validate` as whole processes. Build the CLI first.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { median } from "@opencode-gimbal/testkit";

const CLI = fileURLToPath(new URL("../../../apps/cli/dist/gimbal.js", import.meta.url));
const ROUNDS = 7;
const SIZES = [10, 1000, 10_000];
const TARGET_MS = 1000;
const WIDTH = 10;

const seqOf = (index: number) => String(index + 1).padStart(2, "0");

/** Layers of ten parallel tasks. Each needs two of the layer before, and shares a file with one of those. */
function writeProject(size: number): string {
  const root = mkdtempSync(join(tmpdir(), "gimbal-bench-"));
  const folder = join(root, ".tmp/tasks/big");
  mkdirSync(folder, { recursive: true });
  const write = (name: string, value: object) => writeFileSync(join(folder, name), JSON.stringify(value, null, 2));
  write("task.json", { id: "big", name: "Big", status: "active", subtask_count: size });
  for (let index = 0; index < size; index++) {
    const above = index - WIDTH;
    write(`subtask_${seqOf(index)}.json`, {
      id: `big-${seqOf(index)}`,
      seq: seqOf(index),
      title: `Write part ${index}`,
      status: index < size / 4 ? "completed" : "pending",
      depends_on: above < 0 ? [] : [seqOf(above), seqOf(above - (above % WIDTH) + ((above + 1) % WIDTH))],
      parallel: true,
      context_files: [".opencode/context/style.md"],
      acceptance_criteria: ["It compiles", "Its tests pass"],
      deliverables: [`src/part-${index}.ts`, `src/lane-${index % WIDTH}.ts`],
    });
  }
  return root;
}

/** On a busy machine, processor time says more than the clock does. */
const REPORT_CPU = `data:text/javascript,process.on("exit",()=>{const{user,system}=process.cpuUsage();console.error((user+system)/1e3)})`;

function measure(root: string, command: string) {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const startedAt = performance.now();
    const args = ["--import", REPORT_CPU, CLI, "tasks", command];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
    if (status !== 0) throw new Error(`${command} failed: ${stdout}${stderr}`);
    return { wallMs: performance.now() - startedAt, cpuMs: Number(stderr) };
  });
  return {
    wallMs: Math.round(median(rounds.map(({ wallMs }) => wallMs))),
    cpuMs: Math.round(median(rounds.map(({ cpuMs }) => cpuMs))),
  };
}

const projects = SIZES.map((tasks) => ({ tasks, root: writeProject(tasks) }));
try {
  const rows = ["next", "validate"].flatMap((command) =>
    projects.map(({ tasks, root }) => ({ command, tasks, ...measure(root, command) })),
  );
  console.table(rows);
  console.log(`Load average ${loadavg()[0]?.toFixed(1)} on ${availableParallelism()} cores.`);
  if (rows.some(({ wallMs }) => wallMs >= TARGET_MS)) process.exitCode = 1;
} finally {
  for (const { root } of projects) rmSync(root, { recursive: true });
}
