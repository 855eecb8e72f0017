import type { Attempt, Failure, Recovery } from "@opencode-gimbal/core";
import type { Work } from "../runtime/conversations";
import type { Runtime } from "../runtime/runtime";

/** Asks the features, in order, what to do about a failure. Undefined leaves it to OpenCode. */
export async function recover(
  { pipeline }: Runtime,
  work: Work,
  attempt: Attempt,
  original: Failure,
): Promise<Exclude<Recovery, { action: "pass" }> | undefined> {
  await pipeline.all("attemptFailed", attempt, original);
  let failure = original;
  let message: string | undefined;
  for await (const recovery of pipeline.answers("requestFailed", () => [attempt, failure])) {
    if (recovery.action === "switch" && recovery.lastResort) work.lastResort = recovery.to.model;
    if (recovery.action !== "pass") return recovery;
    ({ failure, message } = recovery);
  }
  return message === undefined ? undefined : { action: "stop", message };
}
