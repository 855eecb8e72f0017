import { PROPOSED_TESTS } from "../definition/built-in";
import { templatesOf } from "../definition/check-workflow";
import { referencesIn } from "../definition/template";
import type { Step } from "../definition/workflow";
import { lookupIn, type Scope } from "./run";
import type { RunContext } from "./run-context";
import { describeScript } from "./script-step";
import { commandsIn, loadPlan } from "./tasks-step";

/** The step's shell commands that no person has approved. */
export function unapproved(context: RunContext, scope: Scope, step: Step): string[] {
  const { run, root, settings, isTrusted } = context;
  const isProposed = step.type === "script" && step.run === PROPOSED_TESTS;
  if (settings.scripts === "allow" && !run.ledByAgent && !isProposed) return [];
  const lookup = lookupIn(run, scope);
  const plan = step.type === "tasks" && (run.steps[`${scope.prefix}/${step.id}`]?.plan ?? loadPlan(root, step, lookup));
  const commands = step.type === "script" ? [describeScript(step, lookup)] : plan ? commandsIn(plan) : [];
  return commands.filter(
    (command) => !run.approvedCommands.includes(command) && (run.ledByAgent || !isTrusted(command)),
  );
}

/** Those of `step` and of the steps up to the next approval, as far as they are known, so that one answer covers them. */
export function unapprovedFrom(context: RunContext, scope: Scope, step: Step): string[] {
  const ahead = scope.workflow.steps.slice(scope.workflow.steps.indexOf(step));
  const end = ahead.findIndex((each) => each !== step && each.type === "approval");
  const stretch = ahead.slice(0, end < 0 ? undefined : end);
  const isUnknown = (reference: string) => stretch.some(({ id }) => reference.startsWith(`steps.${id}.`));
  const commands = stretch.flatMap((each) => {
    const deciding = templatesOf(each).filter(([[key]]) => key !== "prompt" && key !== "repair");
    if (deciding.some(([, text]) => referencesIn(text).some(isUnknown))) return [];
    try {
      return unapproved(context, scope, each);
    } catch {
      // Its task files are not there yet, or not sound. The step itself will say so.
      return [];
    }
  });
  return [...new Set(commands)];
}
