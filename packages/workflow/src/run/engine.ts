import { messageOf } from "@opencode-gimbal/core";
import { parseCondition } from "../definition/condition";
import { checkInputs } from "../definition/inputs";
import { render } from "../definition/template";
import type { StepOf, Workflow } from "../definition/workflow";
import { runAgent } from "./agent-step";
import { unapproved, unapprovedFrom } from "./consent";
import { saveDraft } from "./drafts";
import type { Attempt, Drive, Failure, Site } from "./drive";
import { type Gate, lookupIn, nestedIn, type Scope, stateAt } from "./run";
import { runScript } from "./script-step";
import { runTasks } from "./tasks-step";

type Halt = Failure | { gate: Gate } | { interrupted: true };

/** Takes the run as far as it can go without a person. Each step is saved as it ends, and none is done twice. */
export async function advance(drive: Drive): Promise<void> {
  const { run } = drive;
  Object.assign(run, { status: "running", gate: undefined, failure: undefined });
  const halt = await runScope(drive, { workflow: run.workflows[0], prefix: "", inputs: run.inputs });
  if (run.status === "cancelled") return;
  if (!halt) Object.assign(run, { status: "completed", at: undefined });
  else if ("gate" in halt) Object.assign(run, { status: "waiting", gate: halt.gate });
  else if ("failure" in halt) Object.assign(run, { status: "failed", failure: halt.failure });
  drive.save();
}

async function runScope(drive: Drive, scope: Scope): Promise<Halt | undefined> {
  const { run, signal } = drive;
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
    drive.save();
    const result = await runStep(drive, scope, { step, path, state, lookup }).catch((error) => ({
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
    drive.save();
  }
  return undefined;
}

async function runStep(drive: Drive, scope: Scope, site: Site): Promise<Attempt | Halt> {
  const { step, lookup } = site;
  const commands = () => unapprovedFrom(drive, scope, step);
  if (unapproved(drive, scope, step).length > 0) return { gate: { kind: "commands", text: "", commands: commands() } };
  switch (step.type) {
    case "approval": {
      const text = render(step.prompt ?? step.description ?? "", lookup);
      return { gate: { kind: "approval", text, commands: commands(), draft: saveDraft(drive.root, drive.run) } };
    }
    case "script":
      return runScript(drive, { ...site, step });
    case "tasks":
      return runTasks(drive, { ...site, step });
    case "workflow":
      return runNested(drive, { ...site, step });
    default:
      return runAgent(drive, { ...site, step });
  }
}

/** Its output is that of its last step. */
async function runNested(drive: Drive, { step, path, lookup }: Site<StepOf<"workflow">>): Promise<Attempt | Halt> {
  const workflow = nestedIn(drive.run, step) as Workflow;
  const given = Object.entries(step.inputs)
    .map(([key, value]) => [key, render(String(value), lookup)])
    .filter(([, value]) => value !== "");
  const halt = await runScope(drive, {
    workflow,
    prefix: path,
    inputs: checkInputs(workflow, Object.fromEntries(given)),
  });
  return halt ?? { output: drive.run.steps[`${path}/${workflow.steps.at(-1)?.id}`]?.output };
}
