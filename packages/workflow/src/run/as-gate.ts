import type { Gate } from "@opencode-gimbal/core";
import { describeRun } from "./report";
import { pathToRevise, type Run } from "./run";

/** The run's open question, for a feature that puts it to the person somewhere else. */
export function asGate(run: Run): Gate | undefined {
  if (run.status !== "waiting" || !run.gate) return undefined;
  const choice = (label: string, verb: string) => ({ label, message: `workflow: ${verb}` });
  const goOn =
    run.gate.kind === "failure"
      ? [choice("Go on anyway", "approve"), choice("Try again", "resume")]
      : [choice("Approve", "approve")];
  return {
    id: `${run.id} ${run.savedAtMs}`,
    text: describeRun(run),
    choices: [...goOn, choice("Cancel the workflow", "cancel")],
    // Anywhere else a rejection ends the run, which a passing remark must not do.
    notePrefix: pathToRevise(run) ? "workflow: reject" : undefined,
  };
}
