import { join } from "node:path";
import { explainIssues, type Problem, parseJsonc, suggest } from "@opencode-gimbal/core";
import { realPathWithin } from "@opencode-gimbal/files";
import type * as z from "zod";
import { badFiles, refusal, toProblem } from "../faults";
import { entriesOf, featureNames, TASKS_FOLDER } from "../places";
import { readSource } from "../read-source";
import { misspeltKeys } from "./misspelt-keys";
import { headSchema, type Plan, type Task, taskSchema, toSeq } from "./task";

export const MOST_BYTES = 1024 * 1024;
const MOST_TASKS = 100_000;
const TASK_FILE = /^subtask[_-]?\d+\.json$/i;

/** The one that is named, or all. */
export function chooseFeatures(root: string, wanted?: string): string[] {
  const names = featureNames(root);
  if (wanted === undefined) return names;
  if (names.includes(wanted)) return [wanted];
  throw refusal(`${TASKS_FOLDER} has no feature "${wanted}".`, suggest(wanted, names));
}

/** A plan with a file missing from it would give wrong answers, so there is none unless every file reads. */
export function inspectPlan(root: string, feature: string): Plan | Problem[] {
  const folder = `${TASKS_FOLDER}/${feature}`;
  const entries = entriesOf(join(root, folder));
  const link = entries.find((entry) => entry.isSymbolicLink() && !realPathWithin(root, `${folder}/${entry.name}`));
  if (link) return [{ file: `${folder}/${link.name}`, cause: "is a link out of the project.", fix: "Remove it." }];
  const names = entries.flatMap(({ name }) => (TASK_FILE.test(name) ? [name] : []));
  if (names.length > MOST_TASKS) {
    return [{ file: folder, cause: `has more than ${MOST_TASKS} tasks.`, fix: "Split the feature." }];
  }
  const head = readRecord(root, `${folder}/task.json`, headSchema);
  const read = names.map((name) => readRecord(root, `${folder}/${name}`, taskSchema));
  const tasks = read.filter((task): task is Task => !Array.isArray(task));
  if (Array.isArray(head) || tasks.length < read.length) return [head, ...read].filter(Array.isArray).flat();
  return { feature, head, tasks: tasks.sort((a, b) => Number(a.seq) - Number(b.seq)) };
}

export function readPlan(root: string, feature: string): Plan {
  chooseFeatures(root, feature);
  const plan = inspectPlan(root, feature);
  if (Array.isArray(plan)) throw badFiles(plan);
  return plan;
}

export function findTask({ feature, tasks }: Plan, seq: string): Task {
  const wanted = toSeq(seq.replace(`${feature}-`, ""));
  const task = tasks.find((each) => each.seq === wanted);
  if (!task) throw refusal(`${feature} has no task ${seq}.`, `"gimbal tasks graph ${feature}" lists them.`);
  return task;
}

function readRecord<Shape extends z.ZodObject>(
  root: string,
  file: string,
  schema: Shape,
): (z.infer<Shape> & { file: string }) | Problem[] {
  const text = readSource(root, file, MOST_BYTES, "Restore it, or remove the feature.");
  const document = typeof text === "string" ? parseJsonc(text, file) : { problem: text };
  if ("problem" in document) return [document.problem];
  const { data, error } = schema.safeParse(document.value);
  const faults = [...misspeltKeys(document.value, schema), ...explainIssues(schema, error?.issues ?? [])];
  if (data && faults.length === 0) return Object.assign(data, { file });
  return faults.map((fault) => toProblem(file, fault, document));
}
