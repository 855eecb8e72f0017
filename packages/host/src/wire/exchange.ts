import { isVirtual } from "@opencode-gimbal/core";
import type { OpenStep } from "../runtime/open-step";
import { sizeOf } from "../runtime/prompt-estimate";
import { errorReply, type WireRequest } from "./attempt";
import { sendUntilAnswered } from "./attempt-loop";
import { inspectRequest, lazyRequest } from "./inspect-request";
import { moveStep } from "./move-step";
import { ownAnswer } from "./own-answer";
import type { Transport, WireDependencies } from "./transport";

/** Takes one model request from OpenCode, and returns the reply that OpenCode should read. */
export async function exchange(
  uses: WireDependencies,
  open: OpenStep,
  request: WireRequest,
  transport: Transport,
): Promise<Response> {
  const { step, turnState, pause } = open;
  uses.ledger.claim(open);
  if (open.kind === "turn") turnState.requestIs("sent");
  const answered = await ownAnswer(uses, open, request, transport);
  if (answered) return answered;
  if (typeof request.body === "string") open.size = sizeOf(request.body);
  if (pause) return transport.pause(pause);
  request.json = lazyRequest(open, request);
  if (!open.misaddressed)
    return (await inspectRequest(uses, open, request, transport)) ?? sendUntilAnswered(uses, open, request, transport);

  const moved = await moveStep(step.model, uses, open, request, transport);
  if (moved) return moved;
  // OpenCode would not move the turn, so the request goes where it would have gone without Gimbal.
  const { placed = step.model } = turnState.now;
  if (isVirtual(placed.model)) return errorReply(503, `Gimbal could not move this turn to ${step.model.model}.`);
  const asAddressed = { ...open, step: { ...step, model: placed }, misaddressed: false };
  await uses.steps.admit(asAddressed.step);
  return sendUntilAnswered(uses, asAddressed, request, transport);
}
