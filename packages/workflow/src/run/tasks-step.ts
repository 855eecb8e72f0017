import { existsSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "@opencode-gimbal/core";
import { readyTasks } from "@opencode-gimbal/task-graph";
import { type Lookup, render } from "../definition/template";
import type { StepOf } from "../definition/workflow";
import { badFiles } from "../faults";
import { briefOf } from "../tasks/brief";
import { commandsOf, failedChecks } from "../tasks/checks";
import { startable } from "../tasks/queries";
import { readPlan } from "../tasks/read-plan";
import type { Plan, Task } from "../tasks/task";
import { claimTask, completeTask, releaseTask, summaryOf } from "../tasks/update";
import { planProblems } from "../tasks/validate";
import { jobFor, promptOf } from "./agent-step";
import { type Attempt, type PlacedStep, type RunContext, withRetries } from "./run-context";

const BUILDER_NOTE =
  "Do this task and no other: others may be editing other files. End with one sentence on what you did.";
/** A deliverable may also be prose, or a file to delete. */
const isNewFile = (root: string, deliverable: string) =>
  /^[\w@./-]+\.\w+$/.test(deliverable) && !existsSync(join(root, deliverable));

type Tasks = StepOf<"tasks">;

export function loadPlan(root: string, step: Tasks, lookup: Lookup): Plan {
  const plan = readPlan(root, render(step.feature, lookup));
  const problems = planProblems(root, plan);
  if (problems.length > 0) throw badFiles(problems);
  return plan;
}

export function commandsIn({ tasks }: Plan): string[] {
  return tasks.filter(({ status }) => status !== "completed").flatMap(commandsOf);
}

/** Starts each task as soon as it is ready. After a failure it starts no more, and lets the others finish. */
export async function runTasks(context: RunContext, placed: PlacedStep<Tasks>): Promise<Attempt> {
  const plan = placed.state.plan ?? loadPlan(context.root, placed.step, placed.lookup);
  if (!placed.state.plan && placed.state.note && plan.tasks.every(({ status }) => status === "completed"))
    return { failure: `has no task left for your note. Set those to redo to "pending" in .tmp/tasks/${plan.feature}.` };
  placed.state.plan = plan;
  // One that was in progress was cut short. If it is someone else's, the claim will say so.
  for (const task of plan.tasks) if (task.status === "in_progress") task.status = "pending";
  catchUpFiles(context, plan);
  const shared = await promptOf(context, placed);
  const running = new Map<Task, Promise<void>>();
  const failures: string[] = [];

  const work = async (task: Task) => {
    task.status = "in_progress";
    const result = await runTask(context, { step: placed.step, plan, task, shared }).catch((error) => ({
      failure: `could not be done: ${messageOf(error)}`,
    }));
    if ("failure" in result) {
      if (task.status === "in_progress") task.status = "pending";
      failures.push(`task ${task.seq} ${result.failure}`);
    }
    running.delete(task);
  };
  const startReady = () => {
    const ready = failures.length > 0 || context.signal.aborted ? [] : readyTasks(plan.tasks);
    for (const task of startable(ready, [...running.keys()], context.settings.maxParallel))
      running.set(task, work(task));
    context.save();
  };
  startReady();
  while (running.size > 0) {
    await Promise.race(running.values());
    startReady();
  }

  if (failures.length > 0) return { failure: `failed: ${failures.join("\n")}` };
  const left = plan.tasks.filter(({ status }) => status !== "completed").map(({ seq }) => seq);
  if (left.length === 0)
    return { output: plan.tasks.map((task) => `${task.seq} ${task.completion_summary ?? task.title}`).join("\n") };
  // The person will unblock them in the files, so those are read anew.
  if (!context.signal.aborted) placed.state.plan = undefined;
  return { failure: `cannot do ${left.join(", ")}: a task is marked as blocked.` };
}

/** The run is saved before a task's file, so a crash between the two leaves the file behind. */
function catchUpFiles(context: RunContext, { feature, tasks }: Plan): void {
  const filed = new Map(readPlan(context.root, feature).tasks.map(({ seq, status }) => [seq, status]));
  for (const { seq, status, completion_summary } of tasks) {
    const isBehind = status === "completed" && filed.get(seq) === "in_progress";
    if (isBehind) completeTask(context, { feature, seq, summary: completion_summary ?? "" });
  }
}

async function runTask(
  context: RunContext,
  { step, plan, task, shared }: { step: Tasks; plan: Plan; task: Task; shared: string },
) {
  const { root, run, signal, host } = context;
  const which = { feature: plan.feature, seq: task.seq };
  const agent = `workflow:${run.id}`;
  // Anyone can write "completed" in a file, so the task is done all the same.
  claimTask(context, { ...which, agent, evenIfCompleted: true });
  const promised = task.deliverables.filter((file) => isNewFile(root, file));
  const brief = await briefOf(plan, task, context);

  const check = async () => [
    ...promised.filter((file) => isNewFile(root, file)).map((file) => `${file} does not exist.`),
    ...(await failedChecks(task, { root, signal, redact: host.redact })),
  ];
  const attempt = async (lastFailure?: string): Promise<Attempt> => {
    const parts = [brief, shared, lastFailure && `An earlier try ${lastFailure}`, BUILDER_NOTE];
    const result = await context.delegate(jobFor(step, `${task.seq} ${task.title}`, parts, task.tier ?? undefined));
    const failures = "failure" in result ? [] : await check();
    return failures.length > 0 ? { failure: `did not pass its checks:\n${failures.join("\n")}` } : result;
  };
  const result = await withRetries(context, step, attempt);
  if ("failure" in result) {
    releaseTask(context, which);
    return result;
  }
  const summary = summaryOf(String(result.output));
  Object.assign(task, { status: "completed", completion_summary: summary });
  context.save();
  completeTask(context, { ...which, summary });
  return result;
}
