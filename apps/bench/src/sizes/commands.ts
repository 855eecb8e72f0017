// Prints the table "Commands at any size" of docs/benchmarks.md.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { call, launchOpenCode, type OpenCode, steps } from "@opencode-gimbal/testkit";
import { fillLedger, growProject, many, sourceText } from "./inputs";

const CLI = fileURLToPath(new URL("../../../cli/dist/gimbal.js", import.meta.url));
const REPORT_MEMORY = `data:text/javascript,import{writeSync}from"node:fs";process.on("exit",()=>writeSync(3,String(process.resourceUsage().maxRSS)))`;

const SIZES = [
  { steps: 100, files: 100, notes: 10, agents: 3 },
  { steps: 1_000_000, files: 200_000, notes: 5000, agents: 1000 },
];

/** In order, since some work on what an earlier one made. The first `usage` adds up the whole ledger, once. */
const LINES = [
  "--version",
  "usage",
  "usage --since 7d --by model",
  "usage --since all --html",
  "usage --since all --by conversation --json",
  "usage --since all --by branch --model p1",
  "status",
  "why",
  "log --all",
  "log --models",
  "context",
  "undo --list",
  "guard check",
  "route why do two workers take the same job",
  "accounts list",
  "memory import ../home/notes",
  "memory search measure part",
  "memory list",
  "agents sync --from claude --to codex",
  "teams list",
  "tasks status",
  "workflow status",
];

async function time({ project, env }: OpenCode, line: string): Promise<string> {
  const startedAtMs = performance.now();
  const child = spawn(process.execPath, ["--import", REPORT_MEMORY, CLI, ...line.split(" ")], {
    cwd: project,
    env,
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  const [errors, kilobytes] = [2, 3].map((stream) => text(child.stdio[stream] as NodeJS.ReadableStream));
  const [exitCode] = await once(child, "exit");
  const seconds = (performance.now() - startedAtMs) / 1000;
  if (exitCode !== 0) throw new Error(`gimbal ${line} failed. ${await errors}`);
  const silent = seconds > 2 && (await errors) === "" ? ", with no progress shown" : "";
  return `${seconds.toFixed(2)} s, ${Math.round(Number(await kilobytes) / 1024)} MB${silent}`;
}

const rows = LINES.map((line) => [`\`gimbal ${line}\``]);
for (const size of SIZES) {
  const oc = await launchOpenCode("v2", {
    plugins: ["gimbal"],
    script: steps({ tools: [call.write("made.txt", "Made")] }, "Done"),
    files: {
      ...many(size.notes, (index) => [`~/notes/${index}.md`, sourceText(index, 4)]),
      ...many(size.agents, (index) => [
        `.claude/agents/agent${index}.md`,
        `---\nname: agent${index}\ndescription: Does part ${index}\n---\n${sourceText(index, 20)}`,
      ]),
    },
  });
  try {
    growProject(oc.project, size.files);
    await oc.run("Make a file", { title: "Trial", timeoutMs: 300_000 });
    await oc.store((store) => fillLedger(store, size.steps));
    for (const [index, line] of LINES.entries()) rows[index]?.push(await time(oc, line));
  } finally {
    await oc.dispose();
  }
}
console.log("| Command | Small | Large |\n| --- | --- | --- |");
for (const cells of rows) console.log(`| ${cells.join(" | ")} |`);
