import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseJson } from "@opencode-gimbal/files";
import * as z from "zod";
import { type PastJob, planClimb } from "../src/policy/plan-climb";

export const SHARED_OUTCOMES = fileURLToPath(
  new URL("../../../../shared/data/outcomes/swe-bench.jsonl", import.meta.url),
);

const TASK = z.object({
  id: z.string(),
  models: z.record(z.string(), z.object({ solved: z.boolean(), usd: z.number(), steps: z.number() })),
});
export type Task = z.infer<typeof TASK>;

interface Terms {
  ladder: readonly string[];
  baseline: string;
  /** The share of wrong attempts that the check fails, and of right ones. */
  catches?: number;
  falseAlarms?: number;
  /** In how many shuffled orders the tasks are played, each from an empty record. */
  orders?: number;
}

export function readOutcomes(file: string): Task[] | undefined {
  if (!existsSync(file)) return undefined;
  const lines = readFileSync(file, "utf8").split(/\r\n?|\n/);
  return lines.flatMap((line, index) => {
    if (line.trim() === "") return [];
    const { data, error } = TASK.safeParse(parseJson(line.trim()));
    if (data) return data;
    throw new Error(`Line ${index + 1} of ${file} is not a task in JSON. ${z.prettifyError(error)}`);
  });
}

const total = (tasks: readonly Task[], model: string, key: "solved" | "usd" | "steps") =>
  tasks.reduce((sum, { models }) => sum + Number(models[model]?.[key] ?? 0), 0);

/** The model with the largest bill, which stands for the user's own. */
export function strongestOf(tasks: readonly Task[]): string {
  return Object.keys(tasks[0]?.models ?? {}).sort((a, b) => total(tasks, b, "usd") - total(tasks, a, "usd"))[0] ?? "";
}

/** The same words always give the same number from 0 to 1. */
const draw = (...about: unknown[]) => createHash("md5").update(about.join()).digest().readUInt32BE() / 2 ** 32;

/** The share of tasks that end solved, and the bill over the baseline's. The policy sees only its own past attempts. */
export function replayClimb(
  tasks: readonly Task[],
  { ladder, baseline, catches = 1, falseAlarms = 0, orders = 20 }: Terms,
) {
  // The file has no catalog, so a model's mean cost for one step stands for its price.
  const rungOf = (model: string) => ({ model, price: total(tasks, model, "usd") / total(tasks, model, "steps") });
  const [rungs, own] = [ladder.map(rungOf), rungOf(baseline)];
  let [solved, usd] = [0, 0];
  for (let order = 0; order < orders; order++) {
    const record: PastJob[] = [];
    const shuffled = tasks.map((task) => ({ task, place: draw(order, task.id) })).sort((a, b) => a.place - b.place);
    for (const { task } of shuffled) {
      const job: PastJob[number][] = [];
      let isSolved = false;
      for (const { model } of planClimb(rungs, own, record)) {
        const attempt = task.models[model] ?? { solved: false, usd: 0 };
        isSolved = attempt.solved;
        const passed = draw(order, task.id, model) >= (isSolved ? falseAlarms : catches);
        job.push({ model, usd: attempt.usd, passed });
        usd += attempt.usd;
        if (passed) break;
      }
      solved += Number(isSolved);
      record.push(job);
    }
  }
  return { solved: solved / orders / tasks.length, cost: usd / orders / total(tasks, baseline, "usd") };
}
