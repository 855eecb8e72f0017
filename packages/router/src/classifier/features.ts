import { TIERS } from "../tier";
import { CUES, type Cue, LEAD_IN } from "./cues";
import type { Request } from "./request";

/** Features are hashed into this many weights per tier. The first few belong to the bias and the cues. */
export const BUCKETS = 1 << 16;
export const RESERVED = 64;

export interface Features {
  buckets: number[];
  values: number[];
  cues: Cue[];
  /** In words, or their equivalent. */
  length: number;
}

/** One word, or one character of a script that has no spaces. */
const TOKEN =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}?]|[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Devanagari}\p{M}]{1,24}|\d+/gu;
/** The first two words of each clause, after its lead-in. */
const CLAUSE_HEAD = new RegExp(`(?:^|[.!?,:;] |\\n| and | then )${LEAD_IN}([a-z]+)(?: ([a-z]+))?`, "g");
const CUE_VALUE = 0.15;
const HEAD_VALUE = 0.3;
export const SHORT_WORDS = 12;
const SHAPE_VALUE = 0.25;
const SEED = { word: 1, letters: 2, shape: 3, head: 4 };

export function extractFeatures({ words, pasted }: Request): Features {
  const text = withoutNames(words);
  const tokens = text.match(TOKEN) ?? [];
  // In a script with no spaces, a word is about two characters.
  const length = tokens.length - tokens.filter((token) => token >= "\u0e00").length / 2;
  const features: Features = { buckets: [0], values: [SHAPE_VALUE], cues: [], length };
  const add = (hashes: Iterable<number>, value: number) => {
    for (const hash of hashes) {
      features.buckets.push(RESERVED + ((hash >>> 0) % (BUCKETS - RESERVED)));
      features.values.push(value);
    }
  };

  const phrases = new Set<number>();
  const letters = new Set<number>();
  let previous = 0;
  for (const token of tokens) {
    const word = hashText(/^\d/.test(token) ? "0" : token, SEED.word);
    phrases.add(word).add(mix(Math.imul(previous, 31), word));
    previous = word;
    addLetterRuns(` ${token} `, letters);
  }
  // Each group has length 1, so that a long message speaks no louder than a short one.
  add(phrases, phrases.size ** -0.5);
  add(letters, letters.size ** -0.5);

  // The verbs say what is asked for; most other words only say what it is about.
  const heads = [...text.matchAll(CLAUSE_HEAD)];
  const verbs = new Set(heads.flatMap(([, verb, next = ""]) => [`${verb}`, `${verb} ${next}`]));
  add(
    [...verbs].map((verb) => hashText(verb, SEED.head)),
    HEAD_VALUE / Math.sqrt(heads.length),
  );

  const shape = [`first ${heads[0]?.[1] ?? tokens[0]}`, `length ${Math.round(Math.log2(length + 1))}`];
  if (pasted !== "none") shape.push(`pasted ${pasted}`);
  add(
    shape.map((name) => hashText(name, SEED.shape)),
    SHAPE_VALUE,
  );

  CUES.forEach((cue, index) => {
    if (!cue.pattern.test(text)) return;
    if (!cue.weak) features.cues.push(cue);
    features.buckets.push(1 + index);
    features.values.push(CUE_VALUE);
  });
  // Pooled by tier too, so that a rare cue borrows weight from the common ones.
  for (const tier of TIERS) {
    const count = features.cues.filter((cue) => cue.tier === tier).length;
    if (count === 0) continue;
    add([hashText(`cues ${tier}`, SEED.shape)], CUE_VALUE * Math.sqrt(count));
    // "Move the file" is a chore; "move" at the head of a long sentence seldom is.
    add([hashText(`cues ${tier} ${length > SHORT_WORDS ? "long" : "short"}`, SEED.shape)], SHAPE_VALUE);
  }
  // "Add a script and run it" has the cues of two tiers, and is not the average of them.
  const cued = TIERS.filter((tier) => features.cues.some((cue) => cue.tier === tier));
  add([hashText(`cued ${cued.join()}`, SEED.shape)], SHAPE_VALUE);
  return features;
}

/** A file called `deadlock.md`, or a quoted heading, says nothing about how hard the job is. */
function withoutNames(words: string): string {
  return words
    .replace(/^\/[\w<>:-]+(?=\s|$)/, (command) => `slashcommand ${command.slice(1).replace(/[:_-]/g, " ")}`)
    .replace(/"[^"\n]{1,60}"|`[^`\n]{1,60}`/g, '"quoted"')
    .replace(/[\w./~@:-]+/g, (word) => {
      if (/\w\.(?:mdx?|txt|rst)\.?$/.test(word)) return "textdoc";
      return /\w\.[a-z]{1,5}\.?$|\/.*\/|^\.?\/|\/$/.test(word) ? "somefile" : word;
    });
}

/** Runs of three to five letters, which match across endings, typos and related languages. */
function addLetterRuns(word: string, hashes: Set<number>): void {
  for (let start = 0; start + 3 <= word.length; start++) {
    let hash = SEED.letters;
    for (let end = start; end < Math.min(word.length, start + 5); end++) {
      hash = mix(hash, word.charCodeAt(end));
      if (end - start >= 2) hashes.add(hash);
    }
  }
}

function hashText(text: string, seed: number): number {
  let hash = seed;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

/** Stays within 30 bits, which engines keep unboxed. */
function mix(hash: number, value: number): number {
  const product = Math.imul(Math.imul(hash, 0x01000193) ^ value, 0x9e3779b1);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}
