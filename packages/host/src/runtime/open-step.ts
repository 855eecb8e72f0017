import type { Purpose, Step } from "@opencode-gimbal/core";
import type { Pause, TurnState } from "./turn-state";

/** A request that OpenCode is about to send. */
export interface OpenStep {
  step: Step;
  turnState: TurnState;
  /** In a child that writes a title for its parent this is `turn`, and `step.purpose` is not. */
  kind: Purpose;
  /** OpenCode addressed it to another model than `step.model`, so it must not go out. */
  misaddressed: boolean;
  /** OpenCode must wait this out before the request goes. */
  pause?: Pause;
  startedAtMs: number;
  /** The request's tokens by its length, once the wire has it. A reply with no usage is estimated from it. */
  size?: number;
}
