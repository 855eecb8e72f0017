import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { median, percentile } from "@opencode-gimbal/testkit";
import { presentNotes } from "../src/recall/present";
import { Recall } from "../src/recall/recall";
import { makeProject } from "../test/project";

const CLI = fileURLToPath(new URL("../../../apps/cli/dist/gimbal.js", import.meta.url));
const VOCABULARY = 20_000;
const MESSAGES = 2000;
const REPORT_USAGE =
  'data:text/javascript,import{writeSync}from"node:fs";process.on("exit",()=>writeSync(1,JSON.stringify(process.resourceUsage())))';

let seed = 18;
function random(): number {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed / 2_147_483_647;
}

/** Made-up words that follow Zipf's law, as real ones do: a few are in most texts. */
function word(): string {
  const rank = Math.floor(VOCABULARY ** random());
  return [...String(rank + 100)].map((digit) => "bakodumirafotugaviwo".slice(2 * +digit, 2 * +digit + 2)).join("");
}
const words = (least: number, most: number) =>
  Array.from({ length: least + random() * (most - least) }, word).join(" ");
const name = () => word() + word().replace(/^./, (letter) => letter.toUpperCase());
const many = (count: number, file: (index: number) => [string, string]) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => file(index)));

async function measureRecall(count: number): Promise<void> {
  const { memory, write, dispose } = await makeProject({ "src/a.ts": "export {};\n".repeat(500) });
  const texts = Array.from({ length: count }, () => words(10, 50));
  const header = "---\nfiles: [src/a.ts@0123456789]\n---\n";
  write(many(count, (index) => [join(memory.places.privateNotes, `${index}.md`), header + texts[index]]));
  const recall = new Recall(memory);
  await recall.refresh();
  await recall.notesFor("first", 3);

  const times: number[] = [];
  const processorTimes: number[] = [];
  let answered = 0;
  for (let index = 0; index < MESSAGES; index++) {
    const ofNote = index % 2 ? texts[index % count]?.split(" ").slice(0, 6).join(" ") : "";
    const message = `${ofNote} ${words(3, index % 10 ? 20 : 300)}`;
    const [start, used] = [performance.now(), process.cpuUsage()];
    const { recalled, query } = await recall.notesFor(message, 3);
    if (presentNotes(recalled, { tokens: 600, query })) answered++;
    times.push(performance.now() - start);
    const { user, system } = process.cpuUsage(used);
    processorTimes.push((user + system) / 1000);
  }
  const spread = (all: number[]) => `median ${median(all).toFixed(1)} ms, p99 ${percentile(all, 0.99).toFixed(1)} ms`;
  console.log(`Recall, ${count} notes: ${spread(times)} (processor: ${spread(processorTimes)})`);
  console.log(`  ${answered} of ${MESSAGES} messages got notes`);
  dispose();
}

function timeCommand(args: string[], cwd: string, env: NodeJS.ProcessEnv): string {
  const start = performance.now();
  const output = execFileSync(process.execPath, ["--import", REPORT_USAGE, CLI, "memory", ...args], { cwd, env });
  const usage = JSON.parse(output.toString().split("\n").at(-1) ?? "");
  const [seconds, processor] = [(performance.now() - start) / 1e3, (usage.userCPUTime + usage.systemCPUTime) / 1e6];
  return `${seconds.toFixed(1)} s (processor ${processor.toFixed(1)} s), ${Math.round(usage.maxRSS / 1024)} MB`;
}

async function measureImport(): Promise<void> {
  const { memory, directory, env, dispose } = await makeProject(
    many(5000, (index) => [`~/notes/${index}.md`, words(10, 50)]),
  );
  console.log(`Importing 5000 notes: ${timeCommand(["import", "../notes"], directory, env)}`);
  const ids = (await memory.notebook.list()).slice(0, 500).map(({ id }) => id);
  console.log(`  Forgetting ${ids.length} of them: ${timeCommand(["forget", ...ids], directory, env)}`);
  dispose();
}

async function measureIndexing(count: number): Promise<void> {
  const block = () =>
    `/** ${words(6, 14)} */\nexport function ${name()}(${word()}: string) {\n  const ${word()} = ${name()}(${word()});\n  return ${word()}.${name()}("${words(1, 4)}");\n}\n\n`;
  const files = many(count, (index) => [
    `src/${index % 200}/${word()}-${index}.ts`,
    Array.from({ length: 18 }, block).join(""),
  ]);
  const { directory, env, dispose } = await makeProject(files);
  const megabytes = Object.values(files).reduce((sum, text) => sum + text.length, 0) / 1e6;
  const run = (...args: string[]) => timeCommand(args, directory, env);
  console.log(`Indexing ${count} source files of ${megabytes.toFixed(0)} MB: ${run("reindex", "--source")}`);
  console.log(`  A search, with none changed: ${run("search", "--in", "source", name())}`);
  dispose();
}

for (const count of [1000, 10_000]) await measureRecall(count);
await measureImport();
for (const count of [1000, 10_000]) await measureIndexing(count);
