/** Words on which a tier can turn. A slip in any other word costs little, since runs of letters still match. */
const DECISIVE =
  "architecture redesign security vulnerable vulnerability vulnerabilities deadlock concurrency concurrent performance latency " +
  "memory migrate migration distributed intermittent investigate bottleneck refactor implement continue proceed " +
  "commit broken failing still audit push show list yes";
/** A shorter word with a letter left out or changed is too often another word. */
const LONG_WORD = 6;

const VOWELS = "aeiou";
/** One slip from a decisive word, but meant as they stand. */
const REAL_WORDS = ["filing", "foiling", "reactor"];

let intended: Map<string, string> | undefined;

/** Mends one swapped, doubled or missing letter, or one wrong vowel, in a decisive word. `words` is in lower case. */
export function respell(words: string): string {
  intended ??= new Map(DECISIVE.split(" ").flatMap((word) => slipsOf(word).map((slip) => [slip, word])));
  return words.replace(/[a-z]{3,}/g, (word) => intended?.get(word) ?? word);
}

/** The first letter is taken to be right, and the last to be there. */
function slipsOf(word: string): string[] {
  return [...word.slice(1, -1)].flatMap((letter, index) => {
    const [before, after] = [word.slice(0, index + 1), word.slice(index + 2)];
    const slips = [before + after[0] + letter + after.slice(1), before + letter + letter + after];
    const isLong = word.length >= LONG_WORD;
    if (isLong || after[0] === letter) slips.push(before + after);
    if (isLong && VOWELS.includes(letter)) slips.push(...[...VOWELS].map((vowel) => before + vowel + after));
    return slips.filter((slip) => !REAL_WORDS.includes(slip));
  });
}
