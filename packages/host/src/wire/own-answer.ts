import type { Faults } from "../runtime/faults";
import type { OpenStep } from "../runtime/open-step";
import type { Pipeline } from "../runtime/pipeline";
import { streamReply, type WireRequest } from "./attempt";
import { protocolOf } from "./protocols";
import type { Transport } from "./transport";

const KEEP_ALIVE_MS = 10_000;

/** The reply to a step that a feature answers in the model's place. Nothing is sent, and nothing is booked. */
export async function ownAnswer(
  { faults, pipeline }: { faults: Faults; pipeline: Pipeline },
  { kind, step, turnState }: OpenStep,
  request: WireRequest,
  transport: Transport,
): Promise<Response | undefined> {
  const protocol = kind === "turn" ? protocolOf(request.url) : undefined;
  const text = protocol && (await pipeline.first("answerStep", step))?.answer;
  if (!protocol || !text) return undefined;
  turnState.replied(text);
  turnState.stepFinished();

  const start = (stream: ReadableStreamDefaultController<Uint8Array>) =>
    stream.enqueue(Buffer.from(protocol.reply(text)));
  const pull = async (stream: ReadableStreamDefaultController<Uint8Array>) => {
    // A feature may now work for longer than OpenCode waits on a silent stream.
    const keepAlive = setInterval(
      () => transport.signal.aborted || stream.enqueue(Buffer.from(":\n\n")),
      KEEP_ALIVE_MS,
    );
    await faults.observe("finishing", async () => transport.answered?.(text));
    clearInterval(keepAlive);
    stream.close();
  };
  return streamReply(new ReadableStream({ start, pull }));
}
