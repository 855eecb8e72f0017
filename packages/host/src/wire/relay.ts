import type { Attempt } from "@opencode-gimbal/core";
import type { OpenStep } from "../runtime/open-step";
import { type Begun, breakFailure, copyOf } from "./attempt";
import { keptAlive } from "./keep-alive";
import { recover } from "./recovery";
import { type Break, REPEATING } from "./reply-reader";
import type { Transport, WireDependencies } from "./transport";

const CARRY_ON =
  "Your reply was cut off. Go on from where it stopped, without repeating anything. If nothing is missing, say so in a few words.";
const STOP_REPEATING =
  "Your reply was cut off, because it kept repeating itself. Take the next step, or give your answer.";

const hasRepeated = new WeakSet<OpenStep["turnState"]>();

/** Streams a reply that has begun on to OpenCode, books it, and mends it if it breaks off. */
export function relay(
  { faults, journal, ledger, models, pipeline }: WireDependencies,
  open: OpenStep,
  attempt: Attempt,
  begun: Begun,
  transport: Transport,
): Response {
  const { reader, held, response } = begun;
  const { progress, protocol } = reader;
  const { account } = attempt;
  if (protocol) ledger.inFlight(open, account, progress);
  else ledger.expect(open, { account, answered: true });

  let booked = !protocol;
  const book = async () => {
    if (booked) return ledger.writer.end(open.step.id);
    booked = true;
    if (open.kind === "turn") open.turnState.replied(progress.text, { brokeOff: reader.broken !== undefined });
    await ledger.write(open, { usage: progress, complete: progress.finished, account });
  };
  // A cancelled stream is not always told so.
  const onAbort = () => faults.inBackground("booking a step", book);
  transport.signal.addEventListener("abort", onAbort, { once: true });

  /** Returns the bytes that end the reply, or nothing when OpenCode should see the break. */
  const mend = async (broken: Break): Promise<string | undefined> => {
    const failure = breakFailure(broken, response.headers);
    const recovery = await recover(pipeline, open, { attempt, failure, signal: transport.signal });
    const { turnState } = open;
    const isRepeating = broken.kind === "repeating" && open.kind === "turn";
    if (!isRepeating && (!recovery || recovery.action === "retry")) return undefined;
    turnState.steer({ restart: true, pause: recovery?.action === "wait" ? recovery : undefined });
    // A loop is often chance, so a model with no backup gets one more try. OpenCode's own retries would give it ten.
    if (isRepeating && recovery?.action !== "switch") {
      if (hasRepeated.has(turnState)) {
        journal.record("gimbal", { kind: "stop", summary: REPEATING, turn: turnState.turn });
        turnState.steer({ stop: REPEATING });
      }
      hasRepeated.add(turnState);
    }
    if (!reader.canEnd) return undefined;
    await transport.carryOn(isRepeating ? STOP_REPEATING : CARRY_ON);
    return reader.protocol?.ending(progress);
  };

  async function* untilBreak() {
    for (let bytes: Uint8Array | undefined = Buffer.concat(held); bytes; bytes = await reader.next()) {
      // OpenCode may send its next request as soon as it has read the last event.
      if (progress.closed && !reader.broken) await book();
      yield bytes;
    }
  }

  async function* whole() {
    yield* untilBreak();
    const { broken } = reader;
    await book();
    transport.signal.throwIfAborted();
    if (broken) {
      const ending = await faults.observe("mending a reply", () => mend(broken));
      if (ending === undefined) yield* reader.rest();
      else yield Buffer.from(ending);
      reader.cancel();
    } else if (protocol && open.kind === "turn" && !progress.calledTools) {
      // A feature may run the project's tests now.
      await faults.observe("finishing", async () => transport.answered?.(progress.text));
    }
    transport.signal.removeEventListener("abort", onAbort);
  }

  const cancel = async () => {
    transport.signal.removeEventListener("abort", onAbort);
    reader.cancel();
    await book();
  };
  const mayWrite = () => reader.protocol !== undefined;
  return copyOf(response, keptAlive(whole(), models.streamRules(open.step.model.model), { mayWrite, cancel }));
}
