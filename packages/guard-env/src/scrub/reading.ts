import { type Label, namesNoSecret } from "../values/key-names";
import { type Tie, weigh } from "../values/weigh";
import type { Span } from "./span";

const { raw } = String;

/** A quote, which is escaped where source lies inside JSON, as in a notebook. */
export const QUOTE = raw`\\{0,3}["'\x60]`;
/** What a tool puts before a line: a file's name and a line's number, a diff's sign, a container's name. */
export const MARGIN = raw`(?:[\w./-]{1,200}[:-]\d{1,7}[:-]|[\w./-]{1,200}\.[a-z]{2,10}[:-](?= {2})| {0,6}\d{1,7}(?:[:|] ?|[\t-])|[\w.-]{1,60} +\| |[+-](?! \S|--))?`;
export const NEXT_LINE = raw`[ \t]{0,8}(?:\r?\n|\\n)${MARGIN}[ \t]{0,60}`;

const LONGEST_VALUE = 4096;
const OPENING = new RegExp(
  raw`(?:""(?="))?(${QUOTE})?(?:(?:Bearer|Basic|[Tt]oken|ApiKey|Bot) (?=[^\s']{8}\S*(?! \w)))?`,
  "y",
);
const UNQUOTED = /[^\s"'`<\\]{1,128}/y;
const UP_TO_PUNCTUATION = new RegExp(raw`[^\s"'\x60<>\\,;&(){}[\]|=?]{0,${LONGEST_VALUE}}={0,2}`, "y");
const ENDS_LINE = /[ \t]*(?:$|[\r\n]|\\n)| +#|<\/|\]\]>/y;
const WORDS_TO_THE_END = /[A-Za-z\d]+(?: [A-Za-z\d!]+){1,23}(?=\.?[ \t]*(?:$|[\r\n<]))/y;
const CODE = /^[!&*@$]*[\w$.?:#]*[([{](?:.*[()[\]{},;]$|[\w$.]*(?:[,)\]]|$))/;
const NAMESPACE = /[A-Z]\w+\\[A-Z]/y;
const WORD = /[^\s"'`,;()<>[\]{}|=:\\*]{8,}(?:={1,2}(?!["']?\w|=))?/g;
const OWN_NAME =
  /(?:([a-z_][\w.-]*)\\?["']? *(?:=>|[:=]) *|--([\w-]+) |\b(commit|id|sha\d*|hash|version|fingerprint|digest) )\\?["']?$/i;

const SAYS_NOTHING = /^(?:value|default|data|with|body|string|text|content|admin|root)$/i;
/** A link, an encrypted value or an escape. */
const IN_SOMETHING_ELSE = /[/:]\/\S*$|E(?:J|NC)\[\S*$|arn:\S*$|\\(?:x\w*)?$/;
const PREFIXED_ID = /^[a-z]{2,10}_[A-Za-z\d]{8,}$/;
const IS_A_NAME = /^(?:[([=]|\\?["']?: )/;

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Where the line that holds `at` ends, looking no further than `most` letters on. */
export function lineEnd(text: string, at: number, most = LONGEST_VALUE): number {
  const part = text.slice(at, at + most);
  const feed = part.indexOf("\n");
  return at + (feed < 0 ? part.length : part[feed - 1] === "\r" ? feed - 1 : feed);
}

export function lineStart(text: string, at: number, most = LONGEST_VALUE): number {
  const from = Math.max(0, at - most);
  return from + text.slice(from, at).lastIndexOf("\n") + 1;
}

/** Reads values out of one text, and keeps those that weigh as secrets under their labels. */
export class Reader {
  constructor(
    readonly text: string,
    private readonly spans: Span[],
  ) {}

  offer(label: Label, tie: Tie, start: number, value: string, quoted = true): boolean {
    if (value.length < 6) return false;
    const endsLine = matchAt(ENDS_LINE, this.text, start + value.length) !== null || this.text[start - 1] === "=";
    const certainty = weigh({ label: label.kind, tie, value, quoted, endsLine });
    if (certainty) this.spans.push({ start, end: start + value.length, key: label.name, certainty });
    return certainty !== undefined;
  }

  /** The value that is written at `at`, with or without quotes. */
  valueAt(label: Label, at: number, tie: Tie = "assigned"): boolean {
    const [opening = "", quote] = matchAt(OPENING, this.text, at) ?? [];
    const start = at + opening.length;
    // In Markdown, words between backticks are a command.
    if (quote === "`" && label.kind !== "password" && matchAt(/\w+ /y, this.text, start)) return false;
    const readings = quote ? this.quotedAt(start, quote) : this.unquotedAt(start);
    return readings.some((value) => this.offer(label, tie, start, value, quote !== undefined));
  }

  /** Each word between two places, unless its own name says that it is something else. */
  wordsIn(label: Label, from: number, to: number, isWanted: (word: string, ownName?: string) => boolean): void {
    const { text } = this;
    const part = text.slice(from, lineEnd(text, to, 200));
    for (let match = matchAt(WORD, part, 0); match; match = WORD.exec(part)) {
      const { 0: word, index } = match;
      const [start, value] = [from + index, word.replace(/\.$/, "")];
      if (start >= to) break;
      if (value.length < 8 || !/\d|[a-z][!@]\w/.test(value) || (index === 0 && from > 0)) continue;
      const before = text.slice(Math.max(0, start - 60), start);
      const after = text.slice(start + value.length, start + value.length + 4);
      if (
        IN_SOMETHING_ELSE.test(before) ||
        IS_A_NAME.test(after) ||
        /^[@-]/.test(value) ||
        (label.kind === "account" && (PREFIXED_ID.test(value) || /[([]$/.test(before)))
      )
        continue;
      const [own = "", ...names] = OWN_NAME.exec(before) ?? [];
      const name = names.find(Boolean);
      // `admin:x` is an account and its password. With any other sign, the value belongs to that name.
      const ownName = own.endsWith(":") || SAYS_NOTHING.test(name ?? "") ? undefined : name;
      if ((name && namesNoSecret(name)) || !isWanted(value, ownName)) continue;
      this.offer(label, "near", start, value, /["'`]$/.test(before) && /^(?:\\r?)?["'`]/.test(after));
    }
  }

  private quotedAt(start: number, quote: string): string[] {
    const { text } = this;
    for (let at = start; at < start + LONGEST_VALUE && text.charCodeAt(at) >= 32; at++) {
      if (text.startsWith(quote, at)) return [text.slice(start, at)];
      if (text[at] === "\\") at++;
    }
    return [];
  }

  /** With no quotes, punctuation may belong to the value or end it. The longer reading comes first. */
  private unquotedAt(start: number): string[] {
    const { text } = this;
    const whole = (matchAt(UNQUOTED, text, start)?.[0] ?? "").replace(/\]\]>$/, "");
    if (CODE.test(whole) || matchAt(NAMESPACE, text, start) || /^[$#%]\{\{/.test(whole)) return [];
    const endsLine = matchAt(ENDS_LINE, text, start + whole.length) !== null;
    const isWhole = endsLine && !/[.,;:)}\]]$|[;&,][\w ]+=./.test(whole);
    const head = matchAt(UP_TO_PUNCTUATION, text, start)?.[0] ?? "";
    const isCall = /[\w([?=]/.test(text.charAt(start + head.length)) && head.length < LONGEST_VALUE;
    // The first word of a sentence is no value.
    const startsSentence =
      /^[A-Za-z]+$/.test(whole) && text[start + whole.length] === " " && !endsLine && text[start - 1] !== "=";
    const phrase = startsSentence ? matchAt(WORDS_TO_THE_END, text, start)?.[0] : undefined;
    const inSentence = /^[^,;(){}[\]|=]+(?=[.,;]?$)/.exec(whole)?.[0].replace(/\.$/, "") ?? "";
    return [
      phrase ?? "",
      isWhole ? whole : startsSentence ? "" : inSentence,
      isCall || startsSentence ? "" : head.replace(/[.:]$/, ""),
    ];
  }
}
