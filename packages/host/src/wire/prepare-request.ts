import { type Authorization, type Step, splitModelId } from "@opencode-gimbal/core";
import { TurnStopped } from "../runtime/faults";
import { type WireRequest, withBody } from "./attempt";
import { fitHistory, withoutBoundParts } from "./fit-history";
import type { WireDependencies } from "./transport";

/** No byte of such a request may change. */
export function isSigned({ headers }: WireRequest): boolean {
  return /^AWS4-/.test(headers.get("authorization") ?? "");
}

/** The request with its history repaired and its secrets masked. */
export async function prepareRequest(
  { guard, pipeline }: WireDependencies,
  step: Step,
  request: WireRequest,
): Promise<WireRequest> {
  const { provider } = splitModelId(step.model.model);
  if (isSigned(request) || typeof request.body !== "string") {
    // Its messages were redacted, unless the provider's earlier requests could be changed here.
    if (guard.redactedOnWire.delete(provider))
      throw new TurnStopped("Gimbal's guard cannot read this request. Send it again.");
    return request;
  }
  // Only a feature that recovers from failures leaves a history that needs repair.
  const fitted = pipeline.has("requestFailed") ? fitHistory(request) : request;
  const redactor = await guard.redactor({ kind: "request", session: step.turn.session });
  if (!redactor) return fitted;
  guard.redactedOnWire.add(provider);
  const redacted = redactor.json(String(fitted.body), fitted.json?.parsed()?.json);
  return redacted === fitted.body ? fitted : withBody(fitted, redacted);
}

export function withAccount(original: WireRequest, grant: Extract<Authorization, { account: string }>): WireRequest {
  const request = grant.sharesHistory ? withoutBoundParts(original) : original;
  const headers = new Headers(request.headers);
  for (const [name, value] of Object.entries(grant.headers)) {
    if (value === null) headers.delete(name);
    else headers.set(name, value);
  }
  return { ...request, url: grant.url ?? request.url, headers, redirect: "manual" };
}
