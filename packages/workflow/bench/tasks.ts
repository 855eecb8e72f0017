// Times `gimbal tasks next` and `validate` as whole processes. Build the CLI first.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../../../apps/cli/dist/gimbal.js", import.meta.url));
const ROUNDS = 7;
const SIZES = [10, 1000, 10_000];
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

function medianMs(root: string, command: string): number {
  const times = Array.from({ length: ROUNDS }, () => {
    const startedAt = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, "tasks", command], { cwd: root });
    if (status !== 0) throw new Error(`${command} failed: ${stdout}${stderr}`);
    return performance.now() - startedAt;
  });
  return Math.round(times.sort((a, b) => a - b)[Math.floor(ROUNDS / 2)] ?? 0);
}

const roots = SIZES.map(writeProject);
try {
  for (const command of ["next", "validate"]) {
    const [start = 0, small = 0, large = 0] = roots.map((root) => medianMs(root, command));
    const growth = ((large - start) / (small - start)).toFixed(1);
    console.log(
      `${command}: ${start} ms for 10 tasks, ${small} for 1,000, ${large} for 10,000 (${growth}x past start-up)`,
    );
    if (large >= 1000) process.exitCode = 1;
  }
} finally {
  for (const root of roots) rmSync(root, { recursive: true });
}
