import { join, posix } from "node:path";
import { type Problem, readJsoncFile } from "@opencode-gimbal/core";
import { drawCycle, sortGraph, unorderedPairs } from "@opencode-gimbal/task-graph";
import { type Fault, toProblem } from "../faults";
import { type Plan, type Task, toSeq } from "./task";

const MOST_LOCATED = 200;

export type PlanFault = Fault & { file: string };

/** The graph over the tasks' places in the list. Dependencies that do not exist are left out. */
export function needsOf(tasks: readonly Task[]): number[][] {
  const places = new Map(tasks.map(({ seq }, place) => [seq, place]));
  return tasks.map((task) => task.depends_on.flatMap((seq) => places.get(seq) ?? []));
}

export function planFaults({ feature, head, tasks }: Plan): PlanFault[] {
  const faults: PlanFault[] = [];
  const report = ({ file }: { file: string }, key: string, cause: string, fix: string) =>
    faults.push({ file, path: [key], cause, fix });

  if (head.id !== feature) report(head, "id", "is not the folder's name.", `Write "${feature}".`);
  if ((head.subtask_count ?? tasks.length) !== tasks.length) {
    report(head, "subtask_count", `is ${head.subtask_count}, but there are ${tasks.length}.`, "Correct it.");
  }
  const owners = new Map(tasks.toReversed().map((task) => [task.seq, task]));
  for (const task of tasks) {
    const { id, seq } = task;
    const owner = owners.get(seq);
    if (owner !== task) report(task, "seq", `is also that of ${owner?.file}.`, "Give each task its own number.");
    if (!id.startsWith(`${feature}-`) || toSeq(id.slice(feature.length + 1)) !== seq) {
      report(task, "id", "does not fit the feature and seq.", `Write "${feature}-${seq}".`);
    }
    for (const needed of task.depends_on) {
      if (!owners.has(needed)) report(task, "depends_on", `names ${needed}, which does not exist.`, "Add or drop it.");
    }
    for (const key of ["acceptance_criteria", "deliverables"] as const) {
      if (task[key].length === 0) report(task, key, "is empty.", "Name at least one.");
    }
  }

  const needs = needsOf(tasks);
  const { order, cycles } = sortGraph(needs);
  const at = (place: number | undefined) => tasks[place ?? 0] as Task;
  for (const cycle of cycles) {
    const drawn = drawCycle(cycle.map((place) => at(place).seq));
    report(at(cycle[0]), "depends_on", `forms a cycle: ${drawn}.`, "Drop one of these dependencies.");
  }
  if (cycles.length > 0) return faults;
  for (const pair of unorderedPairs(needs, order, successiveClaims(tasks, order))) {
    const [earlier, later] = [at(pair[0]), at(pair[1])];
    const cause = `claims ${pair.file}, as does ${earlier.seq}, and the two may run in parallel.`;
    report(later, "deliverables", cause, `Make ${later.seq} depend on ${earlier.seq}, or set parallel to false.`);
  }
  return faults;
}

/** A file's claimants are safe if each waits for the one before, so only those pairs need a look. */
function successiveClaims(tasks: readonly Task[], order: readonly number[]) {
  const lastClaimant = new Map<string, number>();
  return order.flatMap((place) => {
    const task = tasks[place];
    if (!task?.parallel || task.status === "completed") return [];
    return task.deliverables.flatMap((file) => {
      const key = claimKey(file);
      const earlier = lastClaimant.get(key);
      lastClaimant.set(key, place);
      return earlier === undefined || earlier === place ? [] : [Object.assign([earlier, place] as const, { file })];
    });
  });
}

/** Letter case is folded, since macOS and Windows do. */
function claimKey(file: string): string {
  const path = file.trim().toLowerCase();
  return /\.\/|\/\/|\\/.test(path) ? posix.normalize(path.replaceAll("\\", "/")) : path;
}

export function planProblems(root: string, plan: Plan): Problem[] {
  return planFaults(plan).map((fault, index) => {
    const document = index < MOST_LOCATED ? readJsoncFile(join(root, fault.file)) : undefined;
    return toProblem(fault.file, fault, document && "locate" in document ? document : undefined);
  });
}
