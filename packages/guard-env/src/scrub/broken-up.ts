import { matchesAt, placesOf, runEnd, runStart, tableOf } from "./letters";
import { type Finder, View } from "./span";

const IN_ENCODING = tableOf(/[\w+/=-]/);
/** What tools put before a line: indentation, a line number, a file's name. */
const LINE_PREFIX = /(?:[^\s:]{1,200}:\d+:|[ \t]{0,40}(?:Line )?\d{1,7}(?:[:|] ?|\t))?[ \t]{0,40}/y;
const SHORTEST_TAIL = 16;
const SHORTEST_LINE = 4;
const MOST_LINES_AT_ONCE = 1000;
const [CARRIAGE_RETURN, LINE_FEED, PLUS, MINUS] = Buffer.from("\r\n+-");

/** Runs `find` on wrapped text that was then quoted, so that its line breaks read `\n`. */
export const acrossEscapedLines =
  (find: Finder): Finder =>
  (text, spans, bytes) => {
    const view = new View();
    let addedUpTo = -1;
    for (const at of placesOf("\\n", text)) {
      if (addedUpTo !== at) {
        const start = runStart(bytes, IN_ENCODING, at);
        if (at - start < SHORTEST_TAIL) continue;
        view.add("\n", start, start);
        view.add(text.slice(start, at), start, at);
      }
      addedUpTo = runEnd(bytes, IN_ENCODING, at + 2);
      view.add(text.slice(at + 2, addedUpTo), at + 2, addedUpTo);
    }
    view.search(find, spans);
  };

/** Runs `find` on text that was wrapped, as base64 and hex are, with its lines joined again. */
export const acrossLines =
  (find: Finder): Finder =>
  (text, spans, bytes) => {
    const view = new View();
    let [lineStart, addedFrom, addedUpTo] = [0, 0, -1];
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
      const end = bytes[at - 1] === CARRIAGE_RETURN ? at - 1 : at;
      const start = addedUpTo === end ? addedFrom : runStart(bytes, IN_ENCODING, end);
      const isWholeLine = start <= lineStart + 1;
      const sign = bytes[lineStart];
      const hasSign = sign === PLUS || sign === MINUS;
      const isBare = start === lineStart && !hasSign && end - start >= SHORTEST_TAIL;
      lineStart = at + 1;
      if (end - start < (isWholeLine ? SHORTEST_LINE : SHORTEST_TAIL)) continue;

      if (addedUpTo !== end) {
        view.add("\n", start, start);
        view.add(text.slice(start, end), start, end);
      }
      // The bulk of a long encoding is lines just like this one, which need not be read to be joined.
      const step = at + 1 - start;
      const alike = isBare ? linesAlike(text, at, step) : 0;
      if (alike > 0) {
        [lineStart, addedFrom, addedUpTo] = [start + alike * step, start + alike * step, end + alike * step];
        view.addLines(text.slice(at + 1, addedUpTo), at + 1, end - start, text.slice(end, at + 1));
        at = addedFrom;
        continue;
      }
      // In a diff, both lines start with the same sign.
      const isSigned = isWholeLine && hasSign && sign === bytes[at + 1];
      addedFrom = isSigned ? at + 2 : at + 1;
      addedUpTo = runEnd(bytes, IN_ENCODING, addedFrom);
      if (!isSigned && bytes[addedUpTo] !== LINE_FEED) {
        if (matchesAt(LINE_PREFIX, text, addedFrom)) addedFrom = LINE_PREFIX.lastIndex;
        addedUpTo = runEnd(bytes, IN_ENCODING, addedFrom);
      }
      view.add(text.slice(addedFrom, addedUpTo), addedFrom, addedUpTo);
    }
    view.search(find, spans);
  };

/** How many lines after the line feed at `at` are `step` long, with the same kind of break. */
function linesAlike(text: string, at: number, step: number): number {
  const hasReturn = (feed: number) => text.charCodeAt(feed - 1) === CARRIAGE_RETURN;
  let count = 0;
  for (let feed = at + step; count < MOST_LINES_AT_ONCE; feed += step, count++) {
    if (text.indexOf("\n", feed - step + 1) !== feed || hasReturn(feed) !== hasReturn(at)) break;
  }
  return count;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it removes
const NOISE = /\0|\\x00|\\u0000|\^@|\x1b\[[\d;]*[mK]/g;
const NOISE_SIGNS = ["\0", "\x1b", "\\x00", "\\u0000", "^@"].map((sign) => Buffer.from(sign));

/** Runs `find` on the text without colour codes, and without the zero bytes of UTF-16 that was read as UTF-8. */
export const withoutNoise =
  (find: Finder): Finder =>
  (text, spans, bytes) => {
    if (!NOISE_SIGNS.some((sign) => bytes.includes(sign))) return;
    const view = new View();
    let start = 0;
    for (const { 0: noise, index } of text.matchAll(NOISE)) {
      view.add(text.slice(start, index), start, index);
      start = index + noise.length;
    }
    view.add(text.slice(start), start, text.length);
    view.search(find, spans);
  };
