import { fieldsOf } from "@opencode-gimbal/core";

const USUAL_HEADERS_MS = 300_000;

/** What OpenCode itself demands of a model's reply. Undefined: no limit. */
export interface StreamRules {
  /** How long it waits for the headers. */
  headersMs?: number;
  /** How long it waits between bytes. */
  silenceMs?: number;
  /** It accepts a reply with no finish reason. */
  finishOptional?: boolean;
}

/** From a provider's options, where both lines use the same names. `false` switches a limit off. */
export function timeLimitsIn(options: unknown, usualSilenceMs: number): StreamRules {
  const { headerTimeout = USUAL_HEADERS_MS, chunkTimeout = usualSilenceMs } = fieldsOf(options);
  const limit = (value: unknown) => (typeof value === "number" && value > 0 ? value : undefined);
  return { headersMs: limit(headerTimeout), silenceMs: limit(chunkTimeout) };
}
