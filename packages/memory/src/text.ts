import { printable } from "@opencode-gimbal/core";

/** At most `mostBytes` of UTF-8, with an ellipsis if anything is left out. */
export function shorten(text: string, mostBytes: number): string {
  if (Buffer.byteLength(text) <= mostBytes) return text;
  const start = Buffer.from(text.slice(0, mostBytes)).toString("utf8", 0, Math.max(0, mostBytes - 3));
  return `${start.replace(/\ufffd$/, "").trimEnd()}…`;
}

export function oneLine(text: string, mostBytes: number): string {
  return shorten(printable(text).replace(/\s+/g, " ").trim(), mostBytes);
}

export function today(): string {
  return new Date().toISOString().slice(0, 10);
}
