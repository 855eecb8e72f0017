import { setTimeout as sleep } from "node:timers/promises";
import type { Attempt } from "@opencode-gimbal/core";
import type { Runtime } from "../runtime/runtime";
import type { OpenStep } from "../runtime/steps";
import { type Begun, breakFailure, copyOf } from "./attempt";
import type { Carrier } from "./carrier";
import { recover } from "./recovery";
import type { Break } from "./reply-reader";

const CARRY_ON = "Your reply was cut off. Go on from where it stopped, without repeating anything.";
const KEEP_ALIVE_MS = 10_000;

/** Streams a reply that has begun on to OpenCode, books it, and mends it if it breaks off. */
export function relay(runtime: Runtime, open: OpenStep, attempt: Attempt, begun: Begun, carrier: Carrier): Response {
  const { reader, held, response } = begun;
  const { progress, protocol } = reader;
  const { account } = attempt;
  if (!protocol) runtime.ledger.expect(open, { account, answered: true });

  let booked = !protocol;
  let brokeOff = false;
  const book = async () => {
    if (booked) return;
    booked = true;
    if (open.kind === "turn" && progress.text.trim() !== "") open.work.turn.lastText = progress.text;
    await runtime.ledger.write(open, { tokens: progress.tokens, complete: progress.finished && !brokeOff, account });
  };
  // A cancelled stream is not always told so.
  const onAbort = () => runtime.inBackground("booking a step", book);
  carrier.signal.addEventListener("abort", onAbort, { once: true });

  /** Returns the bytes that end the reply, or nothing when OpenCode should see the break. */
  const mend = async (broken: Break): Promise<string | undefined> => {
    const recovery = await recover(runtime, open.work, attempt, breakFailure(broken, response.headers));
    if (!recovery) return undefined;
    if (recovery.action === "stop") open.work.stop = recovery.message;
    else if (recovery.delayMs) await sleep(recovery.delayMs, undefined, { signal: carrier.signal });
    if (recovery.action === "switch") open.work.choice = recovery.to;
    open.work.switchesSinceStep++;
    if (!protocol) return undefined;
    await carrier.carryOn(CARRY_ON);
    return protocol.ending(progress);
  };

  const pull = async (stream: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const bytes = held.length > 0 ? Buffer.concat(held.splice(0)) : await reader.next();
    if (progress.closed && !reader.broken) await book();
    if (bytes) return stream.enqueue(bytes);

    const { broken } = reader;
    const firstBreak = broken !== undefined && !brokeOff;
    brokeOff ||= firstBreak;
    await book();
    carrier.signal.throwIfAborted();
    if (broken) {
      const ending = firstBreak ? await runtime.shielded("mending a reply", () => mend(broken)) : undefined;
      if (ending === undefined && broken.kind === "cut" && broken.error) throw broken.error;
      if (ending === undefined) return stream.enqueue(reader.resume());
      reader.cancel();
      stream.enqueue(Buffer.from(ending));
    } else if (protocol && open.kind === "turn" && !progress.calledTools && !brokeOff) {
      // A feature may run the project's tests now, for longer than OpenCode waits on a silent stream.
      const keepAlive = setInterval(
        () => carrier.signal.aborted || stream.enqueue(Buffer.from(":\n\n")),
        KEEP_ALIVE_MS,
      );
      await runtime.shielded("finishing", async () => carrier.answered?.(progress.text));
      clearInterval(keepAlive);
    }
    carrier.signal.removeEventListener("abort", onAbort);
    stream.close();
  };

  const cancel = async () => {
    carrier.signal.removeEventListener("abort", onAbort);
    reader.cancel();
    await book();
  };
  return copyOf(response, new ReadableStream({ pull, cancel }));
}
