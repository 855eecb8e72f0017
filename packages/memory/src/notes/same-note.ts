import { stemmer } from "stemmer";
import { wordsOf } from "../search/english";

const FILLERS = new Set(wordsOf("the an always please remember note that just also really we you should must is are"));
const REVERSES = /^(?:no|not|never|none|nor|cannot|dont|without|except|unless|avoid|stop|instead|only)$|n['’]t$|\d/;
const LEAST_SHARE = 0.7;

/**
 * Whether one text says all that the other does, and little more. Order, numbers and negation must agree, because a
 * wrong merge loses a note where a missed one costs a few tokens.
 */
export function isNearDuplicate(one: string, other: string): boolean {
  const [shorter = [], longer = []] = [wordsIn(one), wordsIn(other)].sort((a, b) => a.length - b.length);
  if (shorter.length === 0) return one === other;
  if (shorter.length < longer.length * LEAST_SHARE) return false;
  let matched = 0;
  for (const word of longer) {
    if (word.stem === shorter[matched]?.stem) matched++;
    else if (REVERSES.test(word.written)) return false;
  }
  return matched === shorter.length;
}

/** Equal for two texts that differ only in fillers, case and endings. */
export function wordingOf(text: string): string {
  return (
    wordsIn(text)
      .map(({ stem }) => stem)
      .join(" ") || text
  );
}

function wordsIn(text: string): { written: string; stem: string }[] {
  return text
    .split(/\s+/)
    .map((word) => word.replace(/^["'`(]{1,4}|["'`).,;:!?]{1,4}$/g, ""))
    .map((word) => (word.startsWith("-") ? word : word.toLowerCase()))
    .filter((word) => word !== "" && !FILLERS.has(word))
    .map((written) => ({ written, stem: /^[a-z]{1,30}$/.test(written) ? stemmer(written) : written }));
}
