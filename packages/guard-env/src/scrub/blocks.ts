import { type Label, namesNoSecret } from "../values/key-names";
import { lineEnd, lineStart, MARGIN, matchAt, QUOTE, type Reader } from "./reading";

const { raw } = String;

interface Line {
  start: number;
  end: number;
  /** Where its content starts, past a tool's margin, the indent and a list's dash. */
  contentStart: number;
  indent: number;
  startsItem: boolean;
}

const INDENT = new RegExp(`${MARGIN}([ \\t]*)(- +)?`, "y");
const MEMBER = /(?:["']?([\w.@/-]{1,200})["']? *(?::|=>?) +)?/y;
const HEADS_BLOCK = /["']?(?: ?[:=]>?(?: [|>][+-]?)?(?: ?[{[(])?|\]| \{)[ \t]*\r?\n/y;
const MOST_LINES_IN_A_BLOCK = 200;

/** The label is itself the value of a field that names its record: `name: DB_PASSWORD`, `variable "db_password"`. */
const NAMING_FIELD = new RegExp(
  raw`(?=["'<,\s}\\])(?<=(name|key|type|variable|output|resource|header|id)(?:${QUOTE})?(?: {0,20}(?:=>|[:=>]) ?(?:${QUOTE})?| ")[\w./:-]{1,100})|(?=>)(?<=<[\w-]+)|(?="? ?[:=] ?true)(?<=sensitive)`,
  "iy",
);
const VALUE_FIELD = new RegExp(
  raw`(?:(?<![\w-])(?:(?:Parameter|current|default|plaintext_)?value|default|result|bcrypt_hash)(?:${QUOTE})? {0,20}(?:=>|[:=]) ?|<(?:string|value)>|value">)`,
  "gi",
);
const ENDS_RECORD = new RegExp(raw`[}]|/>|\n${MARGIN} *- \S|\n--|\n\r?\n`);
const HOLDS_VALUE = />[^<]{0,80}<value>/iy;
const LONGEST_RECORD = 1500;

/** The value in a field beside the one that holds the label, in JSON, YAML, XML or HCL. */
export function readSiblings(reader: Reader, label: Label, start: number, end: number): void {
  const { text } = reader;
  const naming = matchAt(NAMING_FIELD, text, end);
  if (!naming) return;
  if (text[end] === ">" && !matchAt(HOLDS_VALUE, text, end)) return;
  const namesNext = new RegExp(raw`(?<!/)\b${naming[1] ?? "sensitive"}["']? ?[:=>]`);
  const after =
    text
      .slice(end, end + LONGEST_RECORD)
      .split(ENDS_RECORD, 1)[0]
      ?.split(namesNext, 1)[0] ?? "";
  let [from, fields] = [end, [...after.matchAll(VALUE_FIELD)]];
  if (fields.length === 0) {
    const before =
      text
        .slice(Math.max(0, start - LONGEST_RECORD), start)
        .split(/[{]|<\w+ | - |\n- |\n--/)
        .at(-1) ?? "";
    [from, fields] = [start - before.length, [...before.matchAll(VALUE_FIELD)].slice(-1)];
  }
  for (const { 0: field, index } of fields) reader.valueAt(label, from + index + field.length);
}

/** The entries under a heading such as `passwords:`. Returns where they end. */
export function readBlock(reader: Reader, label: Label, start: number, end: number): number {
  const { text } = reader;
  if (!matchAt(HEADS_BLOCK, text, end)) return 0;
  const heading = lineAt(text, start);
  const isSection = text[end] === "]";
  let line = heading;
  for (let count = 0; count < MOST_LINES_IN_A_BLOCK && line.end < text.length; count++) {
    const next = lineAfter(text, line);
    if (isSection ? !/\w/.test(text.charAt(next.contentStart)) : next.indent <= heading.indent) break;
    line = next;
    const [member = "", name] = matchAt(MEMBER, text, line.contentStart) ?? [];
    if (!(name && namesNoSecret(name))) reader.valueAt(label, line.contentStart + member.length, "near");
  }
  return heading.end;
}

const SECRET_KIND = /(?<=\bkind\\?"?: ?\\?["']?)Secret\b/y;
const INLINE_DATA = /(?:data|stringData)\\?"?: ?\{[^{}]*\}/g;
const INLINE_MEMBER = /([\w.-]{1,200})\\?"?: ?/g;

/** Every value of a Kubernetes `Secret`, whatever its key is called. Returns where the document ends. */
export function readKubernetesSecret(reader: Reader, at: number): number {
  const { text } = reader;
  if (!matchAt(SECRET_KIND, text, at)) return 0;
  const kind = lineAt(text, at);
  const lines = mappingAround(text, kind);
  let isInData = false;
  for (const line of lines) {
    const content = text.slice(line.contentStart, line.end);
    const [member = "", name = "secret"] = matchAt(MEMBER, text, line.contentStart) ?? [];
    if (line.indent === kind.indent && content.trim() !== "") isInData = /^"?(?:data|stringData)"?:/.test(content);
    else if (isInData)
      reader.valueAt({ name, kind: namesNoSecret(name) ? "key" : "token" }, line.contentStart + member.length);
    for (const data of content.includes("{") ? content.matchAll(INLINE_DATA) : []) {
      for (const { 0: inline, 1: name = "", index } of data[0].matchAll(INLINE_MEMBER))
        reader.valueAt({ name, kind: "token" }, line.contentStart + data.index + index + inline.length);
    }
  }
  return lines.at(-1)?.end ?? 0;
}

function lineAt(text: string, at: number): Line {
  const start = lineStart(text, at, text.length);
  const [margin = "", spaces = "", dash = ""] = matchAt(INDENT, text, start) ?? [];
  const [contentStart, indent] = [start + margin.length, spaces.length + dash.length];
  return { start, end: lineEnd(text, at, text.length), contentStart, indent, startsItem: dash !== "" };
}

const lineAfter = (text: string, { end }: Line) => lineAt(text, end + (text[end] === "\r" ? 2 : 1));

/** The lines of the mapping that `member` belongs to. `kubectl` prints `data` before `kind`. */
function mappingAround(text: string, member: Line): Line[] {
  const opensMapping = (line: Line) => line.startsItem && line.indent === member.indent;
  const belongs = (line: Line) => {
    const content = text.slice(line.contentStart, line.end).trim();
    return content === "" || (line.indent >= member.indent && content !== "---");
  };
  const lines = [member];
  for (let line = member; line.start > 0 && !opensMapping(line); lines.push(line)) {
    line = lineAt(text, line.start - 1);
    if (!belongs(line)) break;
  }
  lines.reverse();
  for (let line = member; line.end < text.length; lines.push(line)) {
    line = lineAfter(text, line);
    if (!belongs(line) || opensMapping(line)) break;
  }
  return lines;
}
