import { anyOf } from "../values/wording";
import { type Offer, offerValue, stickyAnyOf } from "./candidates";
import { matchAt, matchesAt, wordsOf } from "./letters";

const LABEL = new RegExp(
  anyOf(
    /pass(?!e[ds]|ing)|secret|auth(?:tok|(?=[ =:(]))|mnemonic|kennwort|pwd?|psk|identified by(?! `)/,
    // These count only before a long value, these in a command, and these in a call with a string.
    /(?:key|token|salt)(?=["']? *[:=] *["']?[^\s"'.]{12})/,
    /sqlplus|mysql\w* | -[puw](?= )/,
    /(?:login|connect|credential|bind|basic|mysqli|pdo|ftp|sign)\w{0,30}(?=\(.{0,100}["'])/,
  ),
  "iy",
);
/** How each of those starts. */
const LABEL_STARTS = [
  ..."pass,secr,auth,mnem,kenn,iden,toke,salt,sqlp,mysq, -p , -u , -w ,logi,conn,cred,bind,basi,pdo(,ftp(,sign".split(
    ",",
  ),
  ...["pwd", "psk", "key", "pw ", "pw:"].flatMap((label) => [...` =:"'`].map((sign) => label + sign)),
];
/** Five bits of each of three letters, which leaves out their case. */
const slotOf = (letters: number) => Math.imul(letters & 0x1f1f1f, 0x9e3779b1) >>> 17;
/** By slot: 1 for the first three letters of a label, and for the three after its first, that letter. */
const LABEL_PARTS = new Uint8Array(2 ** 15);
for (const letters of LABEL_STARTS.map((four) => Buffer.from(four).readInt32LE())) {
  LABEL_PARTS[slotOf(letters)] = 1;
  LABEL_PARTS[slotOf(letters >> 8)] = (letters & 255) | 32;
}

/** Looks at every other place only, which is several times faster than a pattern. */
function nextLabel(words: DataView, from: number): number {
  const last = words.byteLength - 4;
  for (let at = from; at <= last; at += 2) {
    const before = LABEL_PARTS[slotOf(words.getInt32(at, true))];
    if (before === 1) return at;
    if (before !== 0 && at > 0 && (words.getUint8(at - 1) | 32) === before) return at - 1;
  }
  return -1;
}

const SIGNS = anyOf(
  // An assignment, with a type before it or YAML's block after it, a sentence, a tag, and a call or a pair.
  /(?:: ?\w+)? *(?::=|=>|==|[=:])\**(?: [|>][+-]?\s+(?:\d+: +)?| *)|(?: for [^\n,.]{1,40})? is |>/,
  /(?:(?<=\w) |\(|, ?(?=\S{1,128} ?\)))(?=\\?["'])/,
  // A directive at the start of a line, or an option.
  / (?<=(?:^|\n)[\d:+-]*\s*[\w.-]{1,100} ) *(?=\S{1,128}(?<!\.)\r?\n)| (?<=--[\w-]{1,60} )(?=\w*\d|\S{1,128}(?:\r?\n| -))/,
  // The usual option for a password, or for an account and its password.
  /(?:(?<= -[pw]) |(?<= -u) ["']?[\w.@-]{1,60}:)(?=["']?(?:[\w.-]{0,30}[a-z][._-]?\d|\d{7}))/,
);
/** Nearly every label in source is given a call, a variable or a sentence, which needs no closer look. */
const NO_VALUE = anyOf(
  /(?<=\w:)[a-z]{1,10}\b|[\w.]{0,128}[(<[][^\w/]|[a-z_.]{1,128}(?:[,;)]\r?\n|\([a-z_]+[,.)])/,
  /["']?(?:(?:the|an?|not|in) |[\w.$>-]{0,60}(?:passw|secret)[a-z_]*["',;)\s])/,
);
const UP_TO_VALUE = new RegExp(
  String.raw`(?:w(?:or)?d|wort|phrase|code|_?key)?\\?["'\x60*]{0,2}\]?(?:${SIGNS.source})(?=\S{2}.{4})(?!${NO_VALUE.source})`,
  "iy",
);
const REACH = stickyAnyOf(
  // The rows under the heading of a column.
  /(?<=[\w"][,;\t][\w"]{1,60}|(?:\| |\w {2}) *\w{1,60})\w{0,60}"? *(?=[,;\t|\r\n]).{0,300}\r?(?:\n(?=.{0,300}(?:[,;\t|]|--|\w {2})).*\r?){1,1000}/,
  // The rest of the line, with a `value` that follows, or the next line if this one leads to it.
  /[^\n]{0,160}(?:(?:\n[^\n]{0,60}){0,3}?\n.{0,40}(?:alue|default).{0,80}|(?<=[:|"]\r?)\n.{0,80})?/,
);
const VALUE_FIELD = /(?:[Vv]alue|default)"?(?:: | *= ?|(?: [\w="]+)?>)(?![a-z_.]{1,128}[,;()])/g;
/** Words that are run together, numbered or joined, as a whole argument or cell. */
const PASSPHRASE =
  /(?:[\s"'`>:=,;|/%]|(?<= -)p)(?:[a-z]{11,40}|[A-Za-z]{6,20}\d[a-z]{0,9}|[a-z]{3,12}(?:(?:-[a-z]{3,12}){2,8}|(?<=["']\w+)(?: [a-z]{3,12}){2,8}))(?=["'`](?! =>|:)|[<,;&@|\t\r\n]| [|#]|$|(?<=-\w+|\w{16})\.?\s)/g;

/** Plain words are candidates only after a label or under one. */
export function offerAfterLabels(text: string, bytes: Buffer, offer: Offer): void {
  const words = wordsOf(bytes);
  for (let start = nextLabel(words, 0), searchedUpTo = 0; start >= 0; start = nextLabel(words, start + 3)) {
    if (!matchesAt(LABEL, text, start)) continue;
    const at = LABEL.lastIndex;
    if (matchesAt(UP_TO_VALUE, text, at)) offerValue(text, UP_TO_VALUE.lastIndex, offer);
    if (at < searchedUpTo || !matchesAt(REACH, text, at)) continue;
    searchedUpTo = REACH.lastIndex;
    // What is piped to `chpasswd` or `--password-stdin` comes before the label.
    const from = /(?:ch|--)$/.test(text.slice(start - 2, start)) ? Math.max(0, at - 100) : at;
    const reach = text.slice(from, searchedUpTo);
    if (matchesAt(VALUE_FIELD, reach, at - from)) offerValue(text, from + VALUE_FIELD.lastIndex, offer);
    for (let match = matchAt(PASSPHRASE, reach, 0); match; match = PASSPHRASE.exec(reach))
      offer(from + match.index + 1, match[0].slice(1));
  }
}
