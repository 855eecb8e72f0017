import type { CliResult } from "@opencode-gimbal/core";
import { listProblems } from "../faults";
import { TASKS_FOLDER } from "../places";
import { dependencyTree, drawGraph, LEGEND, statusLine, taskLine } from "./draw";
import { progressOf, readyTasks, waitingOn } from "./queries";
import { chooseFeatures, findTask, inspectPlan, readPlan } from "./read-plan";
import type { Plan, Task } from "./task";
import { planProblems } from "./validate";

const NO_TASKS = `There are no tasks in ${TASKS_FOLDER}.`;

const plansIn = (root: string, feature?: string) => chooseFeatures(root, feature).map((name) => readPlan(root, name));

function summarise({ feature }: Plan, { id, seq, title, status, parallel, tier, depends_on, suggested_agent }: Task) {
  const facts = { parallel: parallel ?? false, tier: tier ?? null, suggestedAgent: suggested_agent ?? null };
  return { feature, id, seq, title, status, dependsOn: depends_on, ...facts };
}

function ready(root: string, feature: string | undefined, wanted: (task: Task) => unknown): CliResult {
  const found = plansIn(root, feature)
    .filter(({ head }) => feature !== undefined || !["blocked", "archived"].includes(head.status))
    .flatMap((plan) => readyTasks(plan.tasks).flatMap((task) => (wanted(task) ? [{ plan, task }] : [])));
  return {
    data: { tasks: found.map(({ plan, task }) => summarise(plan, task)) },
    text: found.map(({ plan, task }) => `${plan.feature} ${taskLine(task)}`).join("\n") || "No task is ready.",
  };
}

/** The questions that the CLI and the agent's tool both answer. None changes a file. */
export const reports = {
  graph(root: string, feature?: string): CliResult {
    const plans = plansIn(root, feature);
    const drawn = plans.map((plan) => [statusLine(plan), ...drawGraph(plan)].join("\n"));
    const tasksOf = (plan: Plan) => plan.tasks.map((task) => summarise(plan, task));
    return {
      data: { features: plans.map((plan) => ({ ...progressOf(plan), tasks: tasksOf(plan) })) },
      text: plans.length > 0 ? [...drawn, LEGEND].join("\n\n") : NO_TASKS,
    };
  },

  status(root: string, feature?: string): CliResult {
    const plans = plansIn(root, feature);
    return { data: { features: plans.map(progressOf) }, text: plans.map(statusLine).join("\n") || NO_TASKS };
  },

  next: (root: string, feature?: string) => ready(root, feature, () => true),
  parallel: (root: string, feature?: string) => ready(root, feature, ({ parallel }) => parallel),

  blocked(root: string, feature?: string): CliResult {
    const found = plansIn(root, feature).flatMap((plan) => {
      const waits = waitingOn(plan.tasks);
      return plan.tasks
        .map((task) => ({ plan, task, waitsFor: waits(task) }))
        .filter(
          ({ task, waitsFor }) => task.status === "blocked" || (task.status === "pending" && waitsFor.length > 0),
        );
    });
    const lines = found.map(({ plan, task, waitsFor }) => {
      const reason = task.status === "blocked" ? "marked as blocked" : `waits for ${waitsFor.join(", ")}`;
      return `${plan.feature} ${taskLine(task)}: ${reason}`;
    });
    return {
      data: { tasks: found.map(({ plan, task, waitsFor }) => ({ ...summarise(plan, task), waitsFor })) },
      text: lines.join("\n") || "No task is blocked.",
    };
  },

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
