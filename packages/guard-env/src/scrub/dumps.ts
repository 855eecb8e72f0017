import { tableOf } from "./letters";
import { type Finder, View } from "./span";

const DUMP_LINE =
  /(?:(?:\d{1,7}: )?[\da-f]{6,8}:?)? {0,3}(?:[\da-f]{2} [\da-f]{2} [\da-f]{2} |[\da-f]{4} [\da-f]{4} |\S{1,3} {2,3}\\?\S {3}\S)/iy;
const IN_OFFSET = tableOf(/[\da-f:]/i);
const BUFFER = "<Buffer";
const SPACE = 32;
const OFFSET = /^(?:\d+: )?[\da-f]{6,8}:?(?= )/i;
const HEX_CELLS = /^ *(?:[\da-f]{4}(?: [\da-f]{4}\b)*(?: [\da-f]{2}\b)?|[\da-f]{2}(?: {1,2}[\da-f]{2}\b)*)(?=\s|$)/i;
const LETTER_ESCAPES: Record<string, string> = { "\\n": "\n", "\\r": "\r", "\\t": "\t", "\\0": "\0", "": " " };

type Decoder = (cells: string) => Buffer | undefined;

const fromHex: Decoder = (cells) => {
  const hex = HEX_CELLS.exec(cells)?.[0];
  return hex === undefined ? undefined : Buffer.from(hex.replaceAll(" ", ""), "hex");
};

/** `hexdump` and `od -x` print little-endian pairs. */
const fromSwappedHex: Decoder = (cells) => {
  const bytes = fromHex(cells);
  return bytes && bytes.length % 2 === 0 ? bytes.swap16() : bytes;
};

/** `od -c` gives each byte four columns. */
const fromLetters: Decoder = (cells) => {
  if (!/^(?: {3}.| {2}\\.| [0-3][0-7]{2})+$/.test(cells)) return undefined;
  const letters = (cells.match(/.{4}/g) ?? []).map((cell) => cell.trim());
  const decode = (cell: string) => (cell.length === 3 ? String.fromCharCode(Number.parseInt(cell, 8)) : cell);
  return Buffer.from(letters.map((cell) => LETTER_ESCAPES[cell] ?? decode(cell)).join(""), "latin1");
};

/** Runs `find` on the bytes that `xxd`, `hexdump` or `od` printed. A match masks whole lines, text column included. */
export const insideDumps =
  (find: Finder): Finder =>
  (text, spans, bytes) => {
    for (let first = 0, reached = 0; first < text.length; first = reached + 1) {
      reached = lineEnd(text, first);
      DUMP_LINE.lastIndex = first;
      if (!mayBeDump(bytes, first) || !DUMP_LINE.test(text)) continue;
      for (const decode of [fromHex, fromSwappedHex, fromLetters]) {
        const view = new View();
        for (let start = first; start < text.length; ) {
          const end = lineEnd(text, start);
          const decoded = decode(text.slice(start, end).replace(OFFSET, ""));
          if (!decoded) break;
          view.add(decoded.toString("latin1").replaceAll("\0", ""), start, end);
          reached = Math.max(reached, end);
          start = end + 1;
        }
        view.search(find, spans);
      }
    }
  };

/** Rules out most lines at a glance: a dump's line starts with hex digits, or with a letter that stands alone. */
function mayBeDump(bytes: Buffer, start: number): boolean {
  let at = start;
  while (at < start + 3 && bytes[at] === SPACE) at++;
  if (IN_OFFSET[bytes[at] ?? 0] && IN_OFFSET[bytes[at + 1] ?? 0]) return true;
  return bytes[at] !== SPACE && bytes[at + 2] === SPACE && bytes[at + 3] === SPACE;
}

function lineEnd(text: string, start: number): number {
  const end = text.indexOf("\n", start);
  return end < 0 ? text.length : end;
}

/** Runs `find` on the bytes of a `<Buffer 41 50 …>`, which Node prints for a file that was read with no encoding. */
export const insideBuffers =
  (find: Finder): Finder =>
  (text, spans) => {
    const view = new View();
    const cell = / [\da-f]{2}\b/y;
    for (let at = text.indexOf(BUFFER); at >= 0; at = text.indexOf(BUFFER, at + 1)) {
      view.add("\n", at, at);
      cell.lastIndex = at + BUFFER.length;
      for (let match = cell.exec(text); match; match = cell.exec(text)) {
        view.add(String.fromCharCode(Number.parseInt(match[0], 16)).replace("\0", ""), match.index + 1, cell.lastIndex);
      }
    }
    view.search(find, spans);
  };

const IN_NUMBER_LIST = tableOf(/[\d\s]/);
const SHORTEST_NUMBER_LIST = 6;

/** Runs `find` on a list such as `[65, 80, …]`, which is how Go, Rust and JSON print bytes. */
export const insideNumberLists =
  (find: Finder): Finder =>
  (text, spans, bytes) => {
    const view = new View();
    const list = new RegExp(`(?:\\s{0,40}\\d{1,3}\\b,?){${SHORTEST_NUMBER_LIST}}`, "y");
    const cell = /\s{0,40}(\d{1,3})\b,?/y;
    for (let at = text.indexOf("["); at >= 0; at = text.indexOf("[", at + 1)) {
      list.lastIndex = cell.lastIndex = at + 1;
      if (!IN_NUMBER_LIST[bytes[at + 1] ?? 0] || !list.test(text)) continue;
      view.add("\n", at, at);
      for (let match = cell.exec(text); match; match = cell.exec(text)) {
        view.add(String.fromCharCode(Number(match[1])).replace("\0", ""), match.index, cell.lastIndex);
      }
    }
    view.search(find, spans);
  };
