import { isRecord } from "@opencode-gimbal/core";
import { parseJson } from "@opencode-gimbal/files";
import { orLate } from "../runtime/deadline";
import { EventSplitter, KEEP_ALIVE } from "./event-splitter";
import type { Progress } from "./protocols/progress";
import type { Protocol } from "./protocols/protocol";
import { type Expectations, type Fault, ReplyWatch } from "./reply-watch";

/** An event longer than this is not one. */
const LONGEST_EVENT = 64 * 1024 * 1024;
export const REPEATING =
  "The reply kept repeating itself, so Gimbal cut it. Send the message again, or pick another model.";

/** How a stream went wrong. `raw` is what OpenCode would have read from there on. */
export type Break = Fault & { raw: string };

export interface ReaderOptions extends Expectations {
  /** The body is a stream of events, so its protocol may show in them. By default, only if a protocol is given. */
  isEvents?: boolean;
  /** Keeps each tool call back until it is whole, so that a break never leaves half of one to be run. */
  holdToolCalls?: boolean;
  /** How long the model may produce nothing, once it has begun. */
  stallMs?: number;
  /** How long the connection may carry nothing, not even a keep-alive. */
  silenceMs?: number;
}

/** Reads a reply in whole events, so that what was passed on can always be ended cleanly. */
export class ReplyReader {
  /** Set once the events before it have been handed out. */
  broken: Break | undefined;
  /** Some of the model's output has been handed out. */
  shown = false;
  readonly #source: ReadableStreamDefaultReader<Uint8Array>;
  readonly #watch: ReplyWatch;
  readonly #splitter = new EventSplitter();
  /** `unread`: any bytes count as output. `resumed`: a break went unmended, and the rest passes as it comes. */
  #mode: "events" | "unread" | "resumed";
  /** Events that are kept back until it is known whether they belong to a good reply. */
  #withheld = "";
  #ended = false;
  #sinceOutputMs = 0;

  constructor(
    body: ReadableStream<Uint8Array>,
    protocol: Protocol | undefined,
    private readonly options: ReaderOptions = {},
  ) {
    this.#source = body.getReader();
    this.#watch = new ReplyWatch(protocol, options);
    this.#mode = protocol || options.isEvents ? "events" : "unread";
  }

  get progress(): Progress {
    return this.#watch.progress;
  }

  /** Undefined when the bytes pass unread. */
  get protocol(): Protocol | undefined {
    return this.#mode === "unread" ? undefined : this.#watch.protocol;
  }

  /** Whether what has been handed out can be ended as a reply that says no more than the model did. */
  get canEnd(): boolean {
    return this.protocol !== undefined && (this.options.holdToolCalls === true || !this.progress.calledTools);
  }

