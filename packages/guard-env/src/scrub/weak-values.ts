import type { Secret } from "../values/secret";
import { looksRandom } from "../values/wording";
import { matchesAt, sharedStretch } from "./letters";
import type { Needle } from "./needles";
import type { Span } from "./span";

const AFTER_KEY =
  /(?:[\\"'\]]{0,3}[ \t]{0,40}(?:=>|[:=|│]|%3D)[ \t]{0,40}|[ \t]{1,80}|\\?["'], ?(?=\\?["']))[\\"'`“‘]{0,3}/y;

const endsWord = (text: string, end: number) => !/\w/.test(text.charAt(end));
const startsWord = (text: string, start: number) => !/\w(?<!\\n)$/.test(text.slice(Math.max(0, start - 2), start));

const isWord = (text: string, { start, end }: Span) => startsWord(text, start) && endsWord(text, end);

const SHORTEST_START = 6;

/** `KEY=` and the start of its value at the end of a line, which is what `cut -c` and `head -c` leave. */
export function cutShortNeedles({ key, value, ordinary, around }: Secret): Needle[] {
  if (ordinary || around || value.length <= SHORTEST_START || value.startsWith("-----")) return [];
  const onMatch: Needle["onMatch"] = (text, match, spans) => {
    const start = match.end - SHORTEST_START;
    let end = match.end;
    while (end < text.length && text[end] === value[end - start]) end++;
    // A template may give a prefix alone, such as sk_test_.
    if (/^[^_-](?:$|[\r\n…]|\.\.|\*\*)/.test(text.slice(end - 1, end + 2))) spans.push({ start, end, key });
  };
  const first = value.slice(0, SHORTEST_START);
  return ["", '"', "'"].map((quote) => ({ text: `${key}=${quote}${first}`, key, partial: false, onMatch }));
}

const SHORTEST_PREVIEW = 10;
const WORDS_AND_A_NUMBER = /[A-Z][a-z]+|[a-z]{3,}|[A-Z]{3,}|\d+$/g;

/** Too short for `looksRandom` to judge, but a value may start with a prefix or a name that other text has too. */
const isJumble = (piece: string) =>
  (piece.match(/[A-Za-z\d]{10,}/g) ?? []).some((run) => run.replace(WORDS_AND_A_NUMBER, "") !== "");

/** Either end of a generated value, which is what `key[:12]` shows. A longer piece is found wherever it is from. */
export function previewNeedles({ key, value }: Secret): Needle[] {
  if (value.length <= SHORTEST_PREVIEW || !looksRandom(value)) return [];
  return [0, value.length - SHORTEST_PREVIEW].map((offset) => ({
    text: value.slice(offset, offset + SHORTEST_PREVIEW),
    key,
    partial: false,
    onMatch(text, match, spans) {
      const { start, end } = sharedStretch(text, match.start, value, offset);
      if (isJumble(text.slice(start, end))) spans.push({ start, end, key });
    },
  }));
}

/** A short value counts as a whole word. An ordinary one counts only beside its key, so the key is the needle. */
export function weakNeedle({ key, value, ordinary, around }: Secret): Needle {
  const needle = (text: string, locate: (text: string, match: Span) => number | undefined): Needle => ({
    text,
    key,
    partial: false,
    onMatch(searched, match, spans) {
      const start = isWord(searched, match) ? locate(searched, match) : undefined;
      if (start !== undefined) spans.push({ start, end: start + value.length, key });
    },
  });
  if (!ordinary) return needle(value, (_text, { start }) => start);
  if (around) return needle(around.join(value), (_text, { start }) => start + around[0].length);
  // A nested key is written without its parent's name.
  return needle(key.replace(/^.*\.(?=.)/, ""), (text, { end }) => {
    const start = matchesAt(AFTER_KEY, text, end) ? AFTER_KEY.lastIndex : undefined;
    if (!start || !text.startsWith(value, start) || !endsWord(text, start + value.length)) return undefined;
    const after = text.slice(start + value.length, start + value.length + 2);
    return isVariable({ key, between: text.slice(end, start), value, after }) ? undefined : start;
  });
}

/** In `{ DB_PASSWORD: password }` the word is a variable, and masking it would change the program. */
function isVariable({ key, between, value, after }: Record<"key" | "between" | "value" | "after", string>): boolean {
  if (/["'`“‘]$/.test(between) || /^\d/.test(value)) return false;
  if (/^(?:[(.[]\w|[()])/.test(after)) return true;
  if (between === "=") return false;
  return /^(?:[,;]| ?\})/.test(after) || (between.includes("=") && key.toLowerCase().includes(value));
}
