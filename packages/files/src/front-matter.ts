import { isMap, parseDocument, stringify } from "yaml";
import { FileFault } from "./file-fault";
import { withPlainIndent } from "./spaces";

const LONGEST_FRONT_MATTER = 64 * 1024;
const OPENING = /^\s*(?:<!--(?:(?!-->)[\s\S])*-->\s*)*---[ \t]*(?:ya?ml)?\n/;
const CLOSING = /^(?:---+|\.\.\.)[ \t]*$/m;
const KEY = /^["']?([A-Za-z_$][\w$-]*)["']?[ \t]*:(?!\/\/)/;
export const TOOL_LIMIT =
  /^\s*((?:(?:dis)?allowed[-_]?)?tools|permissions?(?:[-_]?mode)?|read[-_]?only|sandbox_mode)\s*[:=]/i;
/** Keys whose value people write as free text, with colons, stars and brackets that YAML reads otherwise. */
const PROSE = new Set(["description", "name", "title", "argumenthint", "globs", "applyto", "paths", "model", "color"]);
/** Claude Code writes sample dialogues into descriptions. */
const DIALOGUE = /^(?:context|user|assistant|examples?|commentary)$/i;

type Data = Record<string, unknown>;

/** Keys and text, whichever syntax held them. */
export interface Document {
  data: Data;
  body: string;
  lineOf?(key: string): number | undefined;
  /** Mistakes that did not stop the reading. */
  remarks?: { line?: number; cause: string }[];
}

interface Entry {
  key: string;
  line: number;
  lines: string[];
}

export const fold = (key: string): string => key.toLowerCase().replace(/[-_ ]/g, "");

/** `head` is the front matter, if there is any, and starts on `firstLine`. */
export function splitMarkdown(written: string): { head?: string; firstLine: number; body: string } {
  const text = written.replace(/\r\n?/g, "\n");
  const opening = OPENING.exec(text)?.[0];
  if (opening === undefined) return { firstLine: 1, body: trimmed(text) };
  const firstLine = opening.split("\n").length;
  const rest = text.slice(opening.length);
  const closing = CLOSING.exec(rest);
  if (!closing) throw new FileFault("The front matter never ends. Close it with a line of ---.", firstLine - 1);
  if (closing.index > LONGEST_FRONT_MATTER)
    throw new FileFault("The front matter is larger than 64 kB. Move text below it.", firstLine);
  const head = plainIndentation(rest.slice(0, closing.index));
  return { head, firstLine, body: trimmed(rest.slice(closing.index + closing[0].length)) };
}

/** Reads front matter as people write it, which is often not YAML. With `allText`, `007` and `true` stay text. */
export function parseMarkdown(text: string, { allText = false } = {}): Document {
  const { head, firstLine, body } = splitMarkdown(text);
  if (head === undefined) return { data: {}, body };
  const entries = entriesOf(head, firstLine);
  const lineOf = (key: string) => entries.find((entry) => entry.key === key)?.line;
  const strict = parseYaml(head, allText);
  if ("data" in strict && entries.every(({ key, lines }) => key in strict.data && !isMisread(key, lines, strict.data)))
    return { data: strict.data, body, lineOf };

  const data = readLoosely(entries, firstLine, allText);
  // Cursor itself writes `globs: *.ts`.
  if ("data" in strict || /^globs: *\*/m.test(head)) return { data, body, lineOf };
  const cause = "The front matter is not valid YAML, and was read key by key. Put its text in quotes.";
  return { data, body, lineOf, remarks: [{ line: firstLine + strict.offset, cause }] };
}

export function printMarkdown({ data, body }: Document): string {
  // Some tools read YAML 1.1, to which a bare `no` is false.
  const options = { lineWidth: 0, aliasDuplicateObjects: false, compat: "yaml-1.1", singleQuote: false } as const;
  const head = Object.values(data).some((value) => value !== undefined) ? stringify(data, options) : "";
  return head || OPENING.test(body) ? `---\n${head}---\n\n${body}\n` : `${body}\n`;
}

const trimmed = (body: string) => body.replace(/^\s*\n/, "").trimEnd();

function plainIndentation(head: string): string {
  const spaced = withPlainIndent(head).replace(/^\t+/gm, (tabs) => "  ".repeat(tabs.length));
  const margin = /^( *)[^\s#]/m.exec(spaced)?.[1];
  return margin ? spaced.replace(new RegExp(`^${margin}`, "gm"), "") : spaced;
}

function parseYaml(text: string, allText: boolean): { data: Data } | { offset: number; cause: string } {
  try {
    const schema = allText ? "failsafe" : "core";
    const document = parseDocument(text, { schema, merge: true, prettyErrors: false, logLevel: "silent" });
    const [error] = [...document.errors, ...document.warnings];
    // The library's message can quote the file, which may hold a secret.
    const cause = error?.code.toLowerCase().replaceAll("_", " ") ?? "no key and value";
    const beforeError = text.slice(0, error?.pos[0] ?? 0).trimEnd();
    if (error || (document.contents && !isMap(document.contents)))
      return { offset: beforeError.split("\n").length - 1, cause };
    // An alias can make a value hold itself, which JSON refuses.
    return { data: JSON.parse(JSON.stringify(document.toJS() ?? {})) };
  } catch {
    return { offset: 0, cause: "an alias is unknown, or repeats itself without end" };
  }
}

/** Valid YAML that is not what was meant: `argument-hint: [file]`, `color: #ff0000`, `description: Fixes bug #12`. */
function isMisread(key: string, [first = ""]: string[], data: Data): boolean {
  const value = first.replace(KEY, "").trim();
  if (fold(key) === "color") return /^#[\da-f]{3,8}$/i.test(value);
  if (!["description", "argumenthint"].includes(fold(key))) return false;
  return (typeof data[key] === "object" && data[key] !== null) || /^[^"'|>#].* #\S/.test(value);
}

function entriesOf(head: string, firstLine: number): Entry[] {
  const entries: Entry[] = [];
  for (const [index, text] of head.split("\n").entries()) {
    const key = KEY.exec(text)?.[1];
    const last = entries.at(-1);
    const continues = key === undefined || (last && fold(last.key) === "description" && DIALOGUE.test(key));
    if (!continues) entries.push({ key, line: firstLine + index, lines: [text] });
    else if (last) last.lines.push(text);
    else if (!/^\s*(#|$)/.test(text) && !text.startsWith("{"))
      entries.push({ key: "", line: firstLine + index, lines: [text] });
  }
  return entries;
}

function readLoosely(entries: Entry[], firstLine: number, allText: boolean): Data {
  if (entries.length === 0) throw new FileFault('The front matter holds no keys. Write "key: value" lines.', firstLine);
  const data = new Map<string, unknown>();
  for (const entry of entries) {
    if (entry.key === "") throw new FileFault('This line has no key. Write it as "key: value".', entry.line);
    if (data.has(entry.key) && !allText) throw new FileFault(`"${entry.key}" is set twice. Remove one.`, entry.line);
    data.set(entry.key, valueOfEntry(entry, allText));
  }
  return Object.fromEntries(data);
}

function valueOfEntry({ key, line, lines }: Entry, allText: boolean): unknown {
  const written = lines.join("\n").replace(KEY, "");
  const parsed = parseYaml(`${key}: ${written}`, allText);
  if ("data" in parsed && Object.keys(parsed.data).length === 1 && !isMisread(key, lines, parsed.data))
    return parsed.data[key];
  if (written.trim() === "*") return "*";
  if (!PROSE.has(fold(key)) && !(allText && /^\s*[^\s"'[{]/.test(written))) {
    const { offset, cause } = "data" in parsed ? { offset: 1, cause: "a key out of place" } : parsed;
    throw new FileFault(
      `"${key}" is not valid YAML (${cause}). Check its quotes, brackets and indentation.`,
      line + offset,
    );
  }
  const swallowed = lines.findIndex((text) => TOOL_LIMIT.test(text));
  if (swallowed > 0)
    throw new FileFault(
      `A tool limit is indented, so it is part of "${key}". Move it to the margin.`,
      line + swallowed,
    );
  const kept = written.split("\n").filter((text) => !text.startsWith("#"));
  const text = kept
    .map((part) => part.trim())
    .join("\n")
    .trim();
  if (["globs", "paths", "applyto"].includes(fold(key))) return text.replace(/^- +/gm, "").replace(/^\[(.*)\]$/s, "$1");
  return text.replace(/^(["'])(.*)\1$/s, "$2");
}
