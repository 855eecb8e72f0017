import { isPatterned } from "../values/wording";
import { runStart, tableOf, wordsOf } from "./letters";
import type { Finder, Span } from "./span";
import { MARKED_TOKENS, TOKEN_FORMATS } from "./token-table";

const SHORTEST_TOKEN = 20;
/** By their first two bytes, the formats that may start there. */
const FORMATS = new Map<number, { key: string; pattern: RegExp }[]>();
for (const [key, { source }] of Object.entries(TOKEN_FORMATS)) {
  const starts = source.replace(/\(.*?\)/g, "").match(/(?<=^|\|)\w\w/g) ?? [];
  for (const two of new Set(starts)) {
    const pair = Buffer.from(two).readUInt16BE();
    FORMATS.set(pair, [...(FORMATS.get(pair) ?? []), { key, pattern: new RegExp(source, "y") }]);
  }
}
const IN_WORD = tableOf(/[A-Za-z\d]/);
const IN_TOKEN = tableOf(/[\w.+/~-]/);
const QUIET_PAIRS = quietPairs();

/** By two bytes: 1 where both belong to a run, and no format starts at either. */
function quietPairs(): Uint8Array {
  const quiet = new Uint8Array(2 ** 16);
  const afterBreak = IN_TOKEN.slice();
  for (const pair of FORMATS.keys()) afterBreak[pair >> 8] = 0;
  for (const [first, isInToken] of IN_TOKEN.entries())
    if (isInToken) quiet.set(IN_WORD[first] ? IN_TOKEN : afterBreak, first << 8);
  for (const pair of FORMATS.keys()) quiet[pair] = 0;
  return quiet;
}

/** A long encoding is nearly all quiet pairs, so this loop is most of the time that it takes. */
function afterQuietPairs(words: DataView, from: number, quiet: Uint8Array): number {
  const last = words.byteLength - 2;
  let at = from;
  while (at <= last && quiet[words.getUint16(at)] === 1) at += 2;
  return at;
}

/** Documentation fills its examples with x, zeros or words, and its JWTs with the subject 1234567890. */
const isExample = (token: string) =>
  /EXAMPLE|x{12}|0{12}|\.eyJzdWIiOiIxMjM0NTY3ODkw/i.test(token) ||
  /^(?:[a-z]{1,14}[_.-]?){1,2}(?:[_.-][a-z]{1,14})*$/.test(token) ||
  isPatterned(token.slice(-20));

/** Patterns are tried only inside long unbroken runs, which are found by looking at a fraction of the letters. */
export const findTokens: Finder = (text, spans, bytes) => {
  const words = wordsOf(bytes);
  for (let start = 0; start + SHORTEST_TOKEN <= text.length; ) {
    const from = runStart(bytes, IN_TOKEN, start + SHORTEST_TOKEN, start);
    if (from > start) {
      start = from;
      continue;
    }
    // The n of an escaped line break is not part of the token after it.
    if (text[start] === "n" && text[start - 1] === "\\") start++;
    let end = afterQuietPairs(words, start, QUIET_PAIRS);
    while (end < bytes.length && IN_TOKEN[bytes[end] as number] === 1) {
      const startsWord = end === start || IN_WORD[bytes[end - 1] as number] === 0;
      const mayMatch = startsWord && end + SHORTEST_TOKEN <= bytes.length && FORMATS.has(words.getUint16(end));
      end = afterQuietPairs(words, Math.max(end + 1, mayMatch ? matchFormat(text, end, spans) : 0), QUIET_PAIRS);
    }
    start = end + 1;
  }
};

/** Returns where to go on from. */
function matchFormat(text: string, start: number, spans: Span[]): number {
  for (const { key, pattern } of FORMATS.get((text.charCodeAt(start) << 8) | text.charCodeAt(start + 1)) ?? []) {
    pattern.lastIndex = start;
    const token = pattern.exec(text)?.[0];
    if (token === undefined) continue;
    if (!isExample(token)) spans.push({ start, end: pattern.lastIndex, key });
    return pattern.lastIndex;
  }
  return start;
}

const MARKED = MARKED_TOKENS.map(({ before, after, ...rest }) => ({
  ...rest,
  pattern: new RegExp(`(?<=(${before.source}))${after.source}`, "y"),
}));

export const findMarkedTokens: Finder = (text, spans) => {
  for (const { key, mark, pattern } of MARKED) {
    for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
      pattern.lastIndex = at;
      const [after, before] = pattern.exec(text) ?? [];
      if (before && !isExample(before + after)) spans.push({ start: at - before.length, end: pattern.lastIndex, key });
    }
  }
};

export const findPrivateKeys: Finder = (text, spans) => {
  // A search stops at each first letter, and encodings are full of P.
  if (!text.includes("-----")) return;
  const body = /(?: BLOCK)?-----((?:[^-]|-(?!----)){0,16000})/y;
  for (let at = text.indexOf("PRIVATE KEY"); at >= 0; at = text.indexOf("PRIVATE KEY", at + 1)) {
    if (!/BEGIN [A-Z\d ]*$/.test(text.slice(Math.max(0, at - 30), at))) continue;
    body.lastIndex = at + "PRIVATE KEY".length;
    const content = body.exec(text)?.[1] ?? "";
    const lines = [...content.matchAll(/(?<!\\)[A-Za-z\d+/]{40,}=*/g)];
    const [first, last] = [lines[0], lines.at(-1)];
    // Source code that merely mentions the header has no key right after it.
    if (!first || !last || first.index > 120) continue;
    const start = body.lastIndex - content.length;
    const isClosed = text.startsWith("-----END", body.lastIndex);
    const end = isClosed ? content.trimEnd().length : last.index + last[0].length;
    spans.push({ start: start + first.index, end: start + end, key: "private-key" });
  }
};
