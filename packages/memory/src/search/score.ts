import { groupBy, sumBy } from "@opencode-gimbal/files";
import type { Entry } from "./search-index";

/** About three sentences, once stop words are gone. */
const PASSAGE_TERMS = 30;
const NEAR_TERMS = 2;
const SHORTEST_RELATED = 4;
const MOST_RELATED_RARITY = 2;
const WEIGHTS = { whole: 0.6, passage: 2, title: 1, pairs: 0.5, related: 1 };

export interface Query {
  /** In the order of the question. */
  terms: readonly string[];
  /** Each term's inverse document frequency. */
  rarity: ReadonlyMap<string, number>;
  /** How many terms an entry has, on average. */
  averageSize: number;
}

type Terms = Pick<Entry<unknown>, "title" | "body">;

/** BM25 of the whole entry and of its best passage, with credit for its title, for phrases and for related words. */
export function score({ title, body }: Terms, query: Query): number {
  const inTitle = countIn(title, query);
  const inBody = countIn(body, query);
  const length = 0.25 + (0.75 * body.length) / query.averageSize;
  return (
    WEIGHTS.whole * bm25(inBody, query, 1.2, length) +
    WEIGHTS.passage * bestPassage(body, inTitle, query) +
    WEIGHTS.title * bm25(inTitle, query, 1.2) +
    WEIGHTS.pairs * pairs(body, query) +
    WEIGHTS.related * relatedTerms(body, inBody, query)
  );
}

function countIn(terms: readonly string[], { rarity }: Query): Map<string, number> {
  const counts = new Map<string, number>();
  for (const term of terms) if (rarity.has(term)) counts.set(term, (counts.get(term) ?? 0) + 1);
  return counts;
}

/** The lower `saturation` is, the less a repeat of one term counts beside another term. */
function bm25(counts: ReadonlyMap<string, number>, { rarity }: Query, saturation: number, length = 1): number {
  let sum = 0;
  for (const [term, count] of counts)
    sum += ((rarity.get(term) ?? 0) * count * (saturation + 1)) / (count + saturation * length);
  return sum;
}

/** Each passage is read together with the title, which gives it its subject or its date. */
function bestPassage(body: readonly string[], inTitle: ReadonlyMap<string, number>, query: Query): number {
  const counts = new Map(inTitle);
  let best = bm25(counts, query, 0.4);
  for (const [index, term] of body.entries()) {
    const leaving = body[index - PASSAGE_TERMS] ?? "";
    if (counts.has(leaving)) counts.set(leaving, (counts.get(leaving) ?? 0) - 1);
    if (!query.rarity.has(term)) continue;
    counts.set(term, (counts.get(term) ?? 0) + 1);
    best = Math.max(best, bm25(counts, query, 0.4));
  }
  return best;
}

/** Terms that are neighbours in the question, and near each other in the entry. */
function pairs(body: readonly string[], { terms, rarity }: Query): number {
  let sum = 0;
  for (const [index, second] of terms.entries()) {
    const first = terms[index - 1];
    if (first === undefined) continue;
    for (let at = body.indexOf(first); at >= 0; at = body.indexOf(first, at + 1)) {
      if (!body.slice(Math.max(0, at - NEAR_TERMS), at + NEAR_TERMS + 1).includes(second)) continue;
      sum += Math.min(rarity.get(first) ?? 0, rarity.get(second) ?? 0);
      break;
    }
  }
  return sum;
}

/** Missing terms that begin one of the entry's, or the other way round, as `config` does `configur`. */
function relatedTerms(body: readonly string[], found: ReadonlyMap<string, number>, { rarity }: Query): number {
  const missing = [...rarity.keys()].filter((term) => term.length >= SHORTEST_RELATED && !found.has(term));
  const byStart = groupBy(missing, (term) => term.slice(0, SHORTEST_RELATED));
  const related = new Set<string>();
  for (const other of body) {
    for (const term of byStart.get(other.slice(0, SHORTEST_RELATED)) ?? [])
      if (other.startsWith(term) || term.startsWith(other)) related.add(term);
  }
  return sumBy([...related], (term) => Math.min(MOST_RELATED_RARITY, rarity.get(term) ?? 0));
}
