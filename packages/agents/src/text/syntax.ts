import { readFileSync } from "node:fs";
import { parseJsonc } from "@opencode-gimbal/core";
import { FileFault, readText } from "@opencode-gimbal/files";
import { type Document, parseMarkdown, printMarkdown } from "@opencode-gimbal/files/front-matter";
import { parse, stringify, TomlError } from "smol-toml";
import { present } from "./fields";

export const LARGEST_FILE_BYTES = 4 * 1024 * 1024;

/** The text of a file, with plain line ends. */
export function loadText(file: string): string {
  const read = readText(file, LARGEST_FILE_BYTES);
  if ("fault" in read) throw new FileFault(`It ${read.cause}.`);
  const text = read.text.replace(/\r\n?/g, "\n");
  const garbled = text.search(/[\0\ufffd]/);
  // Published prompts do hold the replacement character, so it counts only if decoding put it there.
  if (garbled >= 0 && (text.includes("\0") || !readFileSync(file).includes("\ufffd")))
    throw new FileFault("It is not UTF-8 text. Save it as UTF-8.", text.slice(0, garbled).split("\n").length);
  return text;
}

export function parseFile(path: string, text: string): Document {
  if (/\.toml$/i.test(path)) return parseToml(text);
  if (!/\.jsonc?$/i.test(path)) return parseMarkdown(text);
  const parsed = parseJsonc(text, path);
  if ("problem" in parsed) throw new FileFault(`It ${parsed.problem.cause} ${parsed.problem.fix}`, parsed.problem.line);
  return { data: parsed.value, body: "", lineOf: (key) => parsed.locate([key])?.line };
}

export function printFile(path: string, document: Document): string {
  if (path.endsWith(".toml")) return `${stringify(present(document.data)).trimEnd()}\n`;
  // Cursor takes the rest of that line as it stands, with any quotes.
  if (path.endsWith(".mdc") && document.data.globs)
    return printMarkdown(document).replace(/^globs: "([^"\\]*)"$/m, "globs: $1");
  return path.endsWith(".json") ? `${JSON.stringify(document.data, null, 2)}\n` : printMarkdown(document);
}

function parseToml(text: string): Document {
  const lineOf = (key: string) =>
    text.split("\n").findIndex((line) => line.split("=")[0]?.trim() === key) + 1 || undefined;
  try {
    return { data: parse(text), body: "", lineOf };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of the message quotes the file.
    throw new FileFault(`${error.message.split("\n")[0]}. Correct that line.`, error.line);
  }
}
