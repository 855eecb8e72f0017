// Prints the table "A step at any size" of docs/benchmarks.md. Options: --rounds N, and --only with a word of a row.
import { parseArgs } from "node:util";
import { type Answer, call, hosts, median, type OpenCode } from "@opencode-gimbal/testkit";
import { CONTENDERS, GIMBAL, install } from "../compare/contenders";
import { interleave } from "../compare/interleave";
import { launch } from "../compare/trials";
import { isolated, runIsolated } from "../isolation";
import { growProject, many, picture, sourceText } from "./inputs";

type Call = NonNullable<Answer["tools"]>[number];

interface Work {
  name: string;
  projectFiles: number;
  /** Read in the first step, so that every later request holds them. */
  history?: Record<string, string | Uint8Array>;
  step(index: number): Call;
}

const STEPS = 16;

const read = (index: number) => call.read(`tree/area0/part0/file${index}.ts`);
const shell = (index: number) => call.shell(`echo step ${index} > out${index}.txt; cat out${index}.txt`);
const edit = (index: number) => call.write(`new/${Date.now()}.ts`, sourceText(index, 40));

const WORK: Work[] = [
  { name: "A read, in 100 files", projectFiles: 100, step: read },
  { name: "A write, in 100 files", projectFiles: 100, step: edit },
  { name: "A shell command, in 100 files", projectFiles: 100, step: shell },
  { name: "A shell command, in 200,000 files", projectFiles: 200_000, step: shell },
  {
    name: "A read, with a request of 4 MB",
    projectFiles: 100,
    history: many(95, (index) => [`long/${index}.ts`, sourceText(index, 800)]),
    step: read,
  },
  {
    name: "A read, with ten images of 400 kB",
    projectFiles: 100,
    history: many(10, (index) => [`images/${index}.png`, picture(640)]),
    step: read,
  },
];

const { values } = parseArgs({ options: { rounds: { type: "string", default: "5" }, only: { type: "string" } } });
const pair = CONTENDERS.filter(({ name }) => name === "bare" || name === GIMBAL);
if (!isolated) {
  pair.forEach(install);
  runIsolated();
}

/** From each reply's end to the next request, leaving out the steps that fill the history. */
async function gaps(oc: OpenCode, { history = {}, step }: Work): Promise<number[]> {
  const seen = oc.provider.turns.length;
  const first = [read(19), ...Object.keys(history).map((path) => call.read(path))];
  oc.provider.script = ({ toolResults }) => {
    const index = toolResults.length - first.length;
    return index < 0 ? { tools: first } : index < STEPS ? { tools: [step(index)] } : "Done";
  };
  await oc.run("Work", { title: "Trial", auto: true, timeoutMs: 300_000 });
  const turns = oc.provider.turns.slice(seen + 1);
  if (turns.length !== STEPS + 1) throw new Error(`A run ended after ${turns.length} steps.\n${oc.log()}`);
  return turns.slice(1).map(({ arrivedAtMs }, index) => arrivedAtMs - (turns[index]?.endedAtMs ?? 0));
}

console.log(`| Step | ${hosts.map((host) => `OpenCode ${host.slice(1)}: bare | With Gimbal`).join(" | ")} |`);
console.log(`| --- |${" --- | --- |".repeat(hosts.length)}`);
for (const work of WORK.filter(({ name }) => name.includes(values.only ?? ""))) {
  const cells: string[] = [];
  for (const host of hosts) {
    const providers = {
      a: { protocol: "anthropic" as const, models: { mid: { context: 10_000_000, cost: { input: 3, output: 15 } } } },
    };
    const homes = await Promise.all(pair.map((entry) => launch(host, entry, { providers, files: work.history })));
    for (const { project } of homes) growProject(project, work.projectFiles);
    const results = await interleave(homes, Number(values.rounds), (oc) => gaps(oc, work));
    for (const oc of homes) await oc.dispose();
    const [bare = 0, gimbal = 0] = results.map((rounds) => median(rounds.flat()));
    cells.push(`${bare} ms`, `${(gimbal / bare).toFixed(2)} times`);
  }
  console.log(`| ${work.name} | ${cells.join(" | ")} |`);
}
