import type { Secret } from "../values/secret";
import type { Needle } from "./needles";
import type { Span } from "./span";

const AFTER_KEY = /(?:[\\"'\]]{0,3}[ \t]{0,40}(?:=>|[:=]|%3D)[ \t]{0,40}|\t|\\?["'], ?(?=\\?["']))[\\"'`“‘]{0,3}/y;

const endsWord = (text: string, end: number) => !/\w/.test(text.charAt(end));
const startsWord = (text: string, start: number) => !/\w(?<!\\n)$/.test(text.slice(Math.max(0, start - 2), start));

const isWord = (text: string, { start, end }: Span) => startsWord(text, start) && endsWord(text, end);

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
  return needle(key, (text, { end }) => {
    AFTER_KEY.lastIndex = end;
    const start = AFTER_KEY.test(text) ? AFTER_KEY.lastIndex : undefined;
    return start && text.startsWith(value, start) && endsWord(text, start + value.length) ? start : undefined;
  });
}
