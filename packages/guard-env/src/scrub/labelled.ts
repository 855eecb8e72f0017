import { type Label, type LabelKind, labelKind, PASSWORD_WORDS } from "../values/key-names";
import { looksRandom } from "../values/wording";
import { readBlock, readKubernetesSecret, readSiblings } from "./blocks";
import { readColumn } from "./columns";
import { runEnd, runStart, tableOf } from "./letters";
import { PLACE_WORDS, readPlace } from "./places";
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
  raw`(?: \d{1,2}| \([\w ]{1,30}\))?[ \t]{0,40}(?::=|=>|:-|\?=|<-|={1,3}|:\*\*|\*\*:|:)(?:${NEXT_LINE}(?=${QUOTE})|[ \t]{0,60})`,
  raw`\)? (?:\|\||\?\?|\?:|or) (?=${QUOTE})`,
  raw`\(${GAP}(?=${QUOTE}[^\n]{1,200}${QUOTE}\))`,
  // A sentence: "the password for staging is …".
  raw`(?: (?:for|of|on|to|at|in)(?: [^\s,;]{1,40}){1,5}?)?(?: is| was| (?:is |was |has been )?(?:now|set to|changed to|reset to)| ist| es| est|:):? (?:now |still )?`,
];
const ASSIGNED = new RegExp(raw`(?:${QUOTE})?\]?(?:${ASSIGNS.join("|")})(?:${WRAPPER})?(?=\S{2})`, "iy");
/** `--password x`, `PASSWORD 'x'`, `define('DB_PASSWORD', 'x')` and `requirepass x` assign too. */
const ADJOINS = new RegExp(
  raw`(?:${QUOTE}, ?(?=${QUOTE}[^\n]{1,200}${QUOTE} ?\))|(?:${QUOTE})?[ \t]{1,60}(?:(?:WITH \w+ )?BY |[|│] +|[057] )?)(?=\S{2})`,
  "iy",
);
const STARTS_DIRECTIVE = /(?<=(?:^|\n)(?:\S*\d[:|-] ?)?[ \t|"]*(?:set \$?)?|\(\s*["'][\w.]{0,60})/y;
const NEXT_WORD_ALONE = new RegExp(raw`(?:${NEXT_LINE}){1,3}(?:\d\) )?(?=\S{8,}[ \t]*(?:\r?\n|$))`, "y");
/** Nearly every label in source is followed by a word or a name, which needs no closer look. */
const PLAIN_NAME = /(?:[A-Z]?[a-z]{2,14}(?![a-z])[._]?){1,8}(?:[(<[](?![!-~]{0,20}\d)|[,;)]\s)/y;

/** In a sentence, as in "with password hunter22". */
const VALUE_FOLLOWS = / (?:(["'`])[^\s"'`]+\1|[A-Za-z][\w-]*\d)/y;
const NAMED_AFTERWARDS = /(?<=(\S{6,200}) is (?:the|my|our) (?:[\w-]+ ){0,3})/y;
const SENTENCE = /[a-z]+ \w/iy;

const LABEL_WORDS = `key|secret|token|pass|pwd|_pw|pw:|psk|_pat|_pin|pin:|pin |creds|credential|auth|salt|pepper|bearer|cookie|identified|mnemonic|phrase|recovery|sessid|sessionid|sensitive|securestring|login|admin|root|user|hmac|crypt|sign(|connect|${PASSWORD_WORDS.replace(/pass\w+\||mot.*?\|/g, "")}`;
const searchIn = wordSearch([...new Set([...LABEL_WORDS.split("|"), ...PLACE_WORDS])]);
const IN_LABEL = tableOf(/[\w-]/);
const NEAR_LETTERS = 160;
const MOST_KINDS_KEPT = 10_000;
const kinds = new Map<string, LabelKind | undefined>();

/** Finds secrets by what stands round them, in any settings file, program, table, command line or sentence. */
export const findLabelled: Finder = (text, spans, bytes) => {
  const reader = new Reader(text, spans);
  const nextWord = searchIn(bytes);
  const table = { heading: 0, end: 0 };
  let [end, blockEnd] = [0, 0];
  for (let at = nextWord(0); at >= 0; at = nextWord(Math.max(at + 1, end))) {
    const start = runStart(bytes, IN_LABEL, at, Math.max(0, at - 60));
    end = runEnd(bytes, IN_LABEL, at);
    if (end - start > 100 || (text[end] === "]" && text.slice(Math.max(0, start - 70), start).includes("redacted:")))
      continue;
    // The n of an escaped line break is not part of the name after it.
    const written = text.slice(text[start - 1] === "\\" ? start + 1 : start, end);
    readPlace(reader, written, start);
    if (written === "Secret" && start >= blockEnd) blockEnd = readKubernetesSecret(reader, start);
    const label = labelled(
      written,
      !/^[:=]\S/.test(text.slice(end, end + 2)),
      text[start - 1] === " " ? wordBefore(text, start) : "",
    );
    if (!label) continue;

    if (label.kind !== "account" && readAssigned(reader, label, written, end) && !/cookie/i.test(written)) continue;
    readNear(reader, label, start, end, bytes);
    if (!isStrong(label)) continue;
    const named = label.kind === "password" ? matchAt(NAMED_AFTERWARDS, text, start)?.[1] : undefined;
    if (named && /[\d"'`]/.test(named)) reader.valueAt(label, text.lastIndexOf(named, start));
    readSiblings(reader, label, start, end);
    if (start >= blockEnd && label.kind !== "key") blockEnd = readBlock(reader, label, start, end);
    readColumn(reader, label, start, table);
  }
};

const isStrong = ({ kind }: Label) => kind !== "vague" && kind !== "account";
const wordBefore = (text: string, start: number) =>
  /[A-Za-z]*$/.exec(text.slice(Math.max(0, start - 14), start - 1))?.[0];

function labelled(written: string, isSpaced: boolean, before = ""): Label | undefined {
  const name = written.replace(/^-+D?/, "");
  // In "API key", "public key" and `jwt.key`, the word before says what kind of key it is.
  const isQualified =
    /^(?:keys?|phrase|pin)$/i.test(name) &&
    /^(?:api|access|secret|private|public|license|unseal|master|encryption|signing|account|recovery|seed|shared)$/i.test(
      before,
    );
  if (name === "pass" && /^[A-Z]?[a-z]+$/.test(before) && isSpaced) return undefined;
  const whole = isQualified ? `${before} ${name}` : name;
  if (!kinds.has(whole)) {
    if (kinds.size >= MOST_KINDS_KEPT) kinds.clear();
    kinds.set(whole, /\d/.test(whole) && looksRandom(whole) ? undefined : labelKind(whole));
  }
  const kind = kinds.get(whole);
  return kind && { name, kind };
}

function readAssigned(reader: Reader, label: Label, written: string, end: number): boolean {
  const { text } = reader;
  const isDirective = () =>
    /^--|^[A-Z_]+$|^identified$/.test(written) || matchAt(STARTS_DIRECTIVE, text, end - written.length);
  const assigns = matchAt(ASSIGNED, text, end);
  const bridge =
    assigns ??
    (isStrong(label) &&
      (isDirective() || (label.kind === "password" && matchAt(VALUE_FOLLOWS, text, end))) &&
      matchAt(ADJOINS, text, end));
  if (!bridge) return false;
  const at = end + bridge[0].length;
  return !matchAt(PLAIN_NAME, text, at) && (assigns || !matchAt(SENTENCE, text, at))
    ? reader.valueAt(label, at)
    : false;
}

/** The rest of the label's line, and a value that stands alone below it. */
function readNear(reader: Reader, label: Label, start: number, end: number, bytes: Buffer): void {
  const { text } = reader;
  if (text[start - 1] === "/" || text[end] === "/") return;
  let [to, hasDigit] = [end, false];
  for (; to < end + NEAR_LETTERS && to < bytes.length && bytes[to] !== 10; to++)
    hasDigit ||= (bytes[to] as number) >= 48 && (bytes[to] as number) <= 57;
  const isCookie = /cookie$/i.test(label.name) && /^["']?[:,] ?["']?[\w.-]+=/.test(text.slice(end, end + 80));
  if (isCookie) reader.wordsIn({ ...label, kind: "token" }, end, lineEnd(text, end), ({ length }) => length >= 16);
  else if (hasDigit) reader.wordsIn(label, end, to, (word, name) => name === undefined && !word.includes(label.name));
  if (!isStrong(label) || !/[:"]\r?$/.test(text.slice(to - 2, to))) return;
  const below = matchAt(NEXT_WORD_ALONE, text, lineEnd(text, end, NEAR_LETTERS));
  if (below) reader.valueAt(label, NEXT_WORD_ALONE.lastIndex, "near");
}
