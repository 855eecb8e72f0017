import { stripVTControlCharacters } from "node:util";
import { fingerprint } from "./fingerprint";

/** What an output says, without what varies by itself between two runs of the same work. */
export interface Gist {
  /** Equal for outputs that differ only in noise, in numbers and in the order of their lines. */
  shape: string;
  /** The numbers that could count progress, by their line and their place in it. Those of equal lines are added up. */
  counts: Map<string, number>;
  words: Set<string>;
}

/** Of a longer output, only so much of each end is looked at closely. */
const END_CHARACTERS = 16_000;

const NOISE = new RegExp(
  [
    // Temporary names.
    String.raw`(?:/tmp|/var/folders/\S{0,80}?/T|\\Temp)[\\/][^\s\\/'":]+|\b(?:tmp|temp)[\w.-]{4,}`,
    // Dates and clock times.
    String.raw`\b\d{4}[-/]\d\d[-/]\d\d|\d{1,2}:\d\d(?::\d\d)?(?:[.,]\d+)?|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec) +\d\d?\b`,
    // Durations, rates and sizes of memory.
    String.raw`\b\d+(?:[.,]\d+)? ?(?:[nuµm]?s|m|h|(?:nano|micro|milli)?sec(?:ond)?s?|min(?:ute)?s?|\w{1,12}/s)\b|\b\d+[.,]\d+(?![\d%])|\b(?:\d+[hms]){2,3}\b`,
    // Numbers that are labelled as ones that only name a run.
    String.raw`\b(?:\w{0,12}(?:seed|duration|elapsed|time|timestamp)\w{0,3}|p?id|tid|port|process|node|thread|goroutine|worker|gw|attempt|try|retry|run|took|mem(?:ory)?|heap|rss)\b\W{1,4}\d+|\(\d{3,}\)|(?:localhost|\]):\d+`,
    // Ids, hashes and addresses.
    String.raw`\b0x[\da-f]+|\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|\d{10,}|\b(?=[a-f]{0,64}\d)(?=\d{0,64}[a-f])[\da-f]{6,}\b`,
  ].join("|"),
  "gi",
);
/** No name changes between digits and letters, or between cases, so often. */
const RANDOM_WORD = /\d[a-zA-Z]+\d|[a-zA-Z]\d+[a-zA-Z]|[a-z][A-Z][a-z]?[A-Z]|[A-Z]{2}[a-z]{1,2}[A-Z]/;
/** In a failure, a number shows progress only where it counts something: `12 rows`, `40%`, `3/9`, `step 7`, `left: 4`. */
const COUNTING = /(?<![\w.-])\d+(?=%|\/\d| [a-z]{2})|(?<=[a-z][:=]? )\d{1,2}(?![\w,.)-])/gi;

export function gistOf(output: string, { failed }: { failed: boolean }): Gist {
  const isLong = output.length > 2 * END_CHARACTERS;
  const ends = isLong
    ? `${output.slice(0, END_CHARACTERS).replace(/[^\n]{1,500}$/, "")}\n${lastLines(output)}`
    : output;
  const quiet = stripVTControlCharacters(ends)
    .replace(NOISE, " ")
    .replace(/[a-zA-Z\d]{6,}/g, (word) => (RANDOM_WORD.test(word) ? " " : word));

  const counts = new Map<string, number>();
  const words = new Set<string>();
  const lines = quiet.split(/[\r\n]+/).map((line) => {
    const own = line.match(/\p{L}{2,}|[^\P{L}a-zA-Z]/gu) ?? [];
    for (const word of own) words.add(word);
    const name = own.join(" ");
    const label = name.slice(0, 200);
    for (const [place, digits] of (line.match(failed ? COUNTING : /\d+/g) ?? []).entries())
      counts.set(`${place} ${label}`, (counts.get(`${place} ${label}`) ?? 0) + Number(digits));
    return name;
  });
  // Parallel tests interleave even within a line. Elsewhere, one more line of a kind is news.
  const shape = failed ? [...words] : lines.filter(Boolean);
  return { shape: fingerprint(shape.sort().join("\n")), counts, words };
}

function lastLines(output: string): string {
  return output.slice(-END_CHARACTERS).replace(/^[^\n]{1,500}/, "");
}
