import type { Label } from "../values/key-names";
import type { Clue } from "../values/weigh";
import { anyOf } from "../values/wording";
import { labelsIn, type PlacedLabel } from "./labels";
import { plain, statementBefore, type Tie, tieToHeading } from "./layout";
import { matchAt, matchesAt } from "./letters";
import { cluesWithoutLabel, PLACES } from "./unlabelled";

const ASSIGNS = anyOf(
  /(?:: ?[\w&<>[\].?' ]{1,24}| [a-z]{3,6} |\[\d*\] ?| As String )=\s*/,
  /(?: \d\d?| \([\w ]+\))?[ \t]*(?::=|=>|:-|\?=|[<-][->]|={1,3}|:\**|[：|│]|\.{3,})(?: [|>][+-]?| !\S+| &\S+)?(?:[ \t]*|(?<!=)\n[ \t]+(?:- )?|\s*(?=["']))/,
  /(?: [\w:]+="[^"]*")*>\s*(?:<!\[CDATA\[)?|:?<\/t[dh]>\s*<td[^>]*>/,
  /(?:\)? (?:\|\||\?\?|\?:|or) |\(\s*)(?=["'])/,
  /(?: (?:for|of|on|to|at|in)(?: [^\s,;(]+){1,5}?)?(?: is| was| (?:is |was |has been )?(?:set|changed|reset) to| ist| es| est|:):? (?:now |still )?/,
  /[ \t]+(?:(?:WITH \w+ )?BY |[057] |--plain\w* |[ \t]|(?=["']))|\t/,
);
/** A call or a list round the value: `SecretStr(`, `getenv("NAME", ` and `[]byte(`. */
const WRAPPER = /(?:(?:new )?[\w.:[\]]{0,30}\(\s*(?:["'][\w.@-]+["'], ?(?:default=)?)?|\[|[bfru@N])(?=["'`])/;
const ASSIGNED = new RegExp(
  `^["'\`*]{0,2}[\\]}]?(?:${ASSIGNS.source})(?:${WRAPPER.source})?["'\`]{0,3}(?:(?:Bearer|Basic|Token|ApiKey|Bot) )?$`,
  "i",
);
const OWN_NAME =
  /(?<=(?:([a-z_][\w.-]{0,60})\\?["']? {0,40}(?:=>|:=|=|:(?=[ "'\\])) {0,40}|--([\w-]{1,60}) |<(\w{1,60})(?: [\w="]{1,40})?>|\.(value)">|(?<![a-z])(snapshot|id|sha\d+|hash|version|fingerprint|digest)[ :])\\?["']?)/iy;
/** The name that is given to the value at `at`, if it has one. */
export const ownNameAt = (text: string, at: number): string | undefined =>
  matchAt(OWN_NAME, text, at)?.slice(1).find(Boolean);
/** The field of a record whose label is in another field. */
const SAYS_NOTHING = /^(?:(?:Parameter|current|default|plaintext_)?value\d?|default|result|bcrypt_hash|string|body)$/i;
const ENDS_RECORD = /\}|\)\s|\/>|\n[ #]*- \S|\n--|\n\n/;
const NAMING_FIELD = /(?<![/.])\b(?:name|key)["']? ?[:=>](?!"\w+\.value)/i;
const ANNOUNCES = /^(?:"?|[^\n]{0,100}[:?]"?)\n(?:\s|```\w*)*(?:[^\n=({]{0,40} )?["']?$/;
const ENDS_ITS_LINE = /(?:\\r)?\S{0,3}[ \t]*(?:$|[\r\n]|\\n)/y;
const ALSO_SOMETHING_ELSE = /^(?:[Pp]ass|PWD|identified|sensitive)$/;
const IN_SOMETHING_ELSE = /:\/\/[^\s,"']*$|E(?:J|NC)\[\S*$|arn:\S*$|\\x?$/;
const REACH = 500;
const LONGEST_RECORD = 1500;
const NEAR = 160;
const MOST_LABELS_TRIED = 8;

/** Returns a function that lists what stands round a value, the strongest first. Ask in the order of the text. */
export function surroundingsIn(
  text: string,
  ofSource: Label | undefined,
): (start: number, end: number) => [Clue, string][] {
  let labels: PlacedLabel[] = [];
  let searchedUpTo = 0;
  /** The label of a long table or block stays in reach while values follow each other. */
  let heading: { label: PlacedLabel; reach: number } | undefined;

  return (start, end) => {
    const ownName = ownNameAt(text, start);
    const isField = SAYS_NOTHING.test(ownName ?? "");
    const from = Math.max(0, start - (isField ? LONGEST_RECORD : REACH));
    for (const label of labelsIn(text, Math.max(from, searchedUpTo - 12), end + NEAR))
      if (label.end > (labels.at(-1)?.end ?? 0)) labels.push(label);
    searchedUpTo = Math.max(searchedUpTo, end + NEAR);
    labels = labels.filter((label) => label.end > start - LONGEST_RECORD);
    const line = statementBefore(text, start);
    const isFree = !IN_SOMETHING_ELSE.test(line);

    function isAssignedBy(gap: string, { name, start: labelStart }: PlacedLabel): boolean {
      if (text[labelStart] === "-" && /^["']?,?\s+(?:- )?["']?$/.test(gap)) return true;
      // `ENV PASSWORD x` and `requirepass x` assign, unlike "the password x". So does a call with just the two.
      if (gap === " ") return !/[a-z]/.test(name) || /(?:^\s*|")[\w.-]+ $/.test(line);
      if (/^["']?,\s*["'](?:\w+ )?$/.test(gap))
        return /^\\?["']\s*\)/.test(text.slice(end, end + 9)) || end - start > 30;
      // A method is most often given a name, as in `form.get("field")`.
      if (/\.\w+\(["']$/.test(gap) && !/^(?=.*\d).{12}/.test(text.slice(start, end))) return false;
      if (/cookie$/i.test(name) && /^.*=$/.test(gap)) return end - start >= 16;
      return gap.length < NEAR && ASSIGNED.test(/auth$|credentials$/i.test(name) ? gap.replace(/\w+[:/]$/, "") : gap);
    }

    function tieBefore(label: PlacedLabel): Tie {
      const gap = plain(text.slice(Math.max(label.end, from), start));
      if (isAssignedBy(gap, label)) return "assigned";
      if (!isFree) return undefined;
      // In Terraform's state, a name lies between a resource's type and its values.
      const record = gap.replace(/"mode"[^}]*|"name": ?"\w+",\s*"(?:provider|instances)/, "");
      if (isField && /^["'<>:\n,]/.test(gap) && !ENDS_RECORD.test(record) && !NAMING_FIELD.test(record))
        return "assigned";
      const below = isStrong(label) && tieToHeading(text, label, gap);
      if (below) heading = { label, reach: end + REACH };
      if (below || (ownName && !isField)) return below || undefined;
      const joined = gap.replace(/(?<=[(,])\n\s*/g, " ");
      const isNear =
        (joined.length < NEAR && !joined.includes("\n")) ||
        (ANNOUNCES.test(gap) && matchesAt(ENDS_ITS_LINE, text, end));
      // A label may be part of a path, or name a variable that is only used here.
      const isInPassing = gap.startsWith("/") || /\$\{?$/.test(text.slice(label.start - 2, label.start));
      return isNear && !isInPassing && !ALSO_SOMETHING_ELSE.test(label.name) ? "near" : undefined;
    }

    function tieAfter(label: PlacedLabel): Tie {
      const gap = plain(text.slice(end, label.start));
      const isSibling =
        isField && !ENDS_RECORD.test(gap) && /(?:(?:name|key)["']? ?[:=>] ?["']?[\w./:-]*|,\s*")$/i.test(gap);
      return isSibling || (!ownName && /^["'`]? (?:is (?:the|my|our) |\| )[^\n]*$/.test(gap)) ? "assigned" : undefined;
    }

    const before = labels
      .filter((label) => label.end > from && label.end <= start)
      .slice(-MOST_LABELS_TRIED)
      .reverse();
    if (heading && heading.reach > start) before.push(heading.label);
    const after = labels.filter((label) => label.start >= end).slice(0, MOST_LABELS_TRIED);
    const ties = [...before.map(tieBefore), ...after.map(tieAfter)];
    const tied = (tie: NonNullable<Tie>) =>
      [...before, ...after]
        .filter((_, index) => ties[index] === tie)
        .map(({ kind, name }): [Clue, string] => [`${kind} ${tie}`, name]);
    const clues = [...tied("assigned"), ...tied("near")];
    if (PLACES.test(line)) clues.push(["place", "password"]);
    if (!isFree) return clues;
    if (ofSource) clues.push([`${ofSource.kind} near`, ofSource.name]);
    const isAmongSecrets = before.some((label) => isStrong(label) && start - label.end < NEAR);
    return [...clues, ...cluesWithoutLabel({ value: text.slice(start, end), line, ownName, isAmongSecrets })];
  };
}

const isStrong = ({ kind }: Label) => kind === "password" || kind === "token";
