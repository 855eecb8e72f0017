import type { Query } from "../search/score";
import type { Entry } from "../search/search-index";
import { termsOf } from "../search/terms";

/** Words of any request to a coding agent. A few notes are too few to show by themselves that these are common. */
const EVERYDAY = new Set(
  termsOf(`
    add always app around ask back bad best better bit bug call case change check code come command correct create
    current day different down easy end error even every everything example exit explain fail failure file find first fix
    folder function get give go good got great hello help hey hi idea implement instead issue keep know last let like
    line list little look lot make many maybe mean method move name need never new next nothing now number off ok okay old
    one only open out over part pass place point problem project put question read really remember remove repo right run
    same say see seem set show small something src start still stuff sure take tell thank thing think time today try two up
    update use user value want way well without work write wrong yes js ts tsx py md json com www http https`),
);

const EVERYDAY_WEIGHT = 0.25;
/** A term that is in one entry of twenty has this rarity, and counts in full. */
const FULL_RARITY = 3;
/** With fewer notes than this, a term that is in most of them may well be the subject. */
const FEW_NOTES = 40;

export const isEveryday = (term: string): boolean => EVERYDAY.has(term) || /^(?:\d{1,2}|[a-z])$/.test(term);

/**
 * Whether a note bears on a message. A ranking always has a first, so this asks for more: shared words that say
 * something, and that make up a fair part of the message or of the note. The fewer they are, the larger that part.
 */
export function bearsOn(note: Pick<Entry<unknown>, "title" | "body">, { rarity }: Query, noteCount: number): boolean {
  const plainWeight = (term: string) => (isEveryday(term) ? EVERYDAY_WEIGHT : 1);
  const weight = (term: string) =>
    plainWeight(term) * (noteCount < FEW_NOTES ? 1 : Math.min(1, (rarity.get(term) ?? 0) / FULL_RARITY));
  const sum = (terms: Iterable<string>, of: typeof weight) => [...terms].reduce((total, term) => total + of(term), 0);

  const own = new Set([...note.title, ...note.body]);
  const shared = [...rarity.keys()].filter((term) => own.has(term));
  const telling = sum(
    shared.filter((term) => !isEveryday(term)),
    weight,
  );
  if (telling < 0.5) return false;
  const evidence = sum(shared, weight);
  const part = Math.max(evidence / sum(rarity.keys(), weight), evidence / sum(own, plainWeight));
  // A note usually opens with its subject.
  const isSubject = note.body.slice(0, 2).some((term) => rarity.has(term) && !isEveryday(term));
  return part >= (telling > 2 ? 0.15 : telling > 1 || isSubject ? 0.22 : 0.33);
}
