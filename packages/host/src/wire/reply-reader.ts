import { isRecord } from "@opencode-gimbal/core";
import { NO_TOKENS } from "../runtime/ledger";
import type { Progress, Protocol } from "./protocols/protocol";

const EVENT_END = /\r?\n\r?\n/g;
// Not `.` or `$`, which also stop at U+2028, a character that JSON leaves unescaped.
const DATA_LINE = /(?:^|\n)data: ?([^\r\n]*)/g;
/** An event longer than this is not one. */
const LONGEST_EVENT = 64 * 1024 * 1024;

/** How a stream went wrong. `raw` is what OpenCode would have read from there on. */
export type Break =
  | { kind: "error-event"; body: unknown; raw: string }
  | { kind: "malformed"; raw: string }
  | { kind: "cut"; raw: string; error?: unknown };

/** Reads a reply in whole events, so that what was passed on can always be ended cleanly. */
export class ReplyReader {
  readonly progress: Progress = {
    started: false,
    finished: false,
    closed: false,
    calledTools: false,
    text: "",
    tokens: NO_TOKENS,
  };
  /** Set once the events before it have been handed out. */
  broken: Break | undefined;
  readonly #source: ReadableStreamDefaultReader<Uint8Array>;
  readonly #decoder = new TextDecoder();
  #pieces: string[] = [];
  #pendingLength = 0;
  #tail = "";
  #ended = false;

  /** Without a protocol the bytes pass unread, and any byte counts as a token. */
  constructor(
    body: ReadableStream<Uint8Array>,
    public protocol: Protocol | undefined,
  ) {
    this.#source = body.getReader();
  }

  /** The next good bytes. Undefined at the end, and at a break. */
  async next(): Promise<Uint8Array | undefined> {
    while (!this.#ended && !this.broken) {
      let chunk: Uint8Array | undefined;
      try {
        chunk = (await this.#source.read()).value;
      } catch (error) {
        this.#ended = true;
        if (!this.progress.finished) this.broken = { kind: "cut", raw: "", error };
        return undefined;
      }
      this.#ended = chunk === undefined;
      if (!this.protocol) {
        this.progress.started ||= !this.#ended;
        this.progress.finished = this.#ended;
        return chunk;
      }
      const good = chunk ? this.#take(this.#decoder.decode(chunk, { stream: true })) : this.#takeLast();
      if (good !== "") return Buffer.from(good);
    }
    return undefined;
  }

  /** After a break that nobody mends: the rest passes as it came. */
  resume(): Uint8Array {
    const raw = Buffer.from(this.broken?.raw ?? "");
    this.broken = undefined;
    return raw;
  }

  cancel(): void {
    this.#source.cancel().catch(() => {});
  }

  #take(text: string): string {
    // Pieces are joined only once an event ends, so that a long event costs no more than its length.
    const endsEvent = (this.#tail + text).search(EVENT_END) >= 0;
    this.#tail = (this.#tail + text).slice(-3);
    this.#pieces.push(text);
    this.#pendingLength += text.length;
    if (!endsEvent && this.#pendingLength <= LONGEST_EVENT) return "";

    const pending = this.#pieces.join("");
    let good = 0;
    for (const { index, 0: separator } of pending.matchAll(EVENT_END)) {
      const broken = this.#read(pending.slice(good, index));
      if (broken) return this.#breakAt(pending, good, broken);
      good = index + separator.length;
    }
    if (!endsEvent) return this.#breakAt(pending, good, { kind: "malformed" });
    this.#keep(pending.slice(good));
    return pending.slice(0, good);
  }

  #takeLast(): string {
    const pending = this.#pieces.join("") + this.#decoder.decode();
    const broken = this.#read(pending);
    if (this.progress.finished && broken?.kind !== "error-event") return pending;
    // Some gateways answer 200 with a plain JSON error, and no stream.
    const body = parse(pending);
    if (isRecord(body) && body.error) return this.#breakAt(pending, 0, { kind: "error-event", body });
    return this.#breakAt(pending, 0, broken?.kind === "error-event" ? broken : { kind: "cut" });
  }

  #read(event: string): { kind: "malformed" } | { kind: "error-event"; body: unknown } | undefined {
    const data = Array.from(event.matchAll(DATA_LINE), ([, line]) => line)
      .join("\n")
      .trim();
    if (data === "") return undefined;
    if (data === "[DONE]") {
      this.progress.finished = this.progress.closed = true;
      return undefined;
    }
    const body = parse(data);
    if (body === undefined) return this.progress.finished ? undefined : { kind: "malformed" };
    return isRecord(body) && this.protocol?.read(body, this.progress) ? { kind: "error-event", body } : undefined;
  }

  #breakAt(pending: string, offset: number, cause: { kind: Break["kind"]; body?: unknown }): string {
    this.broken = { ...cause, raw: pending.slice(offset) } as Break;
    this.#keep("");
    return pending.slice(0, offset);
  }

  #keep(text: string): void {
    this.#pieces = [text];
    this.#pendingLength = text.length;
  }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
