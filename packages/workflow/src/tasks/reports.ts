import type { CliResult } from "@opencode-gimbal/core";
import { readyTasks, waitingOn } from "@opencode-gimbal/task-graph";
import { badFiles, listProblems } from "../faults";
import { TASKS_FOLDER } from "../places";
import { dependencyTree, drawGraph, LEGEND, statusLine, taskLine } from "./draw";
import { progressOf } from "./queries";
import { chooseFeatures, findTask, inspectPlan, readPlan } from "./read-plan";
import type { Plan, Task } from "./task";
import { planProblems } from "./validate";

const NO_TASKS = `There are no tasks in ${TASKS_FOLDER}.`;

/** Reports on the named feature, or on all that can be read. One that cannot is named, and hides no other. */
const overPlans =
  (report: (plans: Plan[], feature?: string) => { data: object; text: string }) =>
  (root: string, feature?: string): CliResult => {
    if (feature !== undefined) return report([readPlan(root, feature)], feature);
    const read = chooseFeatures(root).map((name) => inspectPlan(root, name));
    const plans = read.filter((plan): plan is Plan => !Array.isArray(plan));
    const problems = read.flatMap((plan) => (Array.isArray(plan) ? plan : []));
    if (problems.length === 0) return report(plans);
    if (plans.length === 0) throw badFiles(problems);
    const { data, text } = report(plans);
    return {
      data: { ...data, problems },
      text: `${text}\n\nLeft out, until this is corrected:\n${listProblems(problems)}`,
    };
  };

function summarise({ feature }: Plan, { id, seq, title, status, parallel, tier, depends_on, suggested_agent }: Task) {
  const facts = { parallel: parallel ?? false, tier: tier ?? null, suggestedAgent: suggested_agent ?? null };
  return { feature, id, seq, title, status, dependsOn: depends_on, ...facts };
}

function ready(plans: Plan[], feature: string | undefined, wanted: (task: Task) => unknown) {
  const found = plans
    .filter(({ head }) => feature !== undefined || !["blocked", "archived"].includes(head.status))
    .flatMap((plan) => readyTasks(plan.tasks).flatMap((task) => (wanted(task) ? [{ plan, task }] : [])));
  return {
    data: { tasks: found.map(({ plan, task }) => summarise(plan, task)) },
    text: found.map(({ plan, task }) => `${plan.feature} ${taskLine(task)}`).join("\n") || "No task is ready.",
  };
}

/** The questions that the CLI and the agent's tool both answer. None changes a file. */
export const reports = {
  graph: overPlans((plans) => {
    const drawn = plans.map((plan) => [statusLine(plan), ...drawGraph(plan)].join("\n"));
    const tasksOf = (plan: Plan) => plan.tasks.map((task) => summarise(plan, task));
    return {
      data: { features: plans.map((plan) => ({ ...progressOf(plan), tasks: tasksOf(plan) })) },
      text: plans.length > 0 ? [...drawn, LEGEND].join("\n\n") : NO_TASKS,
    };
  }),

  status: overPlans((plans) => {
    return { data: { features: plans.map(progressOf) }, text: plans.map(statusLine).join("\n") || NO_TASKS };
  }),

  next: overPlans((plans, feature) => ready(plans, feature, () => true)),
  parallel: overPlans((plans, feature) => ready(plans, feature, ({ parallel }) => parallel)),

  blocked: overPlans((plans) => {
    const found = plans.flatMap((plan) => {
      const waits = waitingOn(plan.tasks);
      const isBlocked = (task: Task) =>
        task.status === "blocked" || (task.status === "pending" && waits(task).length > 0);
      return plan.tasks.filter(isBlocked).map((task) => ({ plan, task, waitsFor: waits(task) }));
    });
    const lines = found.map(({ plan, task, waitsFor }) => {
      const reason = task.status === "blocked" ? "marked as blocked" : `waits for ${waitsFor.join(", ")}`;
      return `${plan.feature} ${taskLine(task)}: ${reason}`;
    });
    return {
      data: { tasks: found.map(({ plan, task, waitsFor }) => ({ ...summarise(plan, task), waitsFor })) },
      text: lines.join("\n") || "No task is blocked.",
    };
  }),

  deps(root: string, feature = "", seq = ""): CliResult {
    const plan = readPlan(root, feature);
    const rows = dependencyTree(plan, findTask(plan, seq));
    return {
      data: { tree: rows.map((row) => ({ seq: row.seq, depth: row.depth })) },
      text: rows.map(({ line }) => line).join("\n"),
    };
  },

  validate(root: string, feature?: string): CliResult {
    const features = chooseFeatures(root, feature);
    const problems = features.flatMap((name) => {
      const plan = inspectPlan(root, name);
      return Array.isArray(plan) ? plan : planProblems(root, plan);
    });
    const valid = problems.length === 0;
    const allClear = features.length > 0 ? `No faults in ${features.join(", ")}.` : NO_TASKS;
    return { data: { valid, problems }, text: valid ? allClear : listProblems(problems), exitCode: valid ? 0 : 1 };
  },
};
