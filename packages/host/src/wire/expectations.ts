import type { OpenStep } from "../runtime/open-step";
import type { WireRequest } from "./attempt";
import { canKeepAlive } from "./keep-alive";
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
    mayBeEmpty: mayBeEmpty(open),
    // OpenCode cannot take up a title or a summary that broke off.
    whole: kind !== "turn" && pipeline.has("requestFailed"),
  };
}

/** After a tool's result a model may honestly have nothing more to say, but not after text that broke off. */
function mayBeEmpty({ step: { turn, index, purpose }, turnState }: OpenStep): boolean {
  if (purpose !== "turn") return purpose === "title";
  return !turnState.now.step.hasBrokenText && Boolean(index > 0 || turn.resumed || turn.lastText !== undefined);
}
