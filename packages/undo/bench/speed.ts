import { execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Host, ToolCall, Turn } from "@opencode-gimbal/core";
import { median } from "@opencode-gimbal/testkit";
import { startUndo } from "../src/hooks";
import { section } from "../src/schema";

// How long undo's hooks hold up a tool call. Give the number of files, and the size of an ignored database in MB.
const [files = 10_000, databaseMb = 0] = process.argv.slice(2).map(Number);
const root = realpathSync(mkdtempSync(join(tmpdir(), "undo-bench-")));
const project = join(root, "project");
const env = { PATH: process.env.PATH, HOME: join(root, "home") };
const sh = (command: string) => execSync(command, { cwd: project, env });
const host = {
  directory: project,
  checkout: project,
  decide() {},
  redact: async (text: string) => text,
} as unknown as Host;
const start = () => startUndo({ host, settings: section.schema.parse({}) }, env);
const report = (what: string, ms: number) => console.log(`${what.padEnd(50)}${ms.toFixed(1)} ms`);
let hooks = start();

async function addedMs(command: string, turnId = "turn"): Promise<number> {
  const turn = { id: turnId, session: { id: "s", rootId: "s", depth: 0, directory: project } } as Turn;
  const call: ToolCall = {
    id: "call",
    kind: "shell",
    name: "bash",
    input: {},
    paths: [],
    command,
    directory: project,
    turn,
  };
  const startedAt = performance.now();
  const refusal = await hooks.beforeTool?.(call);
  if (refusal) throw new Error(JSON.stringify(refusal));
  const beforeMs = performance.now() - startedAt;
  sh(command);
  const endedAt = performance.now();
  await hooks.afterTool?.(call, { text: "", failed: false });
  return beforeMs + performance.now() - endedAt;
}

try {
  for (let index = 0; index < files; index++) {
    const folder = join(project, `p${Math.floor(index / 1000)}`, `m${Math.floor(index / 10)}`);
    if (index % 10 === 0) mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, `file${index}.ts`), `export const value = ${index};\n`.repeat(40));
  }
  const commit = "git -c user.name=Bench -c user.email=bench@example.com -c gc.auto=0 commit -qam";
  sh(`git init -q; echo '*.db' > .gitignore; git -c core.bigFileThreshold=1 add -A; ${commit} first`);
  sh(`head -c ${databaseMb * 1e6} /dev/urandom > app.db`);
  await sleep(2100);
  sh("git status");

  report("The first command ever, if the model is instant", await addedMs("uptime"));
  await hooks.close?.();
  hooks = start();
  report("The first command after a restart", await addedMs("uptime"));
  const commands = {
    "A command that only reads": "ls",
    "A command that changes nothing": "uptime",
    "A command that writes a file": "date +%N >> p0/m0/file0.ts",
    "A commit": `date +%N >> p0/m0/file1.ts; ${commit} more`,
    "A write to the database": "date +%N >> app.db",
  };
  for (const [what, command] of Object.entries(commands)) {
    const times = [];
    for (let run = 0; run < 15; run++) times.push(await addedMs(command));
    report(what, median(times));
  }
  report("The next turn's first command, after that write", await addedMs("uptime", "next"));
} finally {
  await hooks.close?.();
  rmSync(root, { recursive: true });
}
