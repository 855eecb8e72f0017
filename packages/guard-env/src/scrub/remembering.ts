import type { Scrub } from "./scrubber";

const LETTERS_PER_GENERATION = 16_000_000;
const COST_OF_AN_ENTRY = 64;

/** Each request repeats the whole history, so text that was seen lately is looked up rather than scanned. */
export function remembering(scrub: Scrub): Scrub {
  let recent = new Map<string, string>();
  let older = new Map<string, string>();
  let size = 0;
  return (text, masked) => {
    const known = recent.get(text);
    if (known !== undefined) return known;
    const scrubbed = older.get(text) ?? scrub(text, masked);
    size += text.length + COST_OF_AN_ENTRY;
    if (size > LETTERS_PER_GENERATION) [older, recent, size] = [recent, new Map(), text.length];
    recent.set(text, scrubbed);
    return scrubbed;
  };
}
