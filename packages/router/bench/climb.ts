// Replays the climbing of `gimbal run` over recorded outcomes: node bench/climb.ts [outcomes.jsonl]
import { resolve } from "node:path";
import { readOutcomes, replayClimb, SHARED_OUTCOMES, strongestOf } from "./replay-climb";

const file = process.argv[2] ? resolve(process.env.INIT_CWD ?? ".", process.argv[2]) : SHARED_OUTCOMES;
const tasks = readOutcomes(file);
if (!tasks?.length) throw new Error(`${file} is missing or empty. Name a file of outcomes, one task a line.`);

const top = strongestOf(tasks);
const others = Object.keys(tasks[0]?.models ?? {}).filter((model) => model !== top);
const named = [
  ["gpt-5-mini", top],
  ["deepseek-v3.2", "gpt-5-mini", "glm-4.6", top],
  ["deepseek-v3.2", "gpt-5-mini", "glm-4.6"],
  ["claude-sonnet-4.5", top],
].filter((ladder) => ladder.every((model) => model === top || others.includes(model)));
const ladders = named.length > 0 ? named : others.map((model) => [model, top]);

const percent = (share: number) => `${(share * 100).toFixed(1)}%`;
const CHECKS = {
  perfect: { catches: 1, falseAlarms: 0 },
  "75%": { catches: 0.75, falseAlarms: 0.1 },
  "50%": { catches: 0.5, falseAlarms: 0.1 },
};
const rowOf = (ladder: string[]) =>
  Object.fromEntries(
    Object.entries(CHECKS).map(([name, check]) => {
      const { solved, cost } = replayClimb(tasks, { ladder, baseline: top, ...check });
      return [name, `${percent(solved)} solved at ${percent(cost)}`];
    }),
  );
console.log(`${tasks.length} tasks, against ${top} alone. Columns: how many wrong attempts the check catches.`);
console.table(Object.fromEntries([[top], ...ladders].map((ladder) => [ladder.join(", "), rowOf(ladder)])));

const pairs = others.flatMap((first) => others.filter((second) => second !== first).map((second) => [first, second]));
const all = [...others.map((model) => [model]), ...pairs, others].map((below) => [...below, top]);
const costs = all.map((ladder) => ({ ladder, ...replayClimb(tasks, { ladder, baseline: top, orders: 5 }) }));
const [dearest] = costs.sort((a, b) => b.cost - a.cost);
console.log(
  `Of ${all.length} ladders that end in ${top}, the dearest costs ${percent(dearest?.cost ?? 0)}: ${dearest?.ladder.join(", ")}.`,
);
