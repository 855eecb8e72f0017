import { type Attempt, type Authorization, splitModelId } from "@opencode-gimbal/core";
import { TurnStopped } from "../runtime/faults";
import { NO_USAGE } from "../runtime/ledger";
import type { OpenStep } from "../runtime/open-step";
import { type Begun, errorReply, type Failed, type Send, sendOnce, type WireRequest } from "./attempt";
import { expectationsOf } from "./expectations";
import { moveStep } from "./move-step";
import { isSigned, prepareRequest, withAccount } from "./prepare-request";
import { isBilled } from "./protocols/progress";
import { recover } from "./recovery";
import { relay } from "./relay";
import type { Transport, WireDependencies } from "./transport";

/** Features bound their own resends. This only catches one that does not. */
const MOST_ATTEMPTS = 100;

/** Sends a step until a reply begins, or until the features decide on something other than sending it again. */
export async function sendUntilAnswered(
  uses: WireDependencies,
  open: OpenStep,
  original: WireRequest,
  transport: Transport,
): Promise<Response> {
  const { step, kind } = open;
  const { pipeline, ledger, steps } = uses;
  const request = await prepareRequest(uses, step, original);

  for (let count = 0; count < MOST_ATTEMPTS; count++) {
    const { attempt, outcome } = await tryOnce(uses, open, request, transport);
    if ("held" in outcome) {
      await pipeline.all("requestAnswered", attempt);
      return relay(uses, open, attempt, outcome, transport);
    }

    const { failure, reader, replay } = outcome;
    if (reader && isBilled(reader.progress))
      await ledger.write(open, { usage: reader.progress, complete: false, account: attempt.account }, `-${count}`);
    else ledger.writer.end(step.id);
    const recovery = await recover(pipeline, open, { attempt, failure, signal: transport.signal });
    if (!recovery || (recovery.action === "wait" && kind === "title")) return replay();
    const moved = recovery.action === "switch" && (await moveStep(recovery.to, uses, open, original, transport));
    if (moved === undefined) return replay();

    reader?.cancel();
    if (moved) return moved;
    if (recovery.action === "stop") throw new TurnStopped(recovery.message);
    if (recovery.action === "wait") return transport.pause(recovery);
    if (recovery.action === "retry") return errorReply(503, recovery.message);
    await steps.admit(step);
  }
  throw new TurnStopped(`${step.model.model} failed ${MOST_ATTEMPTS} times in a row. See "gimbal why".`);
}

/** Asks for an account, and sends the request with it. */
async function tryOnce(
  uses: WireDependencies,
  open: OpenStep,
  request: WireRequest,
  transport: Transport,
): Promise<{ attempt: Attempt; outcome: Begun | Failed }> {
  const { step, turnState } = open;
  const { url } = request;
  const lastResort = turnState.now.step.lastResort === step.model.model;
  const asked = { step, url, headers: Object.fromEntries(request.headers), lastResort };
  const authorization = isSigned(request) ? undefined : await uses.pipeline.first("authorize", asked);
  if (authorization && "stop" in authorization) throw new TurnStopped(authorization.stop);
  const attempt: Attempt = { step, url, startedAtMs: Date.now() };
  if (authorization && "unavailable" in authorization) return { attempt, outcome: unsent(authorization.unavailable) };

  const outgoing = authorization ? withAccount(request, authorization) : request;
  Object.assign(attempt, { url: outgoing.url, account: authorization?.account });
  const { ledger, steps } = uses;
  let wasAccepted = false;
  const send: Send = async (...input) => {
    const response = await (featureSender(uses, open) ?? transport.send)(...input);
    attempt.replyHeaders = Object.fromEntries(response.headers);
    wasAccepted = response.ok;
    return response;
  };
  try {
    // A cap lets no paid request out that could not be recorded.
    if (!ledger.inFlight(open, attempt.account)) await steps.admit(step);
    const options = { send, signal: transport.signal, ...expectationsOf(uses, open, request) };
    return { attempt, outcome: await sendOnce(outgoing, options) };
  } catch (error) {
    // A prompt that was accepted is paid for, although it was cancelled before its first token.
    if (wasAccepted) await ledger.write(open, { usage: NO_USAGE, complete: false, account: attempt.account });
    else ledger.writer.end(step.id);
    throw error;
  }
}

/** Set where a feature answers the step's provider itself. */
function featureSender({ contributions }: WireDependencies, { step }: OpenStep): Send | undefined {
  const provider = contributions.providers.find(({ id }) => id === splitModelId(step.model.model).provider);
  return (
    provider &&
    (({ url, headers, body }, signal) =>
      provider.fetch(new Request(url, { method: "POST", headers, body, signal }), step))
  );
}

function unsent(failure: Extract<Authorization, { unavailable: unknown }>["unavailable"]): Failed {
  return { failure: { ...failure, source: "unsent", text: "" }, replay: () => errorReply(402, "No account is ready.") };
}
