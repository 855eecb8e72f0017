import { setTimeout as sleep } from "node:timers/promises";
import { type Attempt, type Authorization, isVirtual, type ModelChoice, splitModelId } from "@opencode-gimbal/core";
import { ask } from "../runtime/ask";
import { TurnStopped } from "../runtime/pipeline";
import type { Runtime } from "../runtime/runtime";
import { type OpenStep, passGates } from "../runtime/steps";
import { type Begun, errorReply, type Failed, sendOnce, streamReply, type WireRequest } from "./attempt";
import type { Carrier } from "./carrier";
import { protocolOf } from "./protocols";
import { recover } from "./recovery";
import { relay } from "./relay";
import { transcriptOf } from "./transcript";

/** Features bound their own resends. This only catches one that does not. */
const MOST_ATTEMPTS = 100;

/** Takes one model request from OpenCode and sees it through: guard, account, resends, another model, the ledger. */
export async function exchange(
  runtime: Runtime,
  open: OpenStep,
  request: WireRequest,
  carrier: Carrier,
): Promise<Response> {
  const { step } = open;
  const { pipeline, ledger } = runtime;
  ledger.claim(open);
  if (open.misaddressed) return leaveFor(step.model, runtime, open, request, carrier);
  runtime.wired.add(step.model.model);

  const signed = /^AWS4-/.test(request.headers.get("authorization") ?? "");
  const redacted = await redact(runtime, open, request, signed);
  for (let attempts = 0; attempts < MOST_ATTEMPTS; attempts++) {
    const authorization = signed
      ? undefined
      : await pipeline.first("authorize", {
          step,
          url: request.url,
          headers: Object.fromEntries(request.headers),
          lastResort: open.work.lastResort === step.model.model,
        });
    if (authorization && "stop" in authorization) throw new TurnStopped(authorization.stop);
    const grant = authorization && "account" in authorization ? authorization : undefined;
    const attempt: Attempt = { step, url: grant?.url ?? request.url, account: grant?.account, startedAtMs: Date.now() };

    const outcome: Begun | Failed =
      authorization && "unavailable" in authorization
        ? unsent(authorization.unavailable)
        : await sendOnce(grant ? withAccount(redacted, grant) : redacted, {
            send: carrier.send,
            signal: carrier.signal,
            firstTokenTimeoutMs: pipeline.allNow("firstTokenTimeoutMs", step)[0],
            // OpenCode cannot take up a title or a summary that broke off.
            whole: open.kind !== "turn" && pipeline.has("requestFailed"),
          });
    if ("held" in outcome) {
      await pipeline.all("requestAnswered", attempt);
      return relay(runtime, open, attempt, outcome, carrier);
    }

    if (outcome.reader?.progress.started) {
      const part = { ...open, step: { ...step, id: `${step.id}-${attempts}` } };
      await ledger.write(part, { tokens: outcome.reader.progress.tokens, complete: false, account: attempt.account });
    }
    const recovery = await recover(runtime, open.work, attempt, outcome.failure);
    if (!recovery) return outcome.replay();
    if (recovery.action === "stop") throw new TurnStopped(recovery.message);
    if (recovery.delayMs) await sleep(recovery.delayMs, undefined, { signal: carrier.signal });
    if (recovery.action === "switch") return leaveFor(recovery.to, runtime, open, request, carrier);
    await passGates(runtime, step);
  }
  throw new TurnStopped(`${step.model.model} failed ${MOST_ATTEMPTS} times in a row. See "gimbal why".`);
}

/** A turn moves to the other model. A title or a summary cannot, so a child session writes it in its place. */
async function leaveFor(
  model: ModelChoice,
  runtime: Runtime,
  { step, work, kind }: OpenStep,
  request: WireRequest,
  carrier: Carrier,
): Promise<Response> {
  if (kind === "turn") {
    work.choice = model;
    work.switchesSinceStep++;
    return carrier.moveOn();
  }
  const protocol = protocolOf(request.url);
  if (!protocol || typeof request.body !== "string" || isVirtual(model.model)) {
    throw new TurnStopped(
      `The ${kind} cannot move to ${model.model} from this provider. Select that model and repeat it.`,
    );
  }
  const { system, prompt } = transcriptOf(request.body);
  const question = { parent: step.turn, title: kind, prompt, model, signal: carrier.signal };
  const reply = await ask(runtime, { ...question, access: "none", errand: true }, { purpose: kind, system });
  carrier.signal.throwIfAborted();
  // An empty summary would replace the history.
  if (reply.status !== "answered" || reply.text.trim() === "") {
    throw new TurnStopped(reply.error ?? `${model.model} wrote no ${kind}.`);
  }
  return streamReply(protocol.reply(reply.text));
}

async function redact(
  { guard }: Runtime,
  { step }: OpenStep,
  request: WireRequest,
  signed: boolean,
): Promise<WireRequest> {
  const { provider } = splitModelId(step.model.model);
  if (signed || typeof request.body !== "string") {
    // Its messages were redacted, unless the provider's earlier requests could be changed here.
    if (guard.redactedOnWire.delete(provider))
      throw new TurnStopped("Gimbal's guard cannot read this request. Send it again.");
    return request;
  }
  const redactor = await guard.redactor({ kind: "request", session: step.turn.session });
  if (!redactor) return request;
  guard.redactedOnWire.add(provider);
  const headers = new Headers(request.headers);
  headers.delete("content-length");
  return { ...request, headers, body: redactor.json(request.body) };
}

function withAccount(request: WireRequest, grant: Extract<Authorization, { account: string }>): WireRequest {
  const headers = new Headers(request.headers);
  for (const [name, value] of Object.entries(grant.headers)) {
    if (value === null) headers.delete(name);
    else headers.set(name, value);
  }
  return { ...request, url: grant.url ?? request.url, headers, redirect: "manual" };
}

function unsent(failure: Extract<Authorization, { unavailable: unknown }>["unavailable"]): Failed {
  return { failure: { ...failure, source: "unsent", text: "" }, replay: () => errorReply(402, "No account is ready.") };
}
