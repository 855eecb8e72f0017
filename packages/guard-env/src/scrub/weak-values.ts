import type { Secret } from "../values/secret";
import type { Needle } from "./needles";
import type { Finder, Span } from "./span";

const AFTER_KEY = /(?:[\\"'\]]{0,3}[ \t]{0,40}(?:=>|[:=]|%3D)[ \t]{0,40}|\t|\\?["'], ?(?=\\?["']))[\\"'`“‘]{0,3}/y;
const URL_PASSWORD = /[^\s:/@]{0,100}:([^\s@]{1,40})@/y;

const endsWord = (text: string, end: number) => !/\w/.test(text.charAt(end));
const startsWord = (text: string, start: number) => !/\w(?<!\\n)$/.test(text.slice(Math.max(0, start - 2), start));

const isWord = (text: string, { start, end }: Span) => startsWord(text, start) && endsWord(text, end);

/** A short value counts as a whole word. An ordinary one counts only after its key, so the key is the needle. */
export function weakNeedle({ key, value, ordinary }: Secret): Needle {
  function afterKey(text: string, match: Span): Span | undefined {
    AFTER_KEY.lastIndex = match.end;
    if (!AFTER_KEY.test(text)) return undefined;
    const [start, end] = [AFTER_KEY.lastIndex, AFTER_KEY.lastIndex + value.length];
    return text.startsWith(value, start) && endsWord(text, end) ? { start, end, key } : undefined;
  }
  return {
    text: ordinary ? key : value,
    key,
    partial: false,
    onMatch(text, match, spans) {
      const span = isWord(text, match) && (ordinary ? afterKey(text, match) : match);
      if (span) spans.push(span);
    },
  };
}

/** Finds these values where they are the password in a URL. */
export function urlPasswordFinder(secrets: readonly Secret[]): Finder {
  const keyOf = new Map(secrets.toReversed().map(({ key, value }) => [value, key]));
  if (keyOf.size === 0) return () => {};
  return (text, spans) => {
    for (let at = text.indexOf("://"); at >= 0; at = text.indexOf("://", at + 3)) {
      URL_PASSWORD.lastIndex = at + 3;
      const password = URL_PASSWORD.exec(text)?.[1] ?? "";
      const [key, end] = [keyOf.get(password), URL_PASSWORD.lastIndex - 1];
      if (key) spans.push({ start: end - password.length, end, key });
    }
  };
}
