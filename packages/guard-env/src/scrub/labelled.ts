import { type Label, labelKind, PASSWORD_WORDS } from "../values/key-names";
import { looksRandom } from "../values/wording";
import { readBlock, readKubernetesSecret, readSiblings } from "./blocks";
import { readColumn } from "./columns";
import { runEnd, runStart, tableOf } from "./letters";
import { PLACE_WORDS, placesAfter, readPlace } from "./places";
import { lineEnd, matchAt, NEXT_LINE, QUOTE, Reader } from "./reading";
import type { Finder } from "./span";
import { wordSearch } from "./word-search";

const { raw } = String;

const GAP = raw`(?:${NEXT_LINE}|[ \t]{0,40})`;
const TYPE = raw`(?:: ?[\w&<>[\].?']{1,20}(?: str)? ?| [a-z]{3,6} |\[\d{0,4}\] ?| As String )`;
/** A call or a list round the value: `SecretStr(`, `getenv("NAME", ` and `process.env.NAME || `. */
const WRAPPER = raw`(?:(?:new )?[\w.:[\]]{0,30}\(${GAP}(?:${QUOTE}[\w.@-]{1,60}${QUOTE}, ?(?:default=)?)?|\[|[bru@N])(?=${QUOTE})`;

/** What may stand between a label and the value that it is given. */
const ASSIGNS = [
  raw`(?: [\w:]{1,30}="[^"<>\n]{0,60}"){0,4}>${GAP}(?:<!\[CDATA\[)?(?=[^<\n]{6,4096}(?:${NEXT_LINE})?</)`,
  // YAML's blocks, tags and anchors, and a value that stands alone on the next line.
  raw`: [|>][+-]?${NEXT_LINE}|: (?:!!str|!unsafe|&[\w-]{1,40}) |:${NEXT_LINE}(?=[^\s:]{8,200}(?:\r?\n|$))`,
  raw`${TYPE}=${GAP}(?=\w?${QUOTE})`,
  raw`(?: \d{1,2}| \([\w ]{1,30}\))?[ \t]{0,40}(?::=|=>|:-|\?=|<-|={2,3}(?= ?${QUOTE})|=(?!=)|:\*\*|\*\*:|:)(?:${NEXT_LINE}(?=${QUOTE})|[ \t]{0,60})`,
  raw`\)? (?:\|\||\?\?|\?:|or) (?=${QUOTE})`,
  raw`\(${GAP}(?=${QUOTE}[^\n]{1,200}${QUOTE}\))`,
  // A sentence: "the password for staging is …".
  raw`(?: (?:for|of|on|to|at|in)(?: [^\s,;]{1,40}){1,5}?)?(?: is| was| (?:is |was |has been )?(?:now|set to|changed to|reset to)| ist| es| est|:):? (?:now |still )?`,
];
const ASSIGNED = new RegExp(raw`(?:${QUOTE})?\]?(?:${ASSIGNS.join("|")})(?:${WRAPPER})?(?=\S{2})`, "iy");
/** `--password x`, `PASSWORD 'x'`, `define('DB_PASSWORD', 'x')` and `requirepass x` assign too. */
const ADJOINS = new RegExp(
  raw`(?:${QUOTE}, ?(?=${QUOTE}[^\n]{1,200}${QUOTE} ?\))|(?:\\{0,3}["'])?[ \t]{1,60}(?:(?:WITH \w+ )?BY (?=${QUOTE}|\S*\d)|[|│] +|[057] )?)(?=\S{2})`,
  "iy",
);
const STARTS_DIRECTIVE = /(?<=(?:^|\n)(?:\S*\d[:|-] ?)?[ \t|"]*(?:set \$?)?|\(\s*["'][\w.]{0,60})/y;
const ANNOUNCES = new RegExp(
  raw`(?:"?(?=\r?\n)|[^\n:?]{0,100}[:?]"?)(?:${NEXT_LINE}(?:\x60{3}\w*)?){1,4}(?:[^\n=({]{0,40} )?(\S{8,200}[ \t]*)(?=\r?\n|$)`,
  "y",
);
/** Shortly before a bare `key`, these say what kind of key it is. */
const SERVICE = /(?:crypt|api|secret|signing|jwt|licen[cs]e)\w*['"]?(?:\.| ?(?::|=>?)[^\n]{0,3}\n[^\n]*)key$/i;
const LONG_CODE = /["']?[\w+/-]{16}/y;
const IN_A_NAME = /(?<=checksum\/|arn:[\w:-]{1,100}|\?")|(?<= :)user:`/y;
const PARTS_A_NAME = tableOf(/[/:"]/);
const ALSO_ENGLISH = /^(?:pass|identified|sensitive)$/i;
const COOKIE_HEADER = /(?<=cookie)["']?[:,] ?["']?[\w.-]+=/iy;
/** A file or a link that ends with the label, as opposed to a parameter's path with a value after it. */
const IN_PATH = /(?<=\/)[\w-]+(?![\w:-]| -)|[\w-]+\//y;
/** Nearly every label in source is followed by a word or a name, which needs no closer look. */
const PLAIN_NAME = /(?<! is | was )(?:[A-Z]?[a-z]{2,14}(?![a-z])[._]?){1,8}(?:[(<[](?![!-~]{0,20}\d)|[,;)]\s)/y;

/** Nearly every label in source is given a name or is passed on, in a line with no literal. */
const GIVEN_A_NAME = /(?:, | = |: |=|;)(?:[A-Za-z_]{1,40}[.(,;)<][^\n"'`\d!@#$]{0,160})?(?<=[,;){(])\r?\n/y;
/** In a sentence, as in "with password hunter22". */
const VALUE_FOLLOWS = / (?:(["'`])[^\s"'`]+\1|[A-Za-z][\w-]*\d)/y;
const NAMED_AFTERWARDS = /(?<=(\S{6,200}) is (?:the|my|our) (?:[\w-]{1,20} ){0,2})/y;
const IN_COMMENT = /(?<=(?:#|\/\/) [^\n]{0,200}) [a-z]+\b(?!\S)/y;
const SENTENCE = /[a-z]+(?: \w|[.,](?:\s|$))/iy;

const LABEL_WORDS = `key|secret|token|pass|pwd|_pw|pw:|psk|_pat|_pin|pin:|pin |creds|credential|auth|salt|pepper|bearer|cookie|identified|mnemonic|phrase|recovery|sessid|sessionid|sensitive|securestring|login|admin|root|user|hmac|crypt|sign(|wifi|appid|api_hash|license|otp|_sas|_session|connect|${PASSWORD_WORDS.replace(/pass\w+\||auth\w+\||mot.*?\|/g, "")}`;
const searchIn = wordSearch([...new Set([...LABEL_WORDS.split("|"), ...PLACE_WORDS])]);
const IN_LABEL = tableOf(/[\w-]/);
const SIGNS_OF_A_VALUE = tableOf(/[\d!@]/);
const LITERAL_SIGNS = tableOf(/[\d"'`]/);
const MEMBER_OR_CALL = tableOf(/[.()[/]/);
const ENDS_SENTENCE = tableOf(/[\s,]/);
const LINE_FEED = 10;
const NEAR_LETTERS = 160;
const MOST_MEANINGS_KEPT = 10_000;

interface Meaning {
  label?: Label;
  places: RegExp[];
  isAssignable: boolean;
  looksRound: boolean;
}

/** Source uses the same few names over and over. */
const meanings = new Map<string, Meaning>();
const QUALIFIES =
  /(?<=\b(api|access|secret|private|public|license|unseal|master|encryption|signing|account|recovery|seed|shared|app|jwt|auth)[ .])(?:keys?|phrase)\b|(?<=[?&])key=|(?<=[a-z] )pass(?![:=]\S)\b/iy;

/** Finds secrets by what stands round them, in any settings file, program, table, command line or sentence. */
export const findLabelled: Finder = (text, spans, bytes) => {
  const reader = new Reader(text, spans);
  const nextWord = searchIn(bytes);
  const table = { heading: 0, end: 0 };
  let [end, blockEnd] = [0, 0];
  for (let at = nextWord(0); at >= 0; at = nextWord(Math.max(at + 1, end))) {
    const first = runStart(bytes, IN_LABEL, at, Math.max(0, at - 60));
    // The n of an escaped line break is not part of the name after it.
    const start = text[first - 1] === "\\" ? first + 1 : first;
    end = runEnd(bytes, IN_LABEL, at);
    if (end - start > 100 || isInPlaceholder(text, start, end)) continue;
    const isMember = MEMBER_OR_CALL[bytes[end] as number] === 1;
    if (isMember && !hasAny(bytes, end, LITERAL_SIGNS) && bytes[end + 1] !== LINE_FEED) continue;
    const written = text.slice(start, end);
    const { label, places, isAssignable, looksRound } = meaningOf(written, text, start);
    for (const place of places) readPlace(reader, place, end);
    if (written === "Secret" && start >= blockEnd) blockEnd = readKubernetesSecret(reader, start);
    if (!label) continue;

    if (matchAt(GIVEN_A_NAME, text, end) || (PARTS_A_NAME[bytes[start - 1] ?? 0] && matchAt(IN_A_NAME, text, start)))
      continue;
    if (isAssignable && readAssigned(reader, label, written, end) && !/cookie/i.test(written)) continue;
    if (looksRound) readNear(reader, label, start, end, bytes);
    if (!isStrong(label) || isMember) continue;
    const named = ENDS_SENTENCE[bytes[end] ?? LINE_FEED] && matchAt(NAMED_AFTERWARDS, text, start)?.[1];
    if (named && /[\d"'`]/.test(named)) reader.valueAt(label, text.lastIndexOf(named, start));
    readSiblings(reader, label, start, end);
    if (start >= blockEnd && label.kind !== "key" && looksRound) blockEnd = readBlock(reader, label, start, end);
    readColumn(reader, label, start, end, table);
  }
};

/** Whether the rest of the line has one of the signs, which few lines of source have. */
function hasAny(bytes: Buffer, from: number, signs: Uint8Array): boolean {
  const last = Math.min(bytes.length, from + NEAR_LETTERS);
  for (let at = from; at < last && bytes[at] !== LINE_FEED; at++) if (signs[bytes[at] as number] === 1) return true;
  return false;
}

const isStrong = ({ kind }: Label) => kind !== "vague" && kind !== "account";
const isInPlaceholder = (text: string, start: number, end: number) =>
  text[end] === "]" && text.slice(Math.max(0, start - 70), start).includes("redacted:");

function meaningOf(written: string, text: string, start: number): Meaning {
  // "API key" and `?key=` say more than `key` does, and a "second pass" is no password.
  const qualified =
    /^(?:key|p[ah])/i.test(written) && /[ .?&]/.test(text.charAt(start - 1)) ? matchAt(QUALIFIES, text, start) : null;
  const whole = qualified ? (/^pass/i.test(written) ? "" : `${qualified[1] ?? "api"} ${written}`) : written;
  const known = meanings.get(whole);
  if (known) return known;
  const kind = /\d/.test(whole) && looksRandom(whole) ? undefined : labelKind(whole.replace(/^-+D?/, ""));
  const meaning = {
    label: kind && { name: written.replace(/^-+D?/, ""), kind },
    places: placesAfter(whole),
    isAssignable: kind !== "account" || /login$/i.test(written),
    looksRound: kind === "vague" ? /cookie/i.test(written) : !ALSO_ENGLISH.test(written),
  };
  if (meanings.size >= MOST_MEANINGS_KEPT) meanings.clear();
  meanings.set(whole, meaning);
  return meaning;
}

function readAssigned(reader: Reader, label: Label, written: string, end: number): boolean {
  const { text } = reader;
  const isDirective = () =>
    /^--|^identified$/.test(written) ||
    (/^[A-Z_]+$/.test(written) && !matchAt(IN_COMMENT, text, end)) ||
    matchAt(STARTS_DIRECTIVE, text, end - written.length);
  const assigns = matchAt(ASSIGNED, text, end);
  const mayAdjoin = () =>
    isDirective() || (label.kind === "password" && !/pass$/i.test(written) && matchAt(VALUE_FOLLOWS, text, end));
  const bridge = assigns ?? (isStrong(label) && mayAdjoin() && matchAt(ADJOINS, text, end));
  const at = end + (bridge ? bridge[0].length : 0);
  if (!bridge || matchAt(PLAIN_NAME, text, at) || (!assigns && matchAt(SENTENCE, text, at))) return false;
  // The argument of a method is most often a name, as in `form.get("field1")`.
  if (/\.\w+\($/.test(bridge[0]) || (bridge[0] === "(" && /^(?:get|has|contains|from)/.test(written)))
    return reader.valueAt({ ...label, kind: "key" }, at);
  const isKeyOfService =
    label.kind === "vague" && matchAt(LONG_CODE, text, at) && SERVICE.test(text.slice(Math.max(0, end - 80), end));
  return reader.valueAt(isKeyOfService ? { ...label, kind: "token" } : label, at);
}

/** The rest of the label's line, and the next few where this one asks for the value or announces it. */
function readNear(reader: Reader, label: Label, start: number, end: number, bytes: Buffer): void {
  const { text } = reader;
  const isUnnamed = (word: string, ownName?: string) => ownName === undefined && !word.includes(label.name);
  if (hasAny(bytes, end, SIGNS_OF_A_VALUE) && !matchAt(IN_PATH, text, start)) {
    if (matchAt(COOKIE_HEADER, text, end))
      reader.wordsIn({ ...label, kind: "token" }, end, lineEnd(text, end), ({ length }) => length >= 16);
    else reader.wordsIn(label, end, lineEnd(text, end, NEAR_LETTERS), isUnnamed);
  }
  const below = isStrong(label) && matchAt(ANNOUNCES, text, end);
  const to = end + (below ? below[0].length : 0);
  if (below) reader.wordsIn(label, to - (below[1]?.length ?? 0) - 1, to, isUnnamed);
}
