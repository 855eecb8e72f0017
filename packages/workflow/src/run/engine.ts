import { messageOf } from "@opencode-gimbal/core";
import { parseCondition } from "../definition/condition";
import { checkInputs } from "../definition/inputs";
import { render } from "../definition/template";
import type { StepOf, Workflow } from "../definition/workflow";
import { runAgent } from "./agent-step";
import { unapproved, unapprovedFrom } from "./consent";
import { saveDraft } from "./drafts";
import { type Gate, lookupIn, nestedIn, type Scope, stateAt } from "./run";
import type { Attempt, Failure, PlacedStep, RunContext } from "./run-context";
import { runScript } from "./script-step";
import { runTasks } from "./tasks-step";

type Halt = Failure | { gate: Gate } | { interrupted: true };

/** Takes the run as far as it can go without a person. Each step is saved as it ends, and none is done twice. */
export async function advance(context: RunContext): Promise<void> {
  const { run } = context;
  Object.assign(run, { status: "running", gate: undefined, failure: undefined });
  const halt = await runScope(context, { workflow: run.workflows[0], prefix: "", inputs: run.inputs });
  if (run.status === "cancelled") return;
  if (!halt) Object.assign(run, { status: "completed", at: undefined });
  else if ("gate" in halt) Object.assign(run, { status: "waiting", gate: halt.gate });
  else if ("failure" in halt) Object.assign(run, { status: "failed", failure: halt.failure });
  context.save();
}

async function runScope(context: RunContext, scope: Scope): Promise<Halt | undefined> {
  const { run, signal } = context;
  const lookup = lookupIn(run, scope);
  for (const step of scope.workflow.steps) {
    const path = `${scope.prefix}/${step.id}`;
    const state = stateAt(run, path);
    if (state.status) continue;
    if (signal.aborted) return { interrupted: true };
    if (step.when && !parseCondition(step.when).holds(lookup)) {
      state.status = "skipped";
      continue;
    }
    run.at = path;
    context.save();
    const result = await runStep(context, scope, { step, path, state, lookup }).catch((error) => ({
      failure: `could not run: ${messageOf(error)}`,
    }));
    if ("output" in result) {
      run.steps[path] = { status: "completed", output: result.output, exit_code: state.exit_code };
    } else if (signal.aborted) {
      return { interrupted: true };
    } else if (!("failure" in result) || step.type === "approval" || ["stop", "retry"].includes(step.on_failure)) {
      return result;
    } else if (step.on_failure === "ask") {
      return { gate: { kind: "failure", text: `The step ${result.failure}`, commands: [] } };
    } else {
      state.status = "failed";
    }
    context.save();
  }
  return undefined;
}

async function runStep(context: RunContext, scope: Scope, placed: PlacedStep): Promise<Attempt | Halt> {
  const { step, lookup } = placed;
  const commands = () => unapprovedFrom(context, scope, step);
  if (unapproved(context, scope, step).length > 0)
    return { gate: { kind: "commands", text: "", commands: commands() } };
  switch (step.type) {
    case "approval": {
      const text = render(step.prompt ?? step.description ?? "", lookup);
      return { gate: { kind: "approval", text, commands: commands(), draft: saveDraft(context.root, context.run) } };
    }
    case "script":
      return runScript(context, { ...placed, step });
    case "tasks":
      return runTasks(context, { ...placed, step });
    case "workflow":
      return runNested(context, { ...placed, step });
    default:
      return runAgent(context, { ...placed, step });
  }
}

/** Its output is that of its last step. */
async function runNested(
  context: RunContext,
  { step, path, lookup }: PlacedStep<StepOf<"workflow">>,
): Promise<Attempt | Halt> {
  const workflow = nestedIn(context.run, step) as Workflow;
  const given = Object.entries(step.inputs)
    .map(([key, value]) => [key, render(String(value), lookup)])
    .filter(([, value]) => value !== "");
  const halt = await runScope(context, {
    workflow,
    prefix: path,
    inputs: checkInputs(workflow, Object.fromEntries(given)),
  });
  return halt ?? { output: context.run.steps[`${path}/${workflow.steps.at(-1)?.id}`]?.output };
}
