import type { Label } from "../values/key-names";
import type { Clue } from "../values/weigh";
import { anyOf } from "../values/wording";
import { labelsIn, type PlacedLabel } from "./labels";
import { matchAt, matchesAt } from "./letters";

type Tie = "assigned" | "near" | undefined;

/** What a tool puts before a line: a file's name and a line's number, a diff's sign, a container's name. */
export const MARGIN = String.raw`(?:[\w./-]{1,200}[:-]\d{1,7}[:-]|[\w./-]{1,200}\.[a-z]{2,10}[:-](?= {2})| {0,6}\d{1,7}(?:: ?|-)| {1,6}\d{1,5}\t|[\w.-]{1,60}[-_]\d +\| |[+-](?! \S|--))?`;
const LINE_BREAK = new RegExp(String.raw`(?:\r?\n|(?:\\r)?\\n)${MARGIN}`, "g");
/** As it was written: with no margins, and no escapes where source lies inside JSON, as in a notebook. */
const plain = (text: string) => text.replace(LINE_BREAK, "\n").replace(/\\+(?=["'])/g, "");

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
const HEADS_BLOCK = /^["']?(?: ?[:=]>?(?: [|>][+-]?)?(?: ?[{[(])?|\]| \{) *\n/;
/** Short names between delimiters. Code has a space after its commas, and a drawn table a rule under its heading. */
const HEADING_ROW =
  /^(?=[^\n]*[\w"](?:[,;|]|\t+| {2,})[\w"])(?![^\n]*, )[\p{L}\w"#() ./,;|\t-]*\n|^[^\n]*[|│][^\n]*\n[ |:+├]*[-─]{2}|\([\w\s,`"[\]]*\)\s*(?:VALUES|FROM stdin)/iu;
/** Programs and calls that take a password in a fixed place, with no label. */
const PLACES = anyOf(
  /(?:\s-[ua] ?|--user[ =])["']?[\w.@\\-]*[:,%]$|\b(?:sqlplus|expdp|impdp)\b.* \w+\/$|\bconvertto-securestring ["']?$/,
  /\b(?:mysql|mariadb|sshpass|login|mongo|redis-cli|sqlcmd|ldap[sma]|7z|(?:un)?(?:zip|rar)|signtool|schtasks|keychain|xfreerdp)[^|;]* [-/](?:[paw]|rp)[ :]?["']?$/,
  /\s-u ?\S+ (?:[^|;]* )?-p ?["']?$|\b(?:r[ow]community|snmp-server community) $|\bsecret .*literal[= ]["']?[\w.-]+=["']?$/,
  /(?:login|auth|basic|credentials?|authenticat\w+|_bind\w*) ?[=:]? ?[([](?:\s*(?:"[^"]*"|'[^']*'|[\w$.>-]+),){1,3}\s*["']$/,
  /(?:connect|connection|pdo|mysqli|sequelize|ftp)\((?:\s*(?:"[^"]*"|'[^']*'|[\w$.>-]+),){2,3}\s*["']$|\baccounts: \[\s*["']$/,
);
/** After a word that has to do with signing in, the value follows another argument, which may be a user's name. */
const AFTER_ACCOUNT = anyOf(
  /(?:log[io]n|sign|connect|client|user(?![a-z])|auth|hmac|crypt|wifi|sql|pdo|ftp|ldap|smtp|imap)\w*(?:[.(]| = )[^\n)]{0,160}["'\w}], ?b?["']$/,
  /(?:hmac|crypt|fernet|spec)\S{0,8}\(b?["']$|(?:sonar\.login|["']admin["']) ?[:=] ?["']?$/,
  /\b(?:admin|root|(?:auth|login|creds|btoa)\W{1,3}\w+):$|(?:admin|login:).{0,40} \/ $|^"\w+" "$|^user \w+ on .*>$/,
  /(?:(?:user|login(?: with)?|identify)(?: [\w@.-]+(?: and| using| SHA)?)?|\/user:\S+) ["']?$| key ["']?$|curl.* -u $|\bopenssl .* -k $|login\(["']$/,
  /pass(?:w(?:or)?d|phrase)(?!\])\W{1,3}(?:\d+\) |[\w.]+\(|--\w+ )?["'`]?$/,
);
const ARGUMENT = /(?:[(,] ?b?["']|[A-Za-z"'] ["']?| -[pP]|\w:)$/;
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
    const value = text.slice(start, end);
    // With no label, what has several words in it is a name, and what has a prefix an id.
    if (
      /^[a-z]+[_-](?![a-z]+\d*$)[A-Za-z\d]{8,}$|[._/].*[._/-][a-z]{3,}\b|[a-z]{4}[._/].*[._/-]|^(?=.{24}).*[^\w+/=-]/.test(
        value,
      )
    )
      return clues;
    if (AFTER_ACCOUNT.test(line)) clues.push(["account", "password"]);
    const isArgument = !ownName && ARGUMENT.test(line.trimStart().slice(-20));
    const isAmongSecrets = ownName && before.some((label) => isStrong(label) && start - label.end < NEAR);
    // Calls are given much base64 that is no secret: digests, images and fonts.
    const shape = /[(,] ?b?["']$/.test(line)
      ? /^(?=.*\d.*\d)(?:[A-Za-z\d]{14,64}|[\w-]{22,64}|(?=.*[!@#$*])\S{10,30})$/
      : /^(?=.*\d)[A-Za-z\d]{12,14}$|^[\w+/=.-]{15,100}$/;
    if ((isArgument || isAmongSecrets) && shape.test(value)) clues.push(["argument", ownName ?? "secret"]);
    // People choose their names as they choose their passwords.
    if (/(?:login|author|owner)$/i.test(ownName ?? "")) return clues;
    return isArgument || ownName || line === "" ? [...clues, ["none", ownName ?? "secret"]] : clues;
  };
}

const isStrong = ({ kind }: Label) => kind === "password" || kind === "token";

function lineBefore(text: string, at: number): string {
  const before = text.slice(Math.max(0, at - 300), at);
  return plain(`\n${before.slice(before.lastIndexOf("\n") + 1)}`).slice(1);
}

/** With the lines above it, where the arguments of a call are one to a line. */
function statementBefore(text: string, at: number): string {
  const line = lineBefore(text, at);
  if (!/^\s+b?["']$/.test(line)) return line;
  const joined = plain(text.slice(Math.max(0, at - 300), at)).replace(/(?<=[(,])\n\s*/g, "");
  return joined.slice(joined.lastIndexOf("\n") + 1);
}

/** The number of the cell that starts at the end of `line`, in a row of CSV, of a printed table or of SQL. */
function columnOf(line: string): number {
  const row = line.replace(/"[^"]*"|'(?:[^'\\]|\\.)*'/g, "x").replace(/\([^()]*\)/g, "x");
  return row.replace(/^.*\(|^\s+/, "").split(/ *[|│\t,;] *| {2,}/).length;
}

/** A label above the value may head the block that it is in, or its column. */
function tieToHeading(text: string, label: PlacedLabel, gap: string): Tie {
  const [, ...lines] = gap.split("\n");
  const line = lines.at(-1);
  if (line === undefined) return undefined;
  const [before, after] = [lineBefore(text, label.start), plain(text.slice(label.end, label.end + 300))];
  const indentOf = (written: string) => written.search(/[^ \t-]|$/);
  const isInside = (below: string) => (after[0] === "]" ? /^\w/.test(below) : indentOf(below) > indentOf(before));
  if (HEADS_BLOCK.test(after)) return lines.every(isInside) ? "near" : undefined;
  const isCell = /(?:^|[|│\t,;(]| {2}) *["'`]?$/.test(line) && !lines.slice(0, -1).includes("");
  const isHeading = /^(?: [\w()]{1,12})?["`*\]]{0,2}(?:[,;\t\n)]| *[|│]| {2})/.test(after);
  const isInColumn = isCell && isHeading && columnOf(before) === columnOf(line);
  return isInColumn && HEADING_ROW.test(`${before.trimStart()}label${after}`) ? "assigned" : undefined;
}
