import { keyUnder } from "./key-names";
import type { Entry } from "./secret";

export interface Assignment {
  key: string;
  /** Loaders disagree on escapes and on `#`, so this holds each reading, the most literal first. */
  readings: string[];
  commentedOut: boolean;
  /** The YAML key or the `[section]` that it stands under. */
  parent?: string;
}

const START =
  /^\s*(#[#\s]*|;\s*)?(?:export\s+|set\s+|setenv\s+|declare\s+-x\s+|\$env:|-\s+|:)?["']?(?:\/\/\S{1,200}:(?=_))?([\p{L}\w.-]{1,200})["']?\s*(?:=|:(?!\/\/))\s*/iu;
const NEXT_ENTRY = /^(?:export )?(?:[A-Z][A-Z\d]*_[A-Z\d_]+=[^=]|\w+=["'])/;
const CLOSERS: Record<string, string> = { '"': '"', "'": "'", "`": "`", "“": "”", "‘": "’" };
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };
const MOST_LINES_IN_A_VALUE = 200;
const SECTION = /^\[+([\w. -]{1,200})\]+\s*$/;
/** What follows a key whose value is on the lines below. */
const OPENS_BLOCK = /^(?:[|>][+-]?|\[|\{|"""|'''|<<-?\w+)?$/;
const YAML_ANCHOR_OR_TAG = /^(?:&[\w-]+|!![a-z]+) +/;

/** Reads `KEY=value` and `key: value` lines, as in dotenv, shell, INI, TOML and plain YAML files. */
export function parseAssignments(text: string): { assignments: Assignment[]; otherLines: string[] } {
  const lines = text.split(/\r\n?|\n/);
  const assignments: Assignment[] = [];
  const otherLines: string[] = [];
  const blocks: { key: string; indent: number }[] = [];
  let section: string | undefined;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const indent = line.search(/[^\s-]/);
    if (indent < 0) continue;
    const isComment = /[#;]/.test(line.charAt(indent));
    while (!isComment && (blocks.at(-1)?.indent ?? -1) >= indent) blocks.pop();
    const block = blocks.at(-1)?.key;
    const [start, comment, key] = START.exec(line) ?? [];
    if (start === undefined || key === undefined) {
      otherLines.push(line);
      section = SECTION.exec(line)?.[1] ?? section;
      if (block && !isComment) {
        const item = line.trim().replace(/^- +/, "");
        assignments.push({ key: block, readings: readQuoted(item, [])?.readings ?? [item], commentedOut: false });
      }
      continue;
    }
    const written = line.slice(start.length).replace(start.includes("=") ? "" : YAML_ANCHOR_OR_TAG, "");
    const rest = written.trimEnd();
    if (!comment && OPENS_BLOCK.test(rest)) blocks.push({ key, indent });
    const opensQuote = CLOSERS[rest.charAt(0)] !== undefined;
    const following = opensQuote && !comment ? lines.slice(index + 1, index + MOST_LINES_IN_A_VALUE) : [];
    const quoted = opensQuote ? readQuoted(written, following) : undefined;
    index += quoted?.extraLines ?? 0;
    const readings = quoted?.readings ?? readBare(opensQuote ? rest.slice(1) : rest);
    const parent = block ?? section;
    assignments.push({ key, readings: [...new Set(readings)], commentedOut: comment !== undefined, parent });
  }
  return { assignments, otherLines };
}

export const entriesOf = ({ key, readings, parent }: Assignment): Entry[] =>
  readings.map((value) => ({ key: keyUnder(parent, key), value }));

function readBare(rest: string): string[] {
  const value = rest.split(/(?:^|\s)#(?:\s|$)|\s#/, 1)[0]?.trim() ?? "";
  const beforeHash = value.split("#", 1)[0] ?? "";
  return [value, value.replace(/[;,]$/, ""), ...(beforeHash.length >= 12 ? [beforeHash] : [])];
}

/** Undefined when the quote is never closed, so that it cannot swallow the keys below it. */
function readQuoted(first: string, following: string[]): { readings: string[]; extraLines: number } | undefined {
  const closer = CLOSERS[first.charAt(0)];
  if (!closer) return undefined;
  const lines = [first.slice(1), ...following];
  for (const [extraLines, line] of lines.entries()) {
    const end = closingIndex(line, closer, extraLines === 0);
    if (end < 0) {
      if (extraLines > 0 && NEXT_ENTRY.test(line)) return undefined;
      continue;
    }
    const inQuotes = [...lines.slice(0, extraLines), line.slice(0, end)].join("\n");
    // TOML triples its quotes.
    const raw = inQuotes.replace(/^(""|'')(.*)\1$/s, "$2");
    const unescaped = raw.replace(/\\(.)/g, (_escape, letter: string) => ESCAPES[letter] ?? letter);
    const onlyNewlines = raw.replaceAll("\\n", "\n");
    const readings = closer === '"' ? [raw, unescaped, onlyNewlines] : [raw, raw.replace(/'\\''|'"'"'|\\'|''/g, "'")];
    return { readings, extraLines };
  }
  return undefined;
}

/** The first unescaped quote with nothing after it but a comment. */
function closingIndex(line: string, closer: string, isFirstLine: boolean): number {
  const ending = /[;,]?\s*$|[;,]?\s*#|;\s/y;
  for (let index = 0; index < line.length; index++) {
    if (line[index] === "\\" && closer === '"') index++;
    else if (line[index] === closer) {
      ending.lastIndex = index + 1;
      // On a later line, KEY="" is the next entry.
      if (ending.test(line)) return isFirstLine || !line.slice(0, index).includes(`=${closer}`) ? index : -1;
    }
  }
  return -1;
}
