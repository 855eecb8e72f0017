import { NO_TOKENS, type Tokens } from "@opencode-gimbal/core";

/** Why the model stopped. `stop` includes a stop for tool calls; `unknown` is any word not known to be good. */
export type Ending = "stop" | "length" | "refusal" | "unknown";

/** What a reply is billed for beside its tokens at the usual price. */
export interface Extras {
  tier?: "priority" | "fast" | "flex";
  isUsOnly?: boolean;
  searchesUsd?: number;
  /** Another model that the provider consulted for this reply. */
  advisor?: string;
  advisorTokens?: Tokens;
}

/** What a streamed reply has said so far. */
export interface Progress extends Extras {
  /** Text, reasoning or a tool call has begun. */
  started: boolean;
  /** It holds more than reasoning and white space. */
  hasContent: boolean;
  ending?: Ending;
  /** It is accepted as an answer or a refusal. Usage may still follow. */
  finished: boolean;
  /** The last event has come. */
  closed: boolean;
  calledTools: boolean;
  /** A tool call has begun, and its arguments may not all have come. */
  inToolCall: boolean;
  /** By index, the arguments so far of calls that are not yet whole. */
  openCalls?: Map<unknown, string>;
  /** The index of a text or reasoning block that has not ended, in protocols that number them. */
  openBlock?: number;
  replyId?: unknown;
  /** The chunk with the final totals has come, which a server sends only after the whole answer. */
  sawTotals: boolean;
  text: string;

  tokens: Tokens;
  /** False while the reply has given no token counts. `tokens` is then all zeros, which does not mean free. */
  usageReported: boolean;
  /** A usage field came, even if all its counts were zero. */
  hasUsageField?: boolean;
  /** The only counts so far came with the reply's opening event. */
  countedAhead?: boolean;
  /** How much text, reasoning and tool input has come, for an estimate where no counts do. */
  outputLetters: number;
  /** The part of `tokens.cacheWrite` that is cached for an hour. It costs twice the input price. */
  hourCacheWriteTokens: number;
  /** How full the window is, where `tokens` adds up several passes and so overstates it. */
  contextTokens?: number;
  /** What the provider or gateway says the request cost. Never zero, which gateways also write for "unknown". */
  statedCostUsd?: number;
  /**
   * A gateway's id for the deployment that answered, which after its own fallback is not the one that was asked.
   * Where a feature has discovered it, `<provider>/<answeredBy>` has a price.
   */
  answeredBy?: string;
}

export function newProgress(): Progress {
  return {
    started: false,
    hasContent: false,
    finished: false,
    closed: false,
    calledTools: false,
    inToolCall: false,
    sawTotals: false,
    text: "",
    tokens: { ...NO_TOKENS },
    usageReported: false,
    outputLetters: 0,
    hourCacheWriteTokens: 0,
  };
}

/** Whether a failed attempt is paid for. A count sent ahead of any output, as Anthropic's is, is no sign of that. */
export function isBilled({ started, usageReported, countedAhead, statedCostUsd }: Progress): boolean {
  return started || statedCostUsd !== undefined || (usageReported && !countedAhead);
}

/** Adds text. White space alone is no output: some servers send it to keep a connection open. */
export function addText(progress: Progress, text: unknown): "output" | undefined {
  if (typeof text !== "string") return undefined;
  progress.text += text;
  if (text.trim() === "") return undefined;
  progress.hasContent = true;
  return "output";
}

export function beginToolCall(progress: Progress): "output" {
  progress.hasContent = progress.calledTools = progress.inToolCall = true;
  return "output";
}

/** A protocol's finish reasons, by what they mean. */
export type Endings = Record<Exclude<Ending, "unknown"> | "failed", RegExp>;

/** Notes a finish reason, if there is one. */
export function endWith(progress: Progress, reason: unknown, endings: Endings): "failed" | undefined {
  if (typeof reason !== "string" || reason === "") return undefined;
  if (endings.failed.test(reason)) return "failed";
  progress.ending = (["stop", "length", "refusal"] as const).find((name) => endings[name].test(reason)) ?? "unknown";
  return undefined;
}