  /** The next good bytes, which may be none yet. Undefined at the end, and at a break. */
  async next(): Promise<Uint8Array | undefined> {
    if (this.#ended || this.broken) return undefined;
    const arrival = await this.#receive();
    if (arrival instanceof Uint8Array && this.#mode !== "events") {
      this.progress.started = this.shown = true;
      return this.#mode === "unread" ? arrival : Buffer.from(this.#splitter.push(arrival).join(""));
    }
    const good = arrival instanceof Uint8Array ? this.#take(arrival) : this.#end(arrival);
    return good === "" && (this.#ended || this.broken) ? undefined : Buffer.from(good);
  }

  /** After a break that nobody mends: the rest, as it came. Throws what the connection threw. */
  async *rest(): AsyncGenerator<Uint8Array> {
    if (this.#mode === "events") this.#mode = "resumed";
    for (let broken = this.broken; broken; broken = this.broken) {
      this.broken = undefined;
      if (broken.kind === "repeating") throw new Error(REPEATING);
      yield Buffer.from(broken.raw);
      if (broken.kind === "cut" && broken.error) throw broken.error;
      if (broken.kind === "stalled") {
        this.cancel();
        // OpenCode 1 retries an error in these words.
        throw new Error("The provider's stream timed out.");
      }
      for (let bytes = await this.next(); bytes; bytes = await this.next()) yield bytes;
    }
  }

  cancel(): void {
    this.#ended = true;
    this.#source.cancel().catch(() => {});
  }

  /** Bytes, the fault that kept them from coming, or undefined at the end of the body. */
  async #receive(): Promise<Uint8Array | Fault | undefined> {
    const { stallMs = Number.POSITIVE_INFINITY, silenceMs = Number.POSITIVE_INFINITY } = this.options;
    const watchesOutput = this.progress.started && this.#mode === "events";
    const limitMs = Math.min(silenceMs, watchesOutput ? stallMs - this.#sinceOutputMs : silenceMs);
    // Only time spent waiting on the provider counts, not the time that OpenCode takes to ask for more.
    const askedAtMs = performance.now();
    const bytes = this.#source.read().then(({ value }) => value);
    try {
      return await orLate(bytes, Math.max(0, limitMs), { kind: "stalled" } as const);
    } catch (error) {
      return { kind: "cut", error };
    } finally {
      this.#sinceOutputMs += performance.now() - askedAtMs;
    }
  }

  #take(bytes: Uint8Array): string {
    const events = this.#splitter.push(bytes);
    let good = "";
    for (const [index, event] of events.entries()) {
      good += this.#read(event);
      const rest = () => events.slice(index + 1).join("");
      if (this.broken) this.broken.raw += rest();
      else if (this.#mode === "unread") good += rest() + this.#splitter.takeRest();
      if (this.broken || this.#ended || this.#mode === "unread") return good;
    }
    if (this.#splitter.pendingLength > LONGEST_EVENT) return good + this.#break({ kind: "malformed" });
    return good;
  }

  /** Returns what may be handed out after this event. */
  #read(event: string): string {
    const { progress } = this;
    const reading = this.#watch.read(event);
    if (typeof reading === "object") return this.#break(reading, event);
    if (reading === "output") this.#sinceOutputMs = 0;
    this.#withheld += reading === "noise" ? KEEP_ALIVE : event;
    if (this.#watch.foreign) {
      this.#mode = "unread";
      progress.started = true;
      return this.#release();
    }
    if (progress.finished) return this.#release();
    if (progress.closed) return this.#judge();
    const inDoubt = progress.ending !== undefined || (progress.inToolCall && this.options.holdToolCalls);
    return inDoubt ? "" : this.#release();
  }

  #end(fault: Fault | undefined): string {
    const rest = this.#splitter.takeRest();
    let good = "";
    if (this.#mode !== "events") {
      this.progress.finished ||= this.#mode === "unread" && !fault;
      if (fault) this.broken = { ...fault, raw: "" };
      good = rest;
    } else if (fault) good = this.#break(fault, rest);
    else good = this.#endInOrder(rest);
    this.#ended = true;
    return good;
  }

  #endInOrder(rest: string): string {
    // Some gateways answer 200 with a plain JSON error, and no stream.
    const body = parseJson(rest);
    if (isRecord(body) && body.error) return this.#break({ kind: "error-event", body }, rest);
    // The last event may lack its blank line. If it does not parse, the body was cut inside it.
    const good = rest.trim() === "" ? "" : this.#read(`${rest}\n\n`);
    if (this.broken?.kind === "malformed") this.broken = { kind: "cut", raw: this.broken.raw.slice(0, -2) };
    if (this.broken || this.#ended) return good;
    return good + (this.progress.finished ? this.#close() : this.#judge());
  }

  /** For a reply that has ended in good order, with no accepted ending. */
  #judge(): string {
    const fault = this.#watch.judgeEnd();
    if (fault) return this.#break(fault);
    const events = this.#release().replace(/data: ?\[DONE\]\s*$/, "");
    this.progress.finished = this.progress.closed = true;
    this.cancel();
    return events + (this.protocol?.ending(this.progress) ?? "");
  }

  /** What goes wrong after a whole answer does not undo it. */
  #break(fault: Fault, event = ""): string {
    if (this.progress.finished) return this.#close();
    this.broken = { ...fault, raw: this.#withheld + event };
    this.#withheld = "";
    // Every further token would be paid for.
    if (fault.kind === "repeating") this.cancel();
    return "";
  }

  #close(): string {
    const missing = this.progress.closed ? "" : (this.protocol?.closing ?? "");
    this.progress.closed = true;
    this.cancel();
    return missing;
  }

  #release(): string {
    const events = this.#withheld;
    this.#withheld = "";
    this.shown ||= this.progress.started;
    return events;
  }
}
