import { suggest } from "@opencode-gimbal/core";
import { refusal } from "../faults";
import { allSteps, type Gate, nameOf, pathToRevise, type Run, rewind, stateAt } from "./run";

function requireGate(run: Run): Gate & { path: string } {
  if (run.status === "waiting" && run.gate && run.at) return { ...run.gate, path: run.at };
  throw refusal(`The workflow ${nameOf(run)} is not waiting for an answer.`, '"workflow: status" shows where it is.');
}

/** Returns the commands that are now approved. */
export function approve(run: Run): string[] {
  const { kind, path, commands } = requireGate(run);
  run.approvedCommands.push(...commands);
  if (kind !== "commands") stateAt(run, path).status = kind === "approval" ? "completed" : "failed";
  Object.assign(run, { status: "running", gate: undefined });
  return commands;
}

/** Back to the step that the approval names in `revise`. With none, the run ends. */
export function reject(run: Run, note: string): void {
  requireGate(run);
  const path = pathToRevise(run);
  if (!path) {
    Object.assign(run, { status: "cancelled", gate: undefined });
    return;
  }
  if (!note) throw refusal("Say what should change.", 'Send "workflow: reject <note>", or "workflow: cancel".');
  rewind(run, path, note);
}

/** Only to a step that has been reached, so that nothing can be skipped this way. */
export function goBack(run: Run, id: string, note: string): void {
  const paths = allSteps(run).map(({ path }) => path.slice(1));
  const reached = run.status === "completed" ? paths : paths.slice(0, paths.indexOf(run.at?.slice(1) ?? "") + 1);
  if (!reached.includes(id)) throw refusal(`The run has not reached a step "${id}".`, suggest(id, reached));
  rewind(run, `/${id}`, note);
}
