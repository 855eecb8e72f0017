import { printable } from "@opencode-gimbal/core";
import { sumTotals } from "../totals/totals";
import type { Grouping } from "./groupings";
import { toFigures, type UsageRow } from "./report";

export function toCsv(by: Grouping, rows: readonly UsageRow[]): string {
  const titled = by === "conversation";
  const header = [by, ...(titled ? ["title"] : []), ...Object.keys(toFigures(sumTotals([])))];
  const lines = rows.map((row) => [
    textCell(row.key),
    ...(titled ? [textCell(row.title ?? "")] : []),
    ...Object.values(toFigures(row)).map((figure) => figure ?? "unpriced"),
  ]);
  return [header, ...lines].map((cells) => cells.join(",")).join("\n");
}

/** A leading apostrophe keeps a spreadsheet from running the cell as a formula. */
function textCell(text: string): string {
  const line = printable(text).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]/.test(line) ? `"${line.replaceAll('"', '""')}"` : line;
}
