import type { Scrub } from "./scrubber";

const LETTERS_PER_GENERATION = 16_000_000;
const COST_OF_AN_ENTRY = 64;

/** Each request repeats the whole history, so text that was seen lately is looked up rather than scanned. */
export function remembering(scrub: Scrub): Scrub {
  let recent = new Map<string, string>();
  let older = new Map<string, string>();
  let size = 0;
  return (text, masked, source) => {
    // With its source, more may be found in a text. What comes out is about to be sent, and needs no second look.
    const known = source ? undefined : recent.get(text);
    if (known !== undefined) return known;
    const scrubbed = (source ? undefined : older.get(text)) ?? scrub(text, masked, source);
    size += text.length + COST_OF_AN_ENTRY;
    if (size > LETTERS_PER_GENERATION) [older, recent, size] = [recent, new Map(), text.length];
    recent.set(source ? scrubbed : text, scrubbed);
    return scrubbed;
  };
}
