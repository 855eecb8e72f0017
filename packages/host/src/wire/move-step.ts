import { isVirtual, type ModelChoice } from "@opencode-gimbal/core";
import { TurnStopped } from "../runtime/faults";
import type { OpenStep } from "../runtime/open-step";
import { streamReply, type WireRequest } from "./attempt";
import { protocolOf } from "./protocols";
import { transcriptOf } from "./transcript";
import type { Transport, WireDependencies } from "./transport";

/**
 * Has OpenCode take a turn's step again on `model`; undefined if it would not. A title or a summary cannot move, so a
 * child session writes it in its place.
 */
export async function moveStep(
  model: ModelChoice,
  { children, faults }: WireDependencies,
  { step, turnState, kind }: OpenStep,
  request: WireRequest,
  transport: Transport,
): Promise<Response | undefined> {
  if (kind === "turn") {
    turnState.steer({ restart: true });
    return faults.observe("moving a turn", () => transport.moveOn());
  }
  const protocol = protocolOf(request.url, request.body);
  if (!protocol || typeof request.body !== "string" || isVirtual(model.model)) {
    throw new TurnStopped(
      `The ${kind} cannot move to ${model.model} from this provider. Select that model and repeat it.`,
    );
  }
  const { system, prompt } = transcriptOf(request.body);
  const question = { parent: step.turn, title: kind, prompt, model, signal: transport.signal };
  const reply = await children.ask({ ...question, access: "none", errand: true }, { purpose: step.purpose, system });
  transport.signal.throwIfAborted();
  // An empty summary would replace the history.
  if (reply.status !== "answered" || reply.text.trim() === "") {
    throw new TurnStopped(reply.error ?? `${model.model} wrote no ${kind}.`);
  }
  return streamReply(protocol.reply(reply.text));
}
