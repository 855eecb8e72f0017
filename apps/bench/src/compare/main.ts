// Prints the tables of docs/benchmarks.md. Options: --rounds N, --only name,name and --quick, which skips the faults.
import { parseArgs } from "node:util";
import { type HostName, hosts, mean, median, type OpenCode } from "@opencode-gimbal/testkit";
import { isolated, runIsolated } from "../isolation";
import { measureOwnWork } from "../own-work/measure";
import { CONTENDERS, type Contender, describeInstall, folderOf, GIMBAL, install } from "./contenders";
import { interleave } from "./interleave";
import { FAULTS, failoverMs, finishesUnder, launch, oneMessage, ROUTES, secretsLeaked, stepMs } from "./trials";

const { values } = parseArgs({
  options: { rounds: { type: "string", default: "13" }, only: { type: "string" }, quick: { type: "boolean" } },
});
const rounds = Number(values.rounds);
const contenders = CONTENDERS.filter(({ name }) => name === "bare" || (values.only?.split(",").includes(name) ?? true));

if (!isolated) {
  contenders.forEach(install);
  runIsolated();
}

const progress = (text: string) => process.stderr.write(`${text}\n`);

for (const host of hosts) {
  const entrants: { contender: Contender; oc: OpenCode }[] = [];
  const absent: string[] = [];
  for (const contender of contenders) {
    const oc = await launch(host, contender);
    // The first run makes OpenCode's database, and is not counted.
    const loads = (await oneMessage(oc)) !== undefined && !/failed to load plugin/i.test(oc.log());
    if (loads) entrants.push({ contender, oc });
    else absent.push(contender.name);
    if (!loads) await oc.dispose();
  }

  progress(`${host}: one message`);
  const runs = await interleave(entrants, rounds, ({ oc }) => oneMessage(oc));
  progress(`${host}: steps`);
  const steps = await interleave(entrants, Math.ceil(rounds / 4), ({ oc }) => stepMs(oc));
  for (const { oc } of entrants) await oc.dispose();

  const ofRuns = (key: keyof (typeof runs)[number][number]) => runs.map((all) => median(all.map((run) => run[key])));
  const asRatio = ([bare = 0, ...rest]: number[]) => [
    `${bare} ms`,
    ...rest.map((value) => `${(value / bare).toFixed(2)}×`),
  ];
  const asAdded = ([bare = 0, ...rest]: number[], unit: string) => [
    `${Math.round(bare)} ${unit}`,
    ...rest.map((value) => `${value < bare ? "" : "+"}${Math.round(value - bare)}`),
  ];
  // A peak depends on when the host collects its garbage, so the median of a few would jump between two levels.
  const peaks = runs.map((all) => mean(all.map(({ peakMegabytes }) => peakMegabytes)));
  const rows: Record<string, string[]> = {
    "One-message run": asRatio(ofRuns("runMs")),
    "Start-up": asRatio(ofRuns("startUpMs")),
    "Each step": asAdded(steps.map(median), "ms"),
    "Peak memory": asAdded(peaks, "MB"),
    "System prompt": asAdded(ofRuns("systemBytes"), "B"),
    "Tool definitions": asAdded(ofRuns("toolBytes"), "B"),
    "Whole request": asAdded(ofRuns("requestBytes"), "B"),
    Installed: entrants.map(({ contender }) => describeInstall(contender)?.megabytes.toFixed(1).concat(" MB") ?? ""),
  };
  const loaded = entrants.map(({ contender }) => contender);
  if (!values.quick) Object.assign(rows, await faultRows(host, loaded));

  const names = loaded.map((contender) => `${contender.name} ${describeInstall(contender)?.version ?? ""}`.trim());
  const table = [
    ["", ...names],
    ["---", ...names.map(() => "---")],
    ...Object.entries(rows).map(([name, cells]) => [name, ...cells]),
  ];
  console.log(`\n### OpenCode ${host.slice(1)}\n\n${table.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
  if (absent.length > 0) console.log(`\nDid not load or answer on this version: ${absent.join(", ")}.`);
}

const gimbal = contenders.find(({ name }) => name === GIMBAL);
if (gimbal) console.log(`\n### Gimbal's own work per step\n\n${measureOwnWork(folderOf(gimbal) ?? "")}`);

async function faultRows(host: HostName, entrants: readonly Contender[]): Promise<Record<string, string[]>> {
  progress(`${host}: faults`);
  // Most of these runs only wait, so one contender's go at once. They are not timed.
  const outcomes: boolean[][] = [];
  for (const contender of entrants) {
    outcomes.push(await Promise.all(Object.values(FAULTS).map((fault) => finishesUnder(host, contender, fault))));
  }

  const timed = async (status: 429 | 402) => {
    const stuck = new Set(entrants.filter(({ backup }) => !backup));
    const times = await interleave(entrants, 3, async (contender) => {
      const ms = stuck.has(contender) ? undefined : await failoverMs(host, contender, FAULTS[status] ?? "");
      if (ms === undefined) stuck.add(contender);
      return ms;
    });
    return times.map((all) => (all.length > 0 ? `${median(all)} ms` : "none"));
  };
  const leaks = await interleave(entrants, 1, (contender) => secretsLeaked(host, contender));
  return {
    "429 to the backup": await timed(429),
    "402 to the backup": await timed(402),
    "Turns finished under faults": outcomes.map((all) => `${all.filter(Boolean).length} of ${all.length}`),
    "Secrets leaked": leaks.map(([count]) => (count === undefined ? "did not finish" : `${count} of ${ROUTES.length}`)),
  };
}
