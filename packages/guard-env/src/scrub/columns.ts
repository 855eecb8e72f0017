import { type Label, namesNoSecret } from "../values/key-names";
import { lineEnd, lineStart, MARGIN, matchAt, type Reader } from "./reading";

const LONGEST_HEADING = 600;
const LINE_MARGIN = new RegExp(MARGIN.replace(String.raw`|[\w.-]{1,60} +\| `, ""), "y");
/** One cell and what ends it, for each way to lay out a table. */
const LAYOUTS = [
  { sign: /[|│]/, cell: / *([^|│]*?) *(?:[|│]|$)/dg },
  { sign: /\S\t/, cell: /([^\t]*)(?:\t|$)/dg },
  { sign: /[\w"],[\w"]/, cell: /(?:"((?:[^"]|"")*)"|([^,]*))(?:,|$)/dg },
  { sign: /[\w"];[\w"]/, cell: /(?:"((?:[^"]|"")*)"|([^;]*))(?:;|$)/dg },
  { sign: /\w {2,}\w/, cell: / *(\S+(?: \S+)*)(?: {2,}| ?$)/dg },
];
const SQL_CELL = /\s*(?:N?'((?:[^'\\]|''|\\.)*)'|((?:[^,()']|\([^()]*\))*))\s*(?:,|$)/dg;
const SQL_ROW = /\s*,?\s*(?:\d+: )?\s*\(((?:'(?:[^'\\]|''|\\.)*'|[^()']|\([^()']*\))*)\)/dy;
const SQL_COLUMNS = /[\w\s,`"[\]]{0,600}\)\s*(?:\d+: )?(VALUES|FROM stdin;)/iy;
/** The rest of a heading, and what parts it from the next. Code has a space after its commas. */
const ENDS_CELL =
  /(?: [\w()]{1,12})?["`*\]]{0,2}(?:[,;]\S|(?:, [\w`"]+){0,60}\s*\)\s*(?:\d+: )?(?:VALUES|FROM)|,\r?\n|\t| *[|│]| {2}| ?\r?\n)/iy;
const HEADING = /^[\p{L}\w *#()/.-]{0,40}$/u;

/**
 * The values under the label, where it heads a column of CSV, of a printed table or of SQL's rows.
 * Returns where the table ends. No table starts before `tableEnd`, so that rows are not read again as headings.
 */
export function readColumn(
  reader: Reader,
  label: Label,
  at: number,
  labelEnd: number,
  table: { heading: number; end: number },
): void {
  const { text } = reader;
  if (!matchAt(ENDS_CELL, text, labelEnd)) return;
  const offerCell = (cells: Cell[], column: number) => {
    const cell = cells[column];
    if (cell) reader.offer(label, "assigned", cell.start, cell.value, false);
  };
  const sql = matchAt(SQL_COLUMNS, text, at);
  if (sql) {
    const column =
      (
        text
          .slice(Math.max(0, at - LONGEST_HEADING), at)
          .split("(")
          .at(-1) ?? ""
      ).split(",").length - 1;
    let end = at + sql[0].length;
    for (let row = matchAt(SQL_ROW, text, end); row; row = matchAt(SQL_ROW, text, end)) {
      end = SQL_ROW.lastIndex;
      offerCell(cellsOf(text, ...(row.indices?.[1] ?? [0, 0]), SQL_CELL), column);
    }
    if (sql[1]?.endsWith(";")) for (const cells of rows(text, end, /([^\t]*)(?:\t|$)/dg)) offerCell(cells, column);
    return;
  }

  const [start, end] = [lineStart(text, at, LONGEST_HEADING), lineEnd(text, at, LONGEST_HEADING)];
  if (start < table.end && start !== table.heading) return;
  const line = text.slice(start, end);
  if (line.length >= LONGEST_HEADING) return;
  const layout = LAYOUTS.find(({ sign }) => sign.test(line));
  const headings = layout ? cellsOf(text, afterMargin(text, start), end, layout.cell) : [];
  if (!layout || headings.length < 2 || !headings.every(({ value }) => HEADING.test(value)) || line.includes("`"))
    return;
  const column = headings.findLastIndex((cell) => cell.start <= at);
  if (namesNoSecret(headings[column]?.value ?? "")) return;
  table.heading = start;
  for (const cells of rows(text, end, layout.cell)) {
    if (Math.abs(cells.length - headings.length) > 1) break;
    table.end = cells[0]?.start ?? end;
    offerCell(cells, column);
  }
}

interface Cell {
  start: number;
  value: string;
}

const afterMargin = (text: string, start: number) => start + (matchAt(LINE_MARGIN, text, start)?.[0].length ?? 0);

/** The rows after the line that ends at `from`, less those that only draw a rule. */
function* rows(text: string, from: number, cell: RegExp): Generator<Cell[]> {
  for (let start = text.indexOf("\n", from) + 1; start > 0; start = text.indexOf("\n", start) + 1) {
    const [first, end] = [afterMargin(text, start), lineEnd(text, start)];
    if (/^[ |:+]*[-=─]{2}[^\w]*$/.test(text.slice(first, end))) continue;
    const cells = cellsOf(text, first, end, cell);
    if (cells.length < 2) return;
    yield cells;
  }
}

function cellsOf(text: string, start: number, end: number, cell: RegExp): Cell[] {
  const matches = [...text.slice(start, end).matchAll(cell)].filter(({ index }) => start + index < end);
  return matches.map((match) => {
    const [from = 0] = match.indices?.[1] ?? match.indices?.[2] ?? [];
    const written = match[1] ?? match[2] ?? "";
    const value = written.replace(/^`(.*)`$/, "$1");
    return { start: start + from + (written.length - value.length) / 2, value };
  });
}
