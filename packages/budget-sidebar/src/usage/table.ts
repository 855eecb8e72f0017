import { type CliReport, printable, promptTokens } from "@opencode-gimbal/core";
import { bar, formatCount, formatExact, paint, table } from "@opencode-gimbal/files";
import { formatCost } from "../format";
import type { Totals } from "../totals/totals";
import { type Grouping, PERIODS } from "./groupings";
import { caveats, foldRows, relativeSizes, shortLabelOf, type Usage } from "./report";

const MOST_ROWS = 40;
const LABEL_WIDTH = 28;
const BAR_CELLS = 12;

export const FIGURE_HEADINGS = ["Requests", "Input", "Cached", "Output", "Cost"];

/** Input is all that was sent, and `Cached` the share of it that came from the cache. */
export function figureCells(totals: Totals): string[] {
  const sent = promptTokens(totals);
  return [
    formatExact(totals.requests),
    formatCount(sent),
    sent > 0 ? `${Math.round((100 * totals.cacheRead) / sent)}%` : "-",
    formatCount(totals.output + totals.reasoning),
    formatCost(totals),
  ];
}

export function toTable(
  usage: Usage,
  { by, notes, color }: { by: Grouping; notes: readonly CliReport[]; color: boolean },
): string {
  const period = `${usage.since} to ${usage.until}${printable(usage.only)}`;
  if (usage.total.requests === 0)
    return `No model requests from ${period}.${usage.hasEarlier ? " Try --since all." : ""}`;

  const rows = PERIODS.includes(by) ? usage.rows(by) : foldRows(usage.rows(by), MOST_ROWS);
  const [heading = "", ...body] = table(
    [
      [by.replace(/^./, (first) => first.toUpperCase()), ...FIGURE_HEADINGS],
      ...rows.map((row) => [shortLabelOf(row, by, LABEL_WIDTH), ...figureCells(row)]),
      ["Total", ...figureCells(usage.total)],
    ],
    (column) => column > 0,
  );
  // A note's first line is its finding. The page has the rest.
  const footer = [
    ...caveats(usage.total),
    ...notes.flatMap(({ lines, isAdvice }) => (isAdvice ? [] : lines.slice(0, 1))),
  ];
  return [
    `Usage from ${period}`,
    "",
    paint({ color }, "dim", heading),
    ...relativeSizes(rows).map((size, index) =>
      `${body[index]}  ${paint({ color }, "cyan", bar(size, BAR_CELLS))}`.trimEnd(),
    ),
    paint({ color }, "bold", body.at(-1) ?? ""),
    ...(footer.length > 0 ? ["", ...footer.map(printable)] : []),
  ].join("\n");
}
