import { sumBy } from "@opencode-gimbal/files";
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
const SUBJECT_TERMS = 3;

export const isEveryday = (term: string): boolean => EVERYDAY.has(term) || /^(?:\d{1,2}|[a-z])$/.test(term);

interface Setting {
  noteCount: number;
  /** Whether a term says nothing in the language of the note and the message. */
  isCommon(term: string): boolean;
}

/**
 * Whether a note bears on a message. A ranking always has a first, so this asks for more: shared words that say
 * something, and that make up a fair part of the message or of the note. The fewer they are, the larger that part.
 */
export function bearsOn(
  note: Pick<Entry<unknown>, "title" | "body">,
  { rarity }: Query,
  { noteCount, isCommon }: Setting,
): boolean {
  const isTelling = (term: string) => !isEveryday(term) && !isCommon(term);
  const plainWeight = (term: string) => (isCommon(term) ? 0 : isEveryday(term) ? EVERYDAY_WEIGHT : 1);
  const weight = (term: string) =>
    plainWeight(term) * (noteCount < FEW_NOTES ? 1 : Math.min(1, (rarity.get(term) ?? 0) / FULL_RARITY));

  const own = new Set([...note.title, ...note.body]);
  const shared = [...rarity.keys()].filter((term) => own.has(term));
  const telling = sumBy(shared.filter(isTelling), weight);
  if (telling < 0.5) return false;
  const evidence = sumBy(shared, weight);
  const ofMessage = evidence / sumBy([...rarity.keys()], weight);
  const ofNote = evidence / sumBy([...own], plainWeight);
  // A note usually opens with its subject.
  const isSubject = note.body
    .filter(isTelling)
    .slice(0, SUBJECT_TERMS)
    .some((term) => rarity.has(term));
  if (telling > 2) return Math.max(ofMessage, ofNote) >= 0.2;
  return ofMessage >= (telling > 1 || isSubject ? 0.19 : 0.25) || ofNote >= 0.4;
}
