import { readText, tryReadText, withPlainIndent } from "@opencode-gimbal/files";
import {
  createScanner,
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import type { Problem } from "./section";

const MAX_BYTES = 1024 * 1024;
const MAX_NESTING = 64;
const FIXES = {
  "not-a-file": "Replace it with one.",
  "too-large": "Remove what is not settings from it.",
  unreadable: "Check its permissions.",
};

export type KeyPath = readonly (string | number)[];
export type Position = { line: number; column: number };

export interface JsoncDocument {
  value: Record<string, unknown>;
  /** The file holds nothing, not even a comment. */
  isBlank?: boolean;
  /** Where the key at `path` is written. */
  locate(path: KeyPath): Position | undefined;
}

/** Reads a JSON object with comments and trailing commas. Undefined when there is no such file. */
export function readJsoncFile(file: string): JsoncDocument | { problem: Problem } | undefined {
  const read = readText(file, MAX_BYTES);
  if ("text" in read) return parseJsonc(read.text, file);
  return read.fault === "missing" ? undefined : { problem: { file, cause: `${read.cause}.`, fix: FIXES[read.fault] } };
}

/** What such a file sets: nothing, if it is missing or does not parse. */
export function readJsoncValues(file: string): Record<string, unknown> {
  const document = readJsoncFile(file);
  return document && "value" in document ? document.value : {};
}

/** What a file that does not parse holds. Empty when it cannot be read at all. */
export function readSource(file: string): string {
  return tryReadText(file, MAX_BYTES) ?? "";
}

export function parseJsonc(source: string, file: string): JsoncDocument | { problem: Problem } {
  const text = withPlainIndent(source);
  const refuse = (offset: number, cause: string, fix: string) => ({
    problem: { file, ...positionAt(text, offset), cause, fix },
  });
  const tooDeep = findExcessNesting(text);
  if (tooDeep !== undefined) return refuse(tooDeep, `nests deeper than ${MAX_NESTING} levels.`, "Flatten it.");

  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (error) return refuse(error.offset, `is not valid JSON: ${explain(error, text)}.`, "Correct that line.");
  if (tree && tree.type !== "object") return refuse(tree.offset, "does not hold an object.", "Wrap it in { }.");
  const repeated = tree && findRepeatedKey(tree);
  if (repeated) return refuse(repeated.offset, `sets "${repeated.value}" twice.`, "Merge the two, or remove one.");

  return {
    value: tree ? getNodeValue(tree) : {},
    isBlank: text.trim() === "",
    locate(path) {
      const node = tree && findNodeAtLocation(tree, [...path]);
      return node && positionAt(text, node.parent?.type === "property" ? node.parent.offset : node.offset);
    },
  };
}

function explain({ error, offset }: ParseError, text: string): string {
  if (text.includes("\0")) return "it holds zero bytes, so save it as UTF-8";
  if (/['\u2018\u2019\u201c\u201d]/.test(text.charAt(offset))) return 'strings take straight double quotes (")';
  if (text.charAt(offset) === "#") return "comments start with //";
  if (text.startsWith("```", offset)) return "a Markdown code fence (```) is not part of it";
  if (printParseErrorCode(error) === "InvalidSymbol")
    return "a word there is not a number, true or false, and has no double quotes";
  return printParseErrorCode(error)
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .toLowerCase();
}

/** The parser recurses, so depth is checked first, with the scanner, which does not. */
function findExcessNesting(text: string): number | undefined {
  const scanner = createScanner(text, true);
  const closers: string[] = [];
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const first = text.charAt(scanner.getTokenOffset());
    if (first === "{" || first === "[") closers.push(first === "{" ? "}" : "]");
    // The parser skips a bracket of the wrong kind, so that closes nothing here either.
    else if (first === closers.at(-1)) closers.pop();
    if (closers.length > MAX_NESTING) return scanner.getTokenOffset();
  }
  return undefined;
}

function findRepeatedKey(node: Node): Node | undefined {
  const seen = new Set<unknown>();
  for (const child of node.children ?? []) {
    const key = child.type === "property" ? child.children?.[0] : undefined;
    if (key && seen.has(key.value)) return key;
    seen.add(key?.value);
    const nested = findRepeatedKey(child);
    if (nested) return nested;
  }
  return undefined;
}

function positionAt(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
