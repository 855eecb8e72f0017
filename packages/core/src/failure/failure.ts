export type FailureKind =
  | "rate_limit"
  | "quota"
  | "overloaded"
  | "server"
  | "auth"
  | "context_overflow"
  | "model_unavailable"
  | "bad_request"
  | "content_policy";

/** A provider's reply. Status 200 means that the failure came inside the stream, and `body` is that event. */
export interface ProviderReply {
  status: number;
  headers?: Headers | Readonly<Record<string, string | undefined>>;
  /** Decoded JSON, or the raw text. */
  body?: unknown;
}

export interface Classification {
  kind: FailureKind;
  /** The wait that the provider stated, which is not yet a cooldown. */
  retryAfterMs: number | null;
}

/** A failed request, as features see it. */
export interface Failure extends Classification {
  /**
   * - `reply`: the provider reported it.
   * - `silence`: no first token in time, or no further one.
   * - `network`: no reply, or a cut stream.
   * - `unsent`: no account was ready.
   * - `setup`: OpenCode could not make the request, as with an expired login or a package that does not load.
   * - `empty`: the reply ended in good order, with no text and no tool call.
   * - `unfinished`: the reply ended with no finish reason, or with one not known to be good.
   * - `repeating`: the reply kept saying the same thing, and was cut.
   */
  source: "reply" | "silence" | "network" | "unsent" | "setup" | "empty" | "unfinished" | "repeating";
  status?: number;
  /** The wait came in a `retry-after` header, which OpenCode alone would obey. */
  isWaitInHeader?: boolean;
  /** The provider's words, for matching patterns. They can quote a prompt or a key: never store or show them. */
  text: string;
}
