import type { PlacedLabel } from "./labels";

export type Tie = "assigned" | "near" | undefined;

/** What a tool puts before a line: a file's name and a line's number, a diff's sign, a container's name. */
export const MARGIN = String.raw`(?:[\w./-]{1,200}[:-]\d{1,7}[:-]|[\w./-]{1,200}\.[a-z]{2,10}[:-](?= {2})| {0,6}\d{1,7}(?:: ?|-)| {1,6}\d{1,5}\t|[\w.-]{1,60}[-_]\d +\| |[+-](?! \S|--))?`;
const LINE_BREAK = new RegExp(String.raw`(?:\r?\n|(?:\\r)?\\n)${MARGIN}`, "g");
/** As it was written: with no margins, and no escapes where source lies inside JSON, as in a notebook. */
export const plain = (text: string): string => text.replace(LINE_BREAK, "\n").replace(/\\+(?=["'])/g, "");

const HEADS_BLOCK = /^["']?(?: ?[:=]>?(?: [|>][+-]?)?(?: ?[{[(])?|\]| \{) *\n/;
/** Short names between delimiters. Code has a space after its commas, and a drawn table a rule under its heading. */
const HEADING_ROW =
  /^(?=[^\n]*[\w"](?:[,;|]|\t+| {2,})[\w"])(?![^\n]*, )[\p{L}\w"#() ./,;|\t-]*\n|^[^\n]*[|│][^\n]*\n[ |:+├]*[-─]{2}|\([\w\s,`"[\]]*\)\s*(?:VALUES|FROM stdin)/iu;

function lineBefore(text: string, at: number): string {
  const before = text.slice(Math.max(0, at - 300), at);
  return plain(`\n${before.slice(before.lastIndexOf("\n") + 1)}`).slice(1);
}

/** With the lines above it, where the arguments of a call are one to a line. */
export function statementBefore(text: string, at: number): string {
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
export function tieToHeading(text: string, label: PlacedLabel, gap: string): Tie {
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
