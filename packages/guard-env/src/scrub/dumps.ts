import { matchAt, matchesAt, placesOf, tableOf } from "./letters";
import { type Finder, View } from "./span";

const DUMP_LINE =
  /(?:(?:\d{1,7}: )?[\da-f]{6,8}:?)? {0,3}(?:[\da-f]{2} [\da-f]{2} [\da-f]{2} |[\da-f]{4} [\da-f]{4} |\S{1,3} {2,3}\\?\S {3}\S)/iy;
const IN_OFFSET = tableOf(/[\da-f:]/i);
const MAY_START_LIST = tableOf(/[\d\s]/);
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
      if (!mayBeDump(bytes, first) || !matchesAt(DUMP_LINE, text, first)) continue;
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

/** Node prints `<Buffer 41 50 …>` for a file that was read with no encoding, and Go, Rust and JSON `[65, 80, …]`. */
const BYTE_LISTS = [
  { sign: "Buffer", list: /(Buffer)((?: [\da-f]{2}\b)+)/y, radix: 16 },
  { sign: "[", list: /(\[)((?:\s{0,40}\d{1,3}\b,?){6,100000})/y, radix: 10 },
];

/** Runs `find` on the bytes of each such list. */
export const insideLists =
  (find: Finder): Finder =>
  (text, spans, bytes) => {
    const view = new View();
    for (const { sign, list, radix } of BYTE_LISTS) {
      for (const at of placesOf(sign, text)) {
        const [, opening = "", cells] = (MAY_START_LIST[bytes[at + sign.length] ?? 0] && matchAt(list, text, at)) || [];
        for (const { 0: cell, index } of cells?.matchAll(/\w+,? ?/g) ?? []) {
          const start = at + opening.length + index;
          view.add(String.fromCharCode(Number.parseInt(cell, radix)).replace("\0", ""), start, start + cell.length);
        }
      }
    }
    view.search(find, spans);
  };
