import { styleText } from "node:util";
import stringWidth from "fast-string-width";

/** At most `width` columns of a terminal, with an ellipsis where anything is left out. A path is known by its `end`. */
export function truncate(text: string, width: number, keep: "start" | "end" = "start"): string {
  if (text.length <= 4 * width && stringWidth(text) <= width) return text;
  const letters = keep === "start" ? [...text.slice(0, 4 * width)] : [...text.slice(-4 * width)].reverse();
  let room = width - 1;
  const kept: string[] = [];
  for (const letter of letters) {
    room -= stringWidth(letter);
    if (room < 0) break;
    kept.push(letter);
  }
  return keep === "start" ? `${kept.join("")}…` : `…${kept.reverse().join("")}`;
}

/** One line for each row, with the columns lined up. Those that `isRight` picks are aligned on the right. */
export function table(rows: readonly (readonly string[])[], isRight = (_column: number) => false): string[] {
  const widths: number[] = [];
  for (const cells of rows) {
    for (const [column, cell] of cells.entries()) widths[column] = Math.max(widths[column] ?? 0, stringWidth(cell));
  }
  const pad = (cell: string, column: number) => {
    const space = " ".repeat((widths[column] ?? 0) - stringWidth(cell));
    return isRight(column) ? space + cell : cell + space;
  };
  return rows.map((cells) => cells.map(pad).join("  ").trimEnd());
}

const EIGHTHS = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

/** A bar that fills `share` of so many cells. */
export function bar(share: number, cells: number): string {
  const eighths = Math.ceil(share * cells * 8);
  return "█".repeat(Math.floor(eighths / 8)) + EIGHTHS[eighths % 8];
}

/** `text` in a style, where the output has `color`. */
export function paint({ color }: { color: boolean }, style: Parameters<typeof styleText>[0], text: string): string {
  return color ? styleText(style, text, { validateStream: false }) : text;
}
