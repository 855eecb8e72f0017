import type { Label } from "../values/key-names";
import { anyOf } from "../values/wording";
import { matchAt, matchesAt, placesOf, runStart, tableOf } from "./letters";

/** Takes one way to read a value. `place` is the label of a place that holds nothing but secrets. */
export type Offer = (start: number, value: string, place?: Label) => void;

export const stickyAnyOf = (...patterns: RegExp[]): RegExp => new RegExp(anyOf(...patterns), "y");

const PLAIN_JUMBLE = stickyAnyOf(
  // A digest, an address, a version or a date.
  /sha\d+-|(?<=commit |h1:|sha\d+:|:(?=\/\/))|[\w@/^~.-]{0,80}?\d(?:\.\d+\b|-\d\d-\d\d)/,
  // A name of words, abbreviations and numbers.
  /(?:[-_./@$*&]*(?:[A-Z]?[a-z]{2,14}(?![a-z])|[A-Z]{1,5}(?![A-Za-z]|\d[a-z])|[A-Z]{1,5}(?=[A-Z][a-z]{3}))(?:\d{1,3}(?=[A-Z][a-z]{3}|[_./-]))?){1,8}\.?(?![\w+/!@#$%^&*.-])/,
);
/** How people make a password of words: with a number, or a symbol. */
const WORDS_AND_MORE = stickyAnyOf(
  /(?:\w+[%/])?[+-]?(?:[A-Za-z._-]{3,30}\d\d(?!\d*\.\d)|(?:[A-Z][a-z]{3,}[A-Z]|[A-Z]?[a-z]{5})[a-z]{3,30}\d\b)/,
  /\d{6}(?:-\d{6}-|\d*[A-Za-z]{2})|[+-]?[A-Za-z]{3,30}(?:[!@][A-Z]|\d[!@#$]|\d\S{0,30} is )/,
);
/** Past an option, a diff's sign or an account's name, and short of a query's next field, a host or a full stop. */
const VALUE_IN_WORD =
  /(-[pP]|(?<=\n)[+-](?=\S{8,30}\s)|(?<= )[a-z][a-z\d]{0,12}[%/](?=[^/+\s]{8,24}(?:[@\s]|$)))?((?![@.]|--)[\w+/.!@#$%^&*?~-]{6,4096}?(?:(?<=[a-z\d][\w+/]{0,9})==?(?![\w=]|["']\w))?)(?=&\w+[=;]|@(?:\/\/|[a-z][a-z\d-]+[.:]\w)|\.*(?![\w+/.!@#$%^&*?~=-]))(?![([]|(?<!(?:=|== ["']|-u )\S{1,128})\\?["']?(?::\s| *=[> ]))/y;
/** A password may hold the punctuation that ends a word. */
const IN_QUOTES = /(?<=[\s(=:,[>]\\?(["'])(?![:;,)])([^"'\n]{0,60}))([^"'\n]{1,100})\1/y;

export function offerWord(text: string, at: number, isJumbled: boolean, offer: Offer): void {
  if (isJumbled ? matchesAt(PLAIN_JUMBLE, text, at) : !matchesAt(WORDS_AND_MORE, text, at)) return;
  const [, , head = "", tail = ""] = (isJumbled && matchAt(IN_QUOTES, text, at)) || [];
  if (/[()[\]{}<>,;:=|]/.test(head.replace(/^\w+:$/, "") + tail)) offer(at - head.length, head + tail);
  const [whole, lead = "", value = ""] = matchAt(VALUE_IN_WORD, text, at) ?? [];
  if (whole && /^\w/.test(lead)) offer(at, whole);
  if (whole) offer(at + lead.length, value);
}

const QUOTED = /((?:""(?="))?(\\{0,3}["'`])(?:(?:Bearer|Basic|Token) )?)((?:(?!\2)(?:\\.|[^\\\n])){0,4096})\2(?! =>)/y;
/** With no quotes, a value is words to the end of the line, or all up to a space, or what comes before punctuation. */
const UNQUOTED = [
  /[A-Za-z\d]+(?: [A-Za-z\d!]+){1,23}(?=\.?[ \t]*(?:$|[\r\n<]))/y,
  /(?![!&*@$]*[\w$.?:#]{0,128}[([{](?:\S{0,128}[()[\]{},;]\s|[\w$.]{0,128}[,)\]\s])|\S{0,128}[;&,]\w+=\S)[^\s"'`<\\]{5,128}[^\s"'`<\\.,;:)}\]](?=[ \t]*(?:$|[\r\n]|\\n| [#-]|<\/))/y,
  /(?:[\w+/!@#$%^*~-]|\.(?=\d)){6,4096}={0,2}(?=[,;&)}\]"'`]|\.?(?:$|[\r\n]|\\n)|\. | (?<=(?:=| -\S{1,60} )\S{1,128} ))/y,
];

/** The value that is written at `at`, in each way that it can be read. */
export function offerValue(text: string, at: number, offer: Offer, place?: Label): void {
  const [, opening, , inQuotes = ""] = matchAt(QUOTED, text, at) ?? [];
  if (opening) offer(at + opening.length, inQuotes, place);
  else for (const value of new Set(UNQUOTED.map((way) => matchAt(way, text, at)?.[0]))) offer(at, value ?? "", place);
}

/** `user:password@` before a host, with or without a scheme, and Oracle's `user/password@`. */
const BEFORE_HOST =
  /(?<=(?::\/\/[^\s:/"']{0,100}:|:thin:\w{1,40}\/)(?!\d+\/)((?:(?!:\/\/)[^\s"'<>]){6,200}))@(?![^\s"',]{0,60}@|sha\d)|(?=@(?:tcp\(|unix\(|(?!sha\d)[\w.-]+:\d{2,5}\b|\())(?<=(?:^|[\s"'=`])[\w.-]{1,60}:(?!\/\/)([^\s"':]{6,200}))/y;
const COLON = 58;
const BETWEEN_COLON_AND_HOST = tableOf(/[^\s"':<>]/);
/** Whoever has such an address can use it. */
const IN_LINK =
  /(:\/\/(?=[\w-]{20,200}(?::[\w-]*)?@)|[^\s"'<>]{0,300}?(?:hooks?\/(?:[\w@-]{1,80}\/){0,4}?|\.(?:io|com)\/v\d\/(?=\w+["'\s])|[?&;](?:sig|code|key|X-Amz-Signature)=))(?=[\w%+=-]*\d[a-zA-Z])([\w%+=-]{20,300})/y;

export function offerInAddresses(text: string, bytes: Buffer, offer: Offer): void {
  for (const at of placesOf("@", text)) {
    const hasColon = bytes[runStart(bytes, BETWEEN_COLON_AND_HOST, at, Math.max(0, at - 200)) - 1] === COLON;
    const [, inUrl, value = inUrl] = (hasColon && matchAt(BEFORE_HOST, text, at)) || [];
    if (value) offer(at - value.length, value, { name: "url-password", kind: "password" });
  }
  for (const at of placesOf("://", text)) {
    const [, lead = "", value] = matchAt(IN_LINK, text, at) ?? [];
    if (value) offer(at + lead.length, value, { name: "url-token", kind: "token" });
  }
}

/** A password that is joined to its option or its account, and so can be no variable: `mysql -pX` and `curl -u me:X`. */
const IN_COMMAND =
  /(?:(?<=\b(?:mysql|mariadb)[^\n|;]{0,300}) -p|(?<=\bcurl\b[^\n|;]{0,300}) -u ?["']?[\w.@-]{1,60}:)([^\s"'`\\]{6,200})/y;

export function offerInCommands(text: string, offer: Offer): void {
  for (const at of [...placesOf(" -p", text), ...placesOf(" -u", text)]) {
    const [whole = "", value] = matchAt(IN_COMMAND, text, at) ?? [];
    if (value) offer(at + whole.length - value.length, value, { name: "password", kind: "password" });
  }
}
