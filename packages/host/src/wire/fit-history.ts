import { isRecord } from "@opencode-gimbal/core";
import { parseJson } from "@opencode-gimbal/files";
import { type WireRequest, withBody } from "./attempt";
import { protocolOf } from "./protocols";
import type { Json } from "./protocols/protocol";

/**
 * Gimbal ends broken replies and moves turns between vendors, so it answers for the history that this leaves.
 * A request that its vendor would accept keeps every byte.
 */
export function fitHistory(request: WireRequest): WireRequest {
  const { fitHistory: fit } = protocolOf(request.url, request.body) ?? {};
  return fit ? edited(request, (body) => fit(body, new URL(request.url))) : request;
}

/** For a history that more than one account has written. */
export function withoutBoundParts(request: WireRequest): WireRequest {
  const { dropBound } = protocolOf(request.url, request.body) ?? {};
  return dropBound ? edited(request, dropBound) : request;
}

/** `change` edits the body in place, and says whether it did. */
function edited(request: WireRequest, change: (body: Json) => boolean): WireRequest {
  const { json, body: text } = request;
  const body = json ? json.parsed()?.json : typeof text === "string" && parseJson(text);
  if (!isRecord(body) || !change(body)) return request;
  json?.forget();
  return withBody(request, JSON.stringify(body));
}
