import type { OpenStep } from "../runtime/open-step";
import { streamReply, type WireRequest } from "./attempt";
import { keptAlive } from "./keep-alive";
import { protocolOf } from "./protocols";
import type { Transport, WireDependencies } from "./transport";

/** The reply to a step that a feature answers in the model's place. Nothing is sent, and nothing is booked. */
export async function ownAnswer(
  { faults, models, pipeline }: WireDependencies,
  { kind, step, turnState }: OpenStep,
  request: WireRequest,
  transport: Transport,
): Promise<Response | undefined> {
  const protocol = kind === "turn" ? protocolOf(request.url) : undefined;
  const text = protocol && (await pipeline.first("answerStep", step))?.answer;
  if (!protocol || !text) return undefined;
  turnState.replied(text);
  turnState.stepFinished();

  async function* events(reply: string, answer: string) {
    yield Buffer.from(reply);
    // A feature may now work for longer than OpenCode waits on a silent stream.
    await faults.observe("finishing", async () => transport.answered?.(answer));
  }
  const handlers = { mayWrite: () => !transport.signal.aborted, cancel() {} };
  return streamReply(keptAlive(events(protocol.reply(text), text), models.streamRules(step.model.model), handlers));
}
