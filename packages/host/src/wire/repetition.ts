const CHECK_EVERY = 1000;
const PROBE = 200;
const LONGEST_UNIT = 8000;
const LEAST_REPEATS = 6;
/** How long the same words may go on. Data, which can rightly repeat, gets more than a reply usually holds. */
const LONGEST_RUN = { prose: 6000, data: 64_000 };

/** Finds out, as a reply streams, whether it has fallen into saying the same thing again and again. */
export class Repetition {
  #tail = "";
  #unchecked = 0;
  #inFence = false;
  #line = "";

  /** Returns whether the text so far ends in a loop. */
  add(piece: string): boolean {
    for (let at = 0; at < piece.length; at += CHECK_EVERY) {
      const part = piece.slice(at, at + CHECK_EVERY);
      this.#tail += part;
      this.#unchecked += part.length;
      if (this.#unchecked >= CHECK_EVERY && this.#check()) return true;
    }
    return false;
  }

  #check(): boolean {
    const lines = (this.#line + this.#tail.slice(-this.#unchecked)).split("\n");
    this.#line = lines.pop()?.slice(0, 20) ?? "";
    for (const line of lines) if (/^\s*(```|~~~)/.test(line)) this.#inFence = !this.#inFence;
    this.#unchecked = 0;
    if (this.#tail.length > 2 * LONGEST_RUN.data) this.#tail = this.#tail.slice(-LONGEST_RUN.data);

    const text = this.#tail;
    const recent = text.slice(-LONGEST_UNIT - PROBE);
    const earlier = recent.slice(0, -1).lastIndexOf(recent.slice(-PROBE));
    if (earlier < 0) return false;
    const period = recent.length - PROBE - earlier;
    const kind = !this.#inFence && isProse(text.slice(-Math.max(period, PROBE))) ? "prose" : "data";
    const run = Math.max(LONGEST_RUN[kind], period * LEAST_REPEATS);
    return text.length >= run && text.slice(-run, -period) === text.slice(-run + period);
  }
}

/** Sentences are mostly letters. Tables, markup and records have their separators. */
function isProse(text: string): boolean {
  const letters = text.match(/\p{L}/gu) ?? [];
  const separators = text.match(/[|\t{}[\]<>=;]|,\S|": /g)?.length ?? 0;
  return new Set(letters).size >= 3 && letters.length >= 0.6 * text.length && separators <= text.length / 100;
}
