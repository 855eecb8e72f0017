// Prints the start-up table of docs/benchmarks.md. It takes many more rounds than the comparison can afford: --rounds N.
import { parseArgs } from "node:util";
import { hosts, mean, meanWithMargin, type OpenCode } from "@opencode-gimbal/testkit";
import { isolated, runIsolated } from "../isolation";
import { CONTENDERS, EMPTY, GIMBAL, install } from "./contenders";
import { interleave } from "./interleave";
import { launch, oneMessage } from "./trials";

const { values } = parseArgs({ options: { rounds: { type: "string", default: "80" } } });
const pair = CONTENDERS.filter(({ name }) => name === EMPTY || name === GIMBAL);

if (!isolated) {
  pair.forEach(install);
  runIsolated();
}

async function answeredRun(oc: OpenCode) {
  const run = await oneMessage(oc);
  if (!run) throw new Error(`A run did not answer.\n${oc.log()}`);
  return run;
}

function withMargin(all: readonly number[], digits: number): string {
  const [centre, margin] = meanWithMargin(all);
  return `${centre.toFixed(digits)} ± ${margin.toFixed(digits)}`;
}

console.log("| | With an empty plugin | Time with Gimbal | Peak memory added |\n| --- | --- | --- | --- |");
for (const host of hosts) {
  const homes = await Promise.all(pair.map((contender) => launch(host, contender)));
  // The first run makes OpenCode's database and the compile cache, and is not counted.
  await interleave(homes, 1, answeredRun);
  const [empty = [], gimbal = []] = await interleave(homes, Number(values.rounds), answeredRun);
  for (const oc of homes) await oc.dispose();

  const usualMs = mean(empty.map(({ runMs }) => runMs));
  const added = (key: "runMs" | "peakMegabytes") =>
    gimbal.map((run, round) => run[key] - (empty[round]?.[key] ?? Number.NaN));
  const ratios = added("runMs").map((addedMs) => 1 + addedMs / usualMs);
  const cells = [
    `${usualMs.toFixed(0)} ms`,
    `${withMargin(ratios, 3)} times`,
    `${withMargin(added("peakMegabytes"), 0)} MB`,
  ];
  console.log(`| OpenCode ${host.slice(1)} | ${cells.join(" | ")} |`);
}
