import { printable } from "@opencode-gimbal/core";

/** Bold, dim and the text colours, which are all that commands paint with. None can hide text or move the cursor. */
const STYLE = String.raw`\x1b\[(?:[12]|22|3[1-69])m`;
const STYLE_OR_UNUSUAL = new RegExp(String.raw`(${STYLE})|[^\t\n -~]`, "g");

/**
 * Spells out each character that a terminal would act on, except for line feeds, tabs and, with `color`, styles.
 * The spelling is JSON's, so output that is JSON still reads as the same data.
 */
export function safeOutput(text: string, { color }: { color: boolean }): string {
  return text.replaceAll("\r\n", "\n").replace(STYLE_OR_UNUSUAL, (found, style) => {
    if (style ? color : printable(found) === found) return found;
    return `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}${found.slice(1)}`;
  });
}
