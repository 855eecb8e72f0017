import type { OpenStep } from "../runtime/open-step";
import type { WireRequest } from "./attempt";
import { canKeepAlive } from "./keep-alive";
import type { Expectations } from "./reply-watch";
import type { WireDependencies } from "./transport";

/** What a reply must do, and how soon, to count as an answer. */
export function expectationsOf({ pipeline, models }: WireDependencies, open: OpenStep, request: WireRequest) {
  const { step, kind } = open;
  const hasBackup = pipeline.allNow("hasBackup", step).includes(true);
  return {
    ...(canKeepAlive(request) && models.streamRules(step.model.model)),
    firstTokenTimeoutMs: pipeline.allNow("firstTokenTimeoutMs", step)[0],
    stallMs: pipeline.allNow("stallTimeoutMs", step)[0],
    holdToolCalls: hasBackup,
    muteStrays: hasBackup,
    ...emptinessAllowed(open),
    // OpenCode cannot take up a title or a summary that broke off.
    whole: kind !== "turn" && pipeline.has("requestFailed"),
  };
}

/** After text that broke off, one empty reply is doubted. A second shows that the text was all there was to say. */
function emptinessAllowed({ step, turnState }: OpenStep): Pick<Expectations, "mayBeEmpty" | "mayRunOut"> {
  const { turn, index, purpose } = step;
  if (purpose !== "turn") return { mayBeEmpty: purpose === "title" };
  const { brokenText } = turnState.now.step;
  const isConfirmed = brokenText === "confirmed";
  if (brokenText) return { mayBeEmpty: isConfirmed, mayRunOut: isConfirmed };
  return { mayBeEmpty: index > 0 || turn.resumed || turn.lastText !== undefined };
}
