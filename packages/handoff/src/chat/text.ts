import type { Channel } from "../channels/channel";

type Space = Pick<Channel, "room" | "sizeOf">;

/** Joiners and selectors belong to emoji and to several scripts. */
const HIDDEN = /[^\P{Cc}\n\t]|[\p{Cs}\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff\u{e0000}-\u{e007f}]/gu;

/** Spells out what a screen would hide or reorder, so that nothing is approved unseen. */
export function visible(text: string): string {
  return text.replaceAll("\r\n", "\n").replace(HIDDEN, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

/** Parts that each fit, and that together are the text. Each ends at a paragraph, a line or a word where it can. */
export function split(text: string, space: Space): string[] {
  const parts: string[] = [];
  for (let start = 0; start < text.length; ) {
    const most = fitting(text.slice(start, start + space.room + 1), space);
    const clean = ["\n\n", "\n", " "]
      .map((gap) => most.lastIndexOf(gap) + gap.length)
      .find((end) => end > most.length / 2 + 2);
    const part = start + most.length < text.length ? most.slice(0, clean) : most;
    parts.push(part);
    start += part.length;
  }
  return parts;
}

/** One line, with an ellipsis where it was cut. */
export function shorten(text: string, room: number, sizeOf = (part: string) => part.length): string {
  const line = text.replace(/\s+/g, " ").trim();
  return sizeOf(line) <= room ? line : `${fitting(line, { room: room - sizeOf("…"), sizeOf })}…`;
}

/** The longest start that fits, and at least one character. */
function fitting(text: string, { room, sizeOf }: Space): string {
  let [size, end] = [0, 0];
  for (const character of text) {
    size += sizeOf(character);
    if (size > room && end > 0) break;
    end += character.length;
  }
  return text.slice(0, end);
}
