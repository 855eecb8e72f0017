import { isRecord } from "@opencode-gimbal/core";
import { parseJson } from "@opencode-gimbal/files";
import { type WireRequest, withBody } from "./attempt";
import { protocolOf } from "./protocols";

/**
 * Gimbal ends broken replies and moves turns between vendors, so it answers for the history that this leaves.
 * A request that its vendor would accept keeps every byte.
 */
export function fitHistory(request: WireRequest): WireRequest {
  const { url, body } = request;
  const protocol = protocolOf(url, body);
  if (!protocol?.fitHistory || typeof body !== "string") return request;
  const parsed = parseJson(body);
  if (!isRecord(parsed) || !protocol.fitHistory(parsed, new URL(url))) return request;
  return withBody(request, JSON.stringify(parsed));
}
