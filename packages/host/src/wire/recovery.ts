import type { Attempt, Failure, Recovery } from "@opencode-gimbal/core";
import { sleep } from "@opencode-gimbal/files";
import type { OpenStep } from "../runtime/open-step";
import type { Pipeline } from "../runtime/pipeline";

type Settled = Exclude<Recovery, { action: "pass" }>;

/**
 * Asks the features what to do about a failure, notes it in the turn, and waits out a short delay. The caller has only
 * to give OpenCode the reply that fits. Undefined leaves the failure to OpenCode.
 */
export async function recover(
  pipeline: Pipeline,
  { turnState, kind }: Pick<OpenStep, "turnState" | "kind">,
  { attempt, failure, signal }: { attempt: Attempt; failure: Failure; signal: AbortSignal },
): Promise<Settled | undefined> {
  if (kind !== "title") turnState.steer({ failure: failure.kind });
  const recovery = await decide(pipeline, attempt, failure);
  if (!recovery) return undefined;
  const to = "to" in recovery ? recovery.to : undefined;
  turnState.steer({
    lastResort: "lastResort" in recovery && recovery.lastResort ? (to ?? attempt.step.model).model : undefined,
    ...(kind === "turn" && { to, stop: recovery.action === "stop" ? recovery.message : undefined }),
  });
  if ("delayMs" in recovery && recovery.delayMs) await sleep(recovery.delayMs, signal);
  return recovery;
}

async function decide(pipeline: Pipeline, attempt: Attempt, original: Failure): Promise<Settled | undefined> {
  await pipeline.all("attemptFailed", attempt, original);
  let failure = original;
  let otherwise: Settled | undefined;
  for await (const recovery of pipeline.answers("requestFailed", () => [attempt, failure])) {
    if (recovery.action !== "pass") return recovery;
    failure = recovery.failure;
    otherwise = settle(recovery);
  }
  return otherwise;
}

function settle({ failure, message, isBrief }: Extract<Recovery, { action: "pass" }>): Settled {
  if (!isBrief) return { action: "stop", message };
  if (failure.retryAfterMs === null) return { action: "retry", message };
  return { action: "wait", untilMs: Date.now() + failure.retryAfterMs, message };
}
