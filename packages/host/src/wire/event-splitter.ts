const EVENT_END = /\r?\n\r?\n|\r\r/g;
// Not `.` or `$`, which also stop at U+2028, a character that JSON leaves unescaped.
const DATA_LINE = /(?:^|[\r\n])data: ?([^\r\n]*)/g;
const NAME_LINE = /(?:^|[\r\n])event: ?([^\r\n]*)/;

/** A comment, which every reader of server-sent events skips. */
export const KEEP_ALIVE = ":\n\n";

/** Cuts a stream of server-sent events into whole events, each with the blank line that ends it. */
export class EventSplitter {
  readonly #decoder = new TextDecoder();
  #pieces: string[] = [];
  #tail = "";
  /** The length of the event that has not ended yet. */
  pendingLength = 0;

  push(bytes: Uint8Array): string[] {
    const text = this.#decoder.decode(bytes, { stream: true });
    // Pieces are joined only once an event ends, so that a long event costs no more than its length.
    const endsEvent = (this.#tail + text).search(EVENT_END) >= 0;
    this.#tail = (this.#tail + text).slice(-3);
    this.#pieces.push(text);
    this.pendingLength += text.length;
    if (!endsEvent) return [];

    const pending = this.#pieces.join("");
    const whole: string[] = [];
    let start = 0;
    for (const { index, 0: separator } of pending.matchAll(EVENT_END)) {
      whole.push(pending.slice(start, index + separator.length));
      start = index + separator.length;
    }
    this.#pieces = [pending.slice(start)];
    this.pendingLength = pending.length - start;
    return whole;
  }

  /** Takes out the text after the last whole event. */
  takeRest(): string {
    this.pendingLength = 0;
    return this.#pieces.splice(0).join("");
  }
}

export function partsOfEvent(event: string): { name: string; data: string } {
  const lines = Array.from(event.matchAll(DATA_LINE), ([, line]) => line);
  return { name: NAME_LINE.exec(event)?.[1]?.trim() ?? "", data: lines.join("\n").trim() };
}
