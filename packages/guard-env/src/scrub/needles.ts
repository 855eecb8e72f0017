import { looksRandom } from "../values/wording";
import { lowBytes, placesOf, sharedStretch, wordsOf } from "./letters";
import { allOf, type Finder, type Span } from "./span";

export interface Needle {
  text: string;
  key: string;
  /** A long piece of it counts too, as when output is cut short. */
  partial: boolean;
  /** Decides what a match means. Without it, the match is masked. */
  onMatch?(text: string, match: Span, spans: Span[]): void;
}

export const SHORTEST_NEEDLE = 8;
const SHORTEST_PIECE = 16;

/** Finds any number of needles in one pass over the text for short ones, one for long ones, and one for each tiny one. */
export function needleFinder(needles: readonly Needle[]): Finder {
  const short = needles.filter(({ text }) => text.length >= SHORTEST_NEEDLE && text.length < SHORTEST_PIECE);
  const long = needles.filter(({ text }) => text.length >= SHORTEST_PIECE);
  const tiny = needles.filter(({ text }) => text.length > 0 && text.length < SHORTEST_NEEDLE);
  return allOf(sampler(short, SHORTEST_NEEDLE), sampler(long, SHORTEST_PIECE), ...tiny.map(finderOfOne));
}

const finderOfOne =
  (needle: Needle): Finder =>
  (text, spans) => {
    for (const start of placesOf(needle.text, text))
      report(needle, text, { start, end: start + needle.text.length, key: needle.key }, spans);
  };

function report(needle: Needle, text: string, match: Span, spans: Span[]): void {
  if (needle.onMatch) needle.onMatch(text, match, spans);
  else spans.push(match);
}

/** A few words of a passphrase also occur by chance, but not nearly all of it. */
const givesAway = (piece: string, { text }: Needle) =>
  piece.length >= text.length * 0.75 || looksRandom(piece) || looksRandom(piece.replace(/[^A-Za-z\d]/g, ""));

/** A gram is four or eight letters. */
function hashAt(words: DataView, start: number, gram: number): number {
  const first = Math.imul(words.getInt32(start, true), 0x85ebca6b);
  return gram === 4 ? first : Math.imul(first ^ (first >>> 15) ^ words.getInt32(start + 4, true), 0x9e3779b1);
}

/** Two bits of one word of the filter: far fewer false alarms than with one, for the same read. */
const filterBits = (hash: number) => (1 << (hash >>> 4)) | (1 << (hash >>> 9));

/** The first sampled gram from `start` on that may be in a needle, or -1. This loop is most of the time spent. */
function nextCandidate(words: DataView, start: number, gram: number, filter: Int32Array, shift: number): number {
  const last = words.byteLength - gram;
  for (let at = start; at <= last; at += gram + 1) {
    const hash = hashAt(words, at, gram);
    if ((filterBits(hash) & ~(filter[hash >>> shift] as number)) === 0) return at;
  }
  return -1;
}

/**
 * Any match of `shortest` letters covers a whole gram that starts at a multiple of `stride`. So only those grams of
 * the text are looked up, and a hit is then extended both ways.
 */
function sampler(needles: readonly Needle[], shortest: number): Finder {
  if (needles.length === 0) return () => {};
  const gram = shortest / 2;
  const stride = gram + 1;
  const gramsOf = ({ text, partial }: Needle) => (partial ? text.length - gram + 1 : stride);
  const count = needles.reduce((sum, needle) => sum + gramsOf(needle), 0);

  // A chained hash table in flat arrays, behind a bit filter that is small enough to stay in the processor's cache.
  const bits = Math.min(24, Math.max(12, Math.ceil(Math.log2(count)) + 1));
  const [headShift, filterShift] = [32 - bits, 33 - bits];
  const filter = new Int32Array(2 ** (bits - 1));
  const heads = new Int32Array(2 ** bits).fill(-1);
  const column = () => new Int32Array(count);
  const [nexts, hashes, owners, offsets] = [column(), column(), column(), column()];
  let entry = 0;
  for (const [owner, needle] of needles.entries()) {
    const words = wordsOf(lowBytes(needle.text));
    for (let offset = 0; offset < gramsOf(needle); offset++, entry++) {
      const hash = hashAt(words, offset, gram);
      filter[hash >>> filterShift] = (filter[hash >>> filterShift] ?? 0) | filterBits(hash);
      nexts[entry] = heads[hash >>> headShift] ?? -1;
      heads[hash >>> headShift] = entry;
      hashes[entry] = hash;
      owners[entry] = owner;
      offsets[entry] = offset;
    }
  }

  return (text, spans, bytes) => {
    const matchedUpTo = new Map<Needle, number>();
    const words = wordsOf(bytes);
    const next = (from: number) => nextCandidate(words, from, gram, filter, filterShift);
    for (let at = next(0); at >= 0; at = next(at + stride)) {
      const hash = hashAt(words, at, gram);
      for (let hit = heads[hash >>> headShift] ?? -1; hit >= 0; hit = nexts[hit] ?? -1) {
        const needle = hashes[hit] === hash ? needles[owners[hit] ?? 0] : undefined;
        if (!needle || at + gram <= (matchedUpTo.get(needle) ?? 0)) continue;
        const { start, end } = sharedStretch(text, at, needle.text, offsets[hit] ?? 0);
        const isWhole = end - start === needle.text.length;
        if (isWhole || (needle.partial && end - start >= SHORTEST_PIECE && givesAway(text.slice(start, end), needle))) {
          report(needle, text, { start, end, key: needle.key }, spans);
          matchedUpTo.set(needle, end);
        }
      }
    }
  };
}
