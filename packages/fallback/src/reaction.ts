import type { Failure } from "@opencode-gimbal/core";
import type { FallbackSettings } from "./schema";

const LONGEST_MATCHED = 4000;
const LONGEST_QUICK_WAIT_MS = 2000;

/** `leave`: another model would fail too, or OpenCode has the cure. `retry-once`: it may be a blip. */
export type Reaction = "move-on" | "retry-once" | "leave";

export function reactionTo(
  { kind, source, status, text, retryAfterMs }: Failure,
  { moveOnStatuses, moveOnPatterns }: Pick<FallbackSettings, "moveOnStatuses" | "moveOnPatterns">,
): Reaction {
  const start = text.slice(0, LONGEST_MATCHED);
  if (status !== undefined && moveOnStatuses.includes(status)) return "move-on";
  if (moveOnPatterns.some((pattern) => new RegExp(pattern, "i").test(start))) return "move-on";
  if (source === "silence" || source === "unsent") return "move-on";
  if (kind === "context_overflow" || kind === "bad_request" || kind === "content_policy") return "leave";
  // A 503 is as often a gateway's hiccup as a real overload.
  const mayBeBlip = kind === "server" || (kind === "overloaded" && status === 503);
  return mayBeBlip && (retryAfterMs ?? 0) <= LONGEST_QUICK_WAIT_MS ? "retry-once" : "move-on";
}
