import { sumBy } from "@opencode-gimbal/files";
import { type Query, score } from "./score";
import type { Entry, SearchIndex } from "./search-index";
import { termsOf } from "./terms";

const LONGEST_QUERY = 4000;
const MOST_TERMS = 48;
const SHORTEST_PREFIX = 4;
const SHORTEST_STEM = 5;
const LONGEST_ENDING = 2;

/** How much work one search may do on each index. */
export interface Effort {
  /** How many entries FTS5 may rank. Commoner terms are left out of its query until they fit. */
  matches: number;
  /** How many of its best are then scored in full. */
  candidates: number;
  /** Whether a term that is nowhere matches those that it begins, as `postgr` does `postgresql`. */
  prefixes: boolean;
  /** Whether a term that is nowhere stands for one with another ending, which no English stemmer would join. */
  endings?: boolean;
}

export const THOROUGH: Effort = { matches: 30_000, candidates: 60, prefixes: true };
export const QUICK: Effort = { matches: 600, candidates: 16, prefixes: false };

export type Hit<Data> = Entry<Data> & { path: string; stamp: string; score: number };

export interface Found<Data> {
  /** Best first. */
  hits: Hit<Data>[];
  query: Query;
}

/** Searches indexes as if they were one, so that their scores can be compared. Any text is a safe query. */
export function find<Data>(indexes: readonly SearchIndex<Data>[], text: string, effort: Effort): Found<Data> {
  const terms = effort.endings ? withOtherEndings(queryTerms(text), indexes) : queryTerms(text);
  const counted = indexes.map((index) => ({ index, ...index.totals(), frequencies: index.frequencies(terms) }));
  const count = sumBy(counted, (each) => each.count);
  const rarityOf = (term: string) => {
    const holders = sumBy(counted, ({ frequencies }) => frequencies.get(term) ?? 0);
    return Math.log(1 + (count - holders + 0.5) / (holders + 0.5));
  };
  const query = {
    terms,
    rarity: new Map(terms.map((term) => [term, rarityOf(term)])),
    averageSize: sumBy(counted, ({ size }) => size) / count || 1,
  };
  const hits = counted
    .flatMap(({ index, frequencies }) => {
      const expression = matchExpression(frequencies, effort);
      return expression === "" ? [] : index.matching(expression, effort.candidates);
    })
    .map((entry) => ({ ...entry, score: score(entry, query) }))
    .sort((a, b) => b.score - a.score || a.name.localeCompare(b.name));
  return { hits, query };
}

/** Of a long text, the start and the end. What lies between is often pasted. */
function queryTerms(text: string): string[] {
  const ends =
    text.length > LONGEST_QUERY ? `${text.slice(0, LONGEST_QUERY / 2)} ${text.slice(-LONGEST_QUERY / 2)}` : text;
  const terms = termsOf(ends);
  terms.splice(MOST_TERMS / 2, Math.max(0, terms.length - MOST_TERMS));
  return terms;
}

function withOtherEndings<Data>(terms: readonly string[], indexes: readonly SearchIndex<Data>[]): string[] {
  return terms.map((term) => {
    if (term.length < SHORTEST_STEM || /\d/.test(term)) return term;
    const stem = term.slice(0, Math.max(SHORTEST_STEM, term.length - LONGEST_ENDING));
    const others = indexes.flatMap((index) => index.termsFrom(stem));
    const isOtherForm = (other: string) => term.startsWith(other.slice(0, -LONGEST_ENDING));
    return others.includes(term) ? term : (others.find(isOtherForm) ?? term);
  });
}

function matchExpression(frequencies: ReadonlyMap<string, number>, effort: Effort): string {
  const rarestFirst = [...frequencies].filter(([, holders]) => holders > 0).sort(([, a], [, b]) => a - b);
  const quoted = (some: typeof rarestFirst) => some.map(([term]) => `"${term}"`);
  let matches = 0;
  const affordable = rarestFirst.filter(([, holders]) => {
    matches += holders;
    return matches <= effort.matches;
  });
  if (affordable.length === 0 && rarestFirst.length > 0) return quoted(rarestFirst.slice(0, 3)).join(" AND ");
  const unknown = [...frequencies].filter(([term, holders]) => holders === 0 && term.length >= SHORTEST_PREFIX);
  const prefixes = effort.prefixes ? quoted(unknown).map((term) => `${term}*`) : [];
  return [...quoted(affordable), ...prefixes].join(" OR ");
}
