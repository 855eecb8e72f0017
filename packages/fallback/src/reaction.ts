import { blamesKey, type Failure } from "@opencode-gimbal/core";
import type { FallbackSettings } from "./schema";

const LONGEST_MATCHED = 4000;
const LONGEST_QUICK_WAIT_MS = 2000;
/** OpenCode 1 retries a reply in such words, whatever its status. */
const SOUNDS_BRIEF = /try again|retry|temporar|provider returned error|unavailable|(internal|server).error|timed out/i;

/**
 * - `retry-once`: it may be a blip.
 * - `move-on`: the model gets a cooldown, and the turn goes to a backup.
 * - `try-backup`: the fault may lie with this request, so a backup is asked and no model gets a cooldown.
 * - `compact`: OpenCode has the cure.
 * - `leave`: the provider's reply stands.
 */
export type Reaction = "retry-once" | "move-on" | "try-backup" | "compact" | "leave";

type Rules = Pick<FallbackSettings, "moveOnStatuses" | "moveOnPatterns" | "tryBackupOnUnknownErrors">;

export function reactionTo(failure: Failure, rules: Rules, hasBackup = true): Reaction {
  const { kind, source, status, retryAfterMs } = failure;
  if (isNamedBy(rules, failure)) return "move-on";
  if (source === "empty" || source === "repeating") return "try-backup";
  if (source === "silence" || source === "unsent" || source === "unfinished") return "move-on";
  if (kind === "content_policy") return "leave";
  // No summary helps a first message, and a backup has its own ceiling, so that is asked before any history is given up.
  if (kind === "context_overflow") return hasBackup && isAboveMinuteLimit(failure) ? "try-backup" : "compact";
  if (isUnexplained(failure)) return rules.tryBackupOnUnknownErrors ? "try-backup" : "leave";
  // A 503 is as often a gateway's hiccup as a real overload.
  const mayBeBlip = kind === "server" || (kind === "overloaded" && status === 503);
  return mayBeBlip && (retryAfterMs ?? 0) <= LONGEST_QUICK_WAIT_MS ? "retry-once" : "move-on";
}

export function isNamedBy({ moveOnStatuses, moveOnPatterns }: Rules, { status, text }: Failure): boolean {
  const start = text.slice(0, LONGEST_MATCHED);
  if (status !== undefined && moveOnStatuses.includes(status)) return true;
  return moveOnPatterns.some((pattern) => new RegExp(pattern, "i").test(start));
}

/** The request alone has more tokens than the account may send in a minute. */
export function isAboveMinuteLimit({ kind, text }: Failure): boolean {
  return kind === "context_overflow" && /per.min|\b[IO]?TPM\b|\/ ?min\b/i.test(text.slice(0, LONGEST_MATCHED));
}

/** The provider turned the request down, in words that do not say why. */
export function isUnexplained({ kind, source, status = 0, text }: Failure): boolean {
  return source === "reply" && (kind === "bad_request" || (kind === "auth" && !blamesKey({ status, body: text })));
}

/** Whether OpenCode alone would send the request again. Gimbal then must not give up sooner. */
export function mayPass(failure: Failure): boolean {
  const { kind, source, status, text, retryAfterMs, isWaitInHeader } = failure;
  // It retries any 429. Only a reset that it would not see, in the body, shows that this is in vain.
  if (kind === "quota") return status === 429 && (isWaitInHeader || retryAfterMs === null);
  if (isUnexplained(failure)) return status === 200 || SOUNDS_BRIEF.test(text.slice(0, LONGEST_MATCHED));
  if (source === "empty" || source === "repeating") return false;
  return kind === "server" || kind === "overloaded" || kind === "rate_limit";
}
