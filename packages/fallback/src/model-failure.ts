import type { Failure, ModelInfo } from "@opencode-gimbal/core";
import { isAboveMinuteLimit, isUnexplained, mayPass } from "./reaction";

const LONGEST_MATCHED = 4000;
const STATED_WINDOW = /(?:n_ctx\W+|context (?:length|size|window)(?: is| of| is only)? \(?|tokens > )(\d{3,8})\b/i;
/** A request sent at the very second of a long limit's reset can still meet the limit. */
const LONG_WAIT_MS = 5 * 60_000;
const RESET_MARGIN_MS = 5000;

/** How a model failed in the step that is under way. */
export interface ModelFailure extends Pick<Failure, "kind" | "source"> {
  /** OpenCode alone would have tried again. */
  mayPass: boolean;
  /** When the provider said that it would be back. */
  resetAtMs?: number;
  unexplained: boolean;
  /** The reply had begun, so the request is paid for. */
  isBilled: boolean;
  /** After an overflow: the size of the window, where it is known. */
  windowTokens?: number;
  /** The overflow was of a limit per minute, not of the window. */
  isPerMinute?: boolean;
}

export function isBilled({ source, status = 200 }: Failure): boolean {
  return source !== "unsent" && source !== "setup" && status === 200;
}

export function modelFailureOf(failure: Failure, model: ModelInfo | undefined, nowMs: number): ModelFailure {
  const { kind, source, retryAfterMs, text } = failure;
  const known: ModelFailure = {
    kind,
    source,
    mayPass: mayPass(failure),
    unexplained: isUnexplained(failure),
    isBilled: isBilled(failure),
  };
  if (retryAfterMs !== null && (known.mayPass || kind === "quota"))
    known.resetAtMs = nowMs + retryAfterMs + (retryAfterMs > LONG_WAIT_MS ? RESET_MARGIN_MS : 0);
  if (isAboveMinuteLimit(failure)) return { ...known, isPerMinute: true };
  // A local server's real window is often smaller than the one in OpenCode's config.
  if (kind === "context_overflow")
    known.windowTokens = Number(STATED_WINDOW.exec(text.slice(0, LONGEST_MATCHED))?.[1] ?? model?.contextTokens ?? 0);
  return known;
}
