import { type Failure, isVirtual } from "@opencode-gimbal/core";
import type { Uses } from "../runtime/runtime";
import type { TurnState } from "../runtime/turn-state";
import { recover } from "./recovery";

type Dependencies = Uses<"journal" | "pipeline" | "steps" | "tui">;

/**
 * OpenCode has failed a turn. If that was because it could not make the request, the features hear of it as of any
 * failed attempt. Returns whether the turn should go on, on the model that is then wanted.
 */
export async function recoverFromSetup(
  { journal, pipeline, steps, tui }: Dependencies,
  turnState: TurnState,
  /** `isEarly`: OpenCode could not load the model, which it does before it asks any hook. */
  { text, isEarly }: { text: string; isEarly: boolean },
): Promise<boolean> {
  const { turn, now } = turnState;
  const model = now.placed ?? now.wanted;
  if (isVirtual(model.model) || !(now.step.isUnsent || isEarly)) return false;
  turnState.requestIs("sent");
  const attempt = { step: steps.describe(turnState, "turn", model), url: "", startedAtMs: Date.now() };
  const failure: Failure = { kind: "model_unavailable", source: "setup", retryAfterMs: null, text };
  const recovery = await recover(pipeline, { turnState, kind: "turn" }, { attempt, failure, signal: turn.signal });
  // A parent has had the failure by now, and so has `opencode run`. Work after that would be seen by nobody.
  if (turn.session.depth > 0 || (recovery?.action !== "switch" && recovery?.action !== "wait")) return false;
  if (tui.isAttended) turnState.resumes(recovery.action === "wait" ? recovery : undefined);
  else {
    const summary = `OpenCode has already ended this turn. The next message goes to ${now.wanted.model}.`;
    journal.record("gimbal", { kind: "send-again", summary, turn, notice: "warning" });
  }
  return tui.isAttended;
}
