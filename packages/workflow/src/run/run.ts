import { isRecord } from "@opencode-gimbal/core";
import type { Lookup } from "../definition/template";
import type { Scalar, Step, Workflow } from "../definition/workflow";
import type { Plan } from "../tasks/task";

export interface StepState {
  /** Absent until the step is over. One that failed and stopped the run is not over. */
  status?: "completed" | "failed" | "skipped";
  output?: unknown;
  exit_code?: number;
  /** What the person asked to be changed when they sent the run back here. */
  note?: string;
  /** A tasks step's own copy, so that a builder who edits the files completes nothing. */
  plan?: Plan;
}

/** A question for the person. Approving it also approves its `commands`. */
export interface Gate {
  kind: "approval" | "commands" | "failure";
  text: string;
  commands: string[];
  /** The commands have been put before the person. */
  shown?: boolean;
  /** The file that holds the text under review, from the project's root. */
  draft?: string;
}

export interface Run {
  format: 1;
  id: string;
  conversationId: string;
  /** As they were at the start, so that editing a file changes no run. The first is the one that was started. */
  workflows: [Workflow, ...Workflow[]];
  inputs: Record<string, Scalar>;
  /** By path, such as `/release/test` for a step of a nested workflow. */
  steps: Record<string, StepState>;
  /** A run that nobody is driving, as after a crash, is still `running`. */
  status: "running" | "waiting" | "failed" | "completed" | "cancelled";
  /** The path of the step that is running, waiting or has failed. */
  at?: string;
  gate?: Gate;
  failure?: string;
  approvedCommands: string[];
  /** A model started or resumed it, and may have written its files, so no standing permission covers its commands. */
  ledByAgent?: boolean;
  /** The last process to work on it. */
  pid?: number;
  savedAtMs: number;
}

/** One workflow within a run. */
export interface Scope {
  workflow: Workflow;
  prefix: string;
  inputs: Record<string, Scalar>;
}

export const nameOf = (run: Run) => run.workflows[0].name;
export const isOver = ({ status }: Run) => status === "completed" || status === "cancelled";
export const hasUnseenCommands = ({ gate }: Run) => gate !== undefined && gate.commands.length > 0 && !gate.shown;

export function stateAt(run: Run, path: string): StepState {
  run.steps[path] ??= {};
  return run.steps[path];
}

export function nestedIn(run: Run, step: Step): Workflow | undefined {
  return step.type === "workflow" ? run.workflows.find(({ name }) => name === step.workflow) : undefined;
}

/** Every step in order, each nested one after the step that holds it. */
export function allSteps(run: Run, workflow = run.workflows[0], prefix = ""): { path: string; step: Step }[] {
  return workflow.steps.flatMap((step) => {
    const path = `${prefix}/${step.id}`;
    const nested = run.steps[path]?.status === "skipped" ? undefined : nestedIn(run, step);
    return [{ path, step }, ...(nested ? allSteps(run, nested, path) : [])];
  });
}

/** The path of the step that a rejection goes back to, if the run is at an approval that names one. */
export function pathToRevise(run: Run): string | undefined {
  const step = allSteps(run).find(({ path }) => path === run.at)?.step;
  return step?.type === "approval" && step.revise ? run.at?.replace(/[^/]+$/, step.revise) : undefined;
}

export function lookupIn(run: Run, { prefix, inputs }: Scope): Lookup {
  const own = (value: unknown, key: string) =>
    (isRecord(value) || Array.isArray(value)) && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined;
  return (reference) => {
    const [source, name = "", ...keys] = reference.split(".");
    return source === "inputs" ? own(inputs, name) : keys.reduce<unknown>(own, run.steps[`${prefix}/${name}`]);
  };
}

/** A failure frees the conversation so that its cause can be mended, unless that would get round an approval. */
export function holdsConversation(run: Run): boolean {
  if (run.status !== "failed") return !isOver(run);
  return allSteps(run).some(({ path, step }) => step.type === "approval" && !run.steps[path]?.status);
}

/** Voids the step at `path` and all that follow it, approvals included. */
export function rewind(run: Run, path: string, note: string): void {
  const paths = allSteps(run).map((each) => each.path);
  const { output } = stateAt(run, path);
  const voided = [...paths.slice(paths.indexOf(path)), ...paths.filter((other) => path.startsWith(`${other}/`))];
  for (const each of voided) delete run.steps[each];
  if (note) run.steps[path] = { note, output };
  Object.assign(run, { status: "running", at: path, gate: undefined, failure: undefined });
}
