import type { PanelLine, Tone } from "@opencode-gimbal/core";
import { truncate } from "@opencode-gimbal/files";
import { meter, toneOf } from "../format";

const WIDTH = 36;
const METER_CELLS = 10;

/** A label on the left, and a value against the right edge. */
export function labelled(label: string, value: string, tone: Tone = "normal"): PanelLine {
  const shown = truncate(value, WIDTH - Math.min(label.length, 12) - 1, "end");
  const room = WIDTH - shown.length;
  return [
    { text: truncate(label, room - 1, "end").padEnd(room), tone: "muted" },
    { text: shown, tone },
  ];
}

/** Like `labelled`, but a value that is too long goes on the lines below, uncut. */
export function labelledInFull(label: string, value: string, tone: Tone): PanelLine[] {
  if (label.length + value.length < WIDTH) return [labelled(label, value, tone)];
  const pieces = value.match(new RegExp(`\\S.{0,${WIDTH - 3}}(?=\\s|$)|\\S{${WIDTH - 2}}`, "gu")) ?? [];
  return [[{ text: label, tone: "muted" }], ...pieces.map((piece) => [{ text: `  ${piece}`, tone }])];
}

/** A bar, a figure beside it so that colour is never the only sign, and a note against the right edge. */
export function metered(share: number, figure: string, note: string): PanelLine {
  const { filled, empty } = meter(share, METER_CELLS);
  const room = WIDTH - METER_CELLS - figure.length - 1;
  return [
    { text: filled, tone: toneOf(share) },
    { text: empty, tone: "muted" },
    { text: ` ${figure}`, tone: toneOf(share) },
    { text: truncate(note, room - 1, "end").padStart(room), tone: "muted" },
  ];
}
