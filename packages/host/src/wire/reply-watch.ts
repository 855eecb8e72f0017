import { isRecord } from "@opencode-gimbal/core";
import { parseJson } from "@opencode-gimbal/files";
import { partsOfEvent } from "./event-splitter";
import { protocolSpeaking } from "./protocols";
import { noteExtras } from "./protocols/extras";
import { newProgress } from "./protocols/progress";
import type { Json, Protocol } from "./protocols/protocol";
import { noteStatedCost, outputIn } from "./protocols/usage";
import { Repetition } from "./repetition";

const KEEP_ALIVE_NAME = /ping|keep.?alive|heartbeat/i;
/** After so many events that no protocol claims, the stream is taken to be in one that Gimbal does not know. */
const MOST_STRANGE_EVENTS = 3;

/** What is wrong with a reply. */
export type Fault =
  | { kind: "error-event"; body: unknown }
  | { kind: "malformed" }
  /** The body ended early. With an `error`, the connection was lost. */
  | { kind: "cut"; error?: unknown }
  /** Nothing more came in time. */
  | { kind: "stalled" }
  /** It ended in good order, but with no finish reason, or with one not known to be good. */
  | { kind: "unfinished" }
  /** It ended with a good finish reason, but with no text and no tool call. */
  | { kind: "empty" }
  /** It has fallen into saying the same thing again and again. */
  | { kind: "repeating" };

/** `noise` says nothing, as a keep-alive sent as data does, and some of OpenCode's readers would fail on it. */
export type Reading = Fault | "output" | "noise" | undefined;

export interface Expectations {
  /** An empty `stop` can be honest here, as after a tool result. */
  mayBeEmpty?: boolean;
  /** A backup stands by, so an event that the protocol's own reader would fail on must not end the turn. */
  muteStrays?: boolean;
  /** The user has said that this server gives no finish reason. */
  finishOptional?: boolean;
}

/** Reads a reply's events, and judges whether they make an answer. It does no I/O. */
export class ReplyWatch {
  readonly progress = newProgress();
  /** The stream is in no protocol that Gimbal knows. */
  foreign = false;
  readonly #repetition = new Repetition();
  #confirmed = false;
  #strangeEvents = 0;

  constructor(
    public protocol: Protocol | undefined,
    private readonly expectations: Expectations,
  ) {}

  read(event: string): Reading {
    const { name, data } = partsOfEvent(event);
    if (data === "") return undefined;
    if (data === "[DONE]") {
      this.progress.closed = true;
      return undefined;
    }
    const body = parseJson(data);
    if (isRecord(body)) return this.#readJson(name, body);
    if (name === "error") return { kind: "error-event", body: data };
    const isNamed = name !== "" && name !== "message";
    if (body === null || data.startsWith(":") || (isNamed && !data.startsWith("{"))) return "noise";
    this.foreign = !this.protocol;
    return this.foreign ? undefined : { kind: "malformed" };
  }

  /** For a body that has ended in good order with no accepted ending. Undefined: it is a whole answer all the same. */
  judgeEnd(): Fault | undefined {
    const { started, hasContent, ending, closed, sawTotals } = this.progress;
    if (!hasContent && (ending === "stop" || ending === "length")) return { kind: "empty" };
    if (hasContent && !ending && (sawTotals || this.expectations.finishOptional)) return undefined;
    return { kind: started && !ending && !closed ? "cut" : "unfinished" };
  }

  #readJson(name: string, body: Json): Reading {
    const { progress } = this;
    const failed = name === "error" || body.type === "error" || body.event_type === "error" || isError(body.error);
    if (!this.#confirmed) this.#identify(name, body, failed);
    noteStatedCost(progress, body);
    noteExtras(progress, body);
    const said = this.protocol?.read(body, progress);
    if (failed || said === "failed") return { kind: "error-event", body };
    if (this.#isNoise(name, body)) return "noise";
    progress.started ||= said === "output";
    if (said === "output" && this.#takeOutput(body)) return { kind: "repeating" };

    const { ending, hasContent } = progress;
    const honestlyEmpty = ending === "stop" && this.expectations.mayBeEmpty === true;
    progress.finished ||=
      ending === "refusal" || honestlyEmpty || (hasContent && (ending === "stop" || ending === "length"));
    if (progress.finished) progress.inToolCall = false;
    return said;
  }

  /** Returns whether the text or the reasoning has begun to loop. A tool's input is a file, which may hold anything. */
  #takeOutput(body: Json): boolean {
    const pieces = outputIn(body);
    for (const { text } of pieces) this.progress.outputLetters += text.length;
    // Some gateways send the same reasoning under two names.
    const words = new Set(pieces.flatMap(({ text, isToolInput }) => (isToolInput ? [] : text)));
    return !this.progress.inToolCall && !this.progress.ending && this.#repetition.add([...words].join(""));
  }

  #isNoise(name: string, body: Json): boolean {
    if (this.foreign || !this.protocol?.isStray?.(body)) return false;
    return isKeepAlive(name, body) || this.expectations.muteStrays === true;
  }

  #identify(name: string, body: Json, failed: boolean): void {
    const speaker = protocolSpeaking(body);
    if (speaker) {
      this.protocol = speaker;
      this.#confirmed = true;
    } else if (!failed && !isKeepAlive(name, body)) {
      this.foreign = !this.protocol || ++this.#strangeEvents >= MOST_STRANGE_EVENTS;
    }
  }
}

function isKeepAlive(name: string, { type }: Json): boolean {
  return KEEP_ALIVE_NAME.test(`${name} ${type}`);
}

/** Some servers put `"error": {}` in every chunk. */
function isError(value: unknown): boolean {
  return isRecord(value) ? Object.values(value).some(Boolean) : Boolean(value);
}
