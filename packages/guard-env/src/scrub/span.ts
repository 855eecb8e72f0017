import { lowBytes } from "./letters";

/** A stretch of text to mask, and the key to name in its place. */
export interface Span {
  start: number;
  end: number;
  key: string;
  /** A guess is masked where it stands. It is not masked elsewhere, and blocks no commit. */
  isGuess?: boolean;
}

/** Adds what it finds in `text` to `spans`. `bytes` is `lowBytes(text)`. */
export type Finder = (text: string, spans: Span[], bytes: Buffer) => void;

export const allOf =
  (...finders: Finder[]): Finder =>
  (text, spans, bytes) => {
    for (const find of finders) find(text, spans, bytes);
  };

/** In order, with overlapping spans joined under the key of the longest. */
export function mergeSpans(spans: Span[]): Span[] {
  const merged: Span[] = [];
  let longest = 0;
  for (const span of spans.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const last = merged.at(-1);
    const length = span.end - span.start;
    if (last && span.start < last.end) {
      if (length > longest) [last.key, longest] = [span.key, length];
      last.end = Math.max(last.end, span.end);
    } else {
      merged.push({ ...span });
      longest = length;
    }
  }
  return merged;
}

/** Text put together from pieces of another, each of which remembers where it came from. */
export class View {
  private readonly pieces: string[] = [];
  private readonly offsets: number[] = [];
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly wrappings = new Map<number, { width: number; breakLength: number }>();
  private length = 0;

  /** A piece as long as its source maps back letter by letter; any other maps back whole. */
  add(piece: string, start: number, end: number): void {
    if (piece === "") return;
    this.pieces.push(piece);
    this.offsets.push(this.length);
    this.starts.push(start);
    this.ends.push(end);
    this.length += piece.length;
  }

  /** Adds lines of one width as a single piece, without the breaks between them. */
  addLines(lines: string, start: number, width: number, lineBreak: string): void {
    this.wrappings.set(this.pieces.length, { width, breakLength: lineBreak.length });
    this.add(lines.replaceAll(lineBreak, ""), start, start + lines.length);
  }

  /** Searches the view, and reports places in the original. */
  search(find: Finder, spans: Span[]): void {
    const found: Span[] = [];
    const text = this.pieces.join("");
    if (text !== "") find(text, found, lowBytes(text));
    for (const { start, end, key } of found) {
      spans.push({ start: this.sourceOf(start)[0], end: this.sourceOf(end - 1)[1], key });
    }
  }

  private sourceOf(position: number): [start: number, end: number] {
    let [low, high] = [0, this.offsets.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.offsets[middle] ?? 0) <= position) low = middle;
      else high = middle - 1;
    }
    const [start, end] = [this.starts[low] ?? 0, this.ends[low] ?? 0];
    const offset = position - (this.offsets[low] ?? 0);
    const wrapping = this.wrappings.get(low);
    const exact = start + offset + (wrapping ? Math.floor(offset / wrapping.width) * wrapping.breakLength : 0);
    return wrapping || end - start === this.pieces[low]?.length ? [exact, exact + 1] : [start, end];
  }
}
