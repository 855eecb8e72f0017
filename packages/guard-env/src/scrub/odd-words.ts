import { RARE_PAIR } from "../values/wording";
import { runStart, tableOf, wordsOf } from "./letters";
import type { Span } from "./span";
import { FORMATS, findToken, findUnprefixedToken } from "./token-formats";

const IN_WORD = tableOf(/[\w+/.!@#$%^&*?~-]/);
const IN_PIECE = tableOf(/[A-Za-z\d]/);
const [BACKSLASH, LETTER_N, DOT, NINE = 0] = Buffer.from("\\n.9");
const SHORTEST_WORD = 8;
const SHORTEST_WRAPPED_LINE = 60;

/** Words seldom have an `ODD` pair of letters. A pair is `QUIET` inside a word, where no vendor's token can start. */
const [ODD, QUIET, WORTH_A_LOOK] = [1, 2, 4];
const PAIRS = new Uint8Array(2 ** 16);
const SMALL = "abcdefghijklmnopqrstuvwxyz";
const [CAPITALS, DIGITS] = [SMALL.toUpperCase(), "0123456789"];
const [LETTERS, SIGNS] = [SMALL + CAPITALS, "_+/.!@#$%^&*?~-"];
function mark(bits: number, firsts: string, seconds: string): void {
  for (const first of Buffer.from(firsts))
    for (const second of Buffer.from(seconds))
      PAIRS[(first << 8) | second] = (PAIRS[(first << 8) | second] ?? 0) | bits;
}
const tokenStarts = String.fromCharCode(...[...FORMATS.keys()].map((pair) => pair >> 8));
mark(QUIET, LETTERS + DIGITS, LETTERS + DIGITS + SIGNS);
mark(QUIET, SIGNS, [...(LETTERS + DIGITS + SIGNS)].filter((letter) => !tokenStarts.includes(letter)).join(""));
for (const pair of FORMATS.keys()) PAIRS[pair] = 0;
mark(WORTH_A_LOOK, CAPITALS, CAPITALS);
mark(WORTH_A_LOOK, DIGITS + SIGNS, DIGITS);
mark(WORTH_A_LOOK, DIGITS, `${SIGNS} \t\r\n"'\`,;:<>)]}|\\`);
mark(WORTH_A_LOOK | ODD, `${LETTERS}_-`, DIGITS);
mark(WORTH_A_LOOK | ODD, DIGITS, LETTERS);
mark(WORTH_A_LOOK | ODD, LETTERS + DIGITS, "!@#$%^&*");
// Names in source have signs before them and capitals inside, so those pairs are not worth a look.
mark(ODD, "!@#$%^&*", LETTERS + DIGITS);
mark(WORTH_A_LOOK, "!%^", LETTERS);
for (const first of SMALL) {
  const rare = [...SMALL].filter((second) => (first + second).search(RARE_PAIR) === 0).join("");
  mark(ODD, first + first.toUpperCase(), rare.toUpperCase());
  mark(WORTH_A_LOOK | ODD, first + first.toUpperCase(), rare);
}

/** The first of every other pair from `from` on whose `bit` is `wanted`. This loop is most of the time spent. */
function nextPair(pairs: DataView, from: number, bit: number, wanted: number): number {
  const last = pairs.byteLength - 2;
  let at = from;
  while (at <= last && ((PAIRS[pairs.getUint16(at)] as number) & bit) !== wanted) at += 2;
  return at;
}

/** Most of a lockfile's words do. */
const endsInVersion = (bytes: Buffer, end: number) =>
  bytes[end - 2] === DOT && (bytes[end - 4] === DOT || bytes[end - 5] === DOT) && (bytes[end - 1] as number) <= NINE;

/** Adds the vendors' tokens to `spans`, and visits the few other words that are not plain language. */
export function eachOddWord(
  text: string,
  spans: Span[],
  bytes: Buffer,
  visit: (start: number, isJumbled: boolean) => void,
): void {
  const pairs = wordsOf(bytes);
  const next = (from: number) => nextPair(pairs, from, WORTH_A_LOOK, WORTH_A_LOOK);
  for (let at = next(0), end = 0, width = 0; at < bytes.length - 1; at = next(Math.max(at, end) + 1)) {
    let start = runStart(bytes, IN_WORD, at + 1);
    // The n of an escaped line break is not part of the word after it.
    if (start > 0 && bytes[start - 1] === BACKSLASH && bytes[start] === LETTER_N) start++;
    const followsLastWord = start - end <= 2;
    for (end = nextPair(pairs, start, QUIET, 0); end < bytes.length && IN_WORD[bytes[end] as number]; ) {
      const startsPiece = end === start || !IN_PIECE[bytes[end - 1] as number];
      end = nextPair(pairs, Math.max(end + 1, startsPiece ? findToken(text, end, spans) : 0), QUIET, 0);
    }
    const isWrapped = followsLastWord && width >= SHORTEST_WRAPPED_LINE && width === end - start;
    width = end - start;
    if (width < SHORTEST_WORD || isWrapped || endsInVersion(bytes, end)) continue;
    const sample = Math.min(width - 1, 32);
    let odd = 0;
    for (let pair = start; pair < start + sample; pair++) odd += (PAIRS[pairs.getUint16(pair)] as number) & ODD;
    if (odd > 2 && width >= 32) findUnprefixedToken(text, start, spans);
    if (odd > 0) visit(start, odd >= 2 && odd * 8 > sample);
  }
}
