import { bestEffort } from "@opencode-gimbal/core";
import { parseMarkdown, splitMarkdown } from "@opencode-gimbal/files/front-matter";
import { Document, parseDocument } from "yaml";

export const LARGEST_NOTE_BYTES = 64 * 1024;

export interface NoteFile {
  id?: string;
  /** Such as `fix` or `correction`. */
  kind?: string;
  title?: string;
  description?: string;
  /** The day on which it was last saved. */
  saved?: string;
  /** Where it came from. */
  source?: string;
  /** `true` or `false`. Absent: it goes to every conversation if it reads as a rule. */
  pinned?: string;
  /** The text that it held before a near-duplicate, or the agent, replaced it. */
  was?: string;
  tags: string[];
  /** Each is a path in the project, and after an `@` the digest of what the file held then. */
  files: string[];
  text: string;
}

/** Any Markdown is a note. Front matter that cannot be read stays part of its text, so nothing is lost. */
export function parseNote(content: string): NoteFile {
  const { data, body } = read(content);
  const fields = new Map(Object.entries(data).map(([key, value]) => [key.toLowerCase(), value]));
  const one = (...keys: string[]) =>
    keys.map((key) => fields.get(key)).find((value): value is string => typeof value === "string" && value !== "");
  const list = (key: string) => {
    const value = fields.get(key);
    return (typeof value === "string" ? value.split(",") : Array.isArray(value) ? value : [])
      .flatMap((item) => (typeof item === "string" ? [item.trim()] : []))
      .filter(Boolean);
  };
  return {
    id: one("id"),
    kind: one("kind", "type"),
    title: one("title", "name", "topic"),
    description: one("description"),
    saved: one("saved"),
    source: one("source"),
    pinned: one("pinned"),
    tags: list("tags"),
    files: list("files"),
    text: body.replace(/\r\n?/g, "\n").trim(),
  };
}

/** With `earlier`, the content that it replaces, keys and comments that a person added are kept. */
export function formatNote({ text, ...fields }: NoteFile, earlier = ""): string {
  const options = { schema: "failsafe", logLevel: "silent" } as const;
  const { data } = read(earlier);
  const written = Object.keys(data).length > 0 && parseDocument(splitMarkdown(earlier).head ?? "", options);
  const header = written && written.errors.length === 0 ? written : new Document(data, options);
  for (const [key, value] of Object.entries(fields))
    if (value?.length) header.set(key, value);
    else if (value === "") header.delete(key);
  return `---\n${header.toString({ lineWidth: 0 })}---\n\n${text}\n`;
}

function read(content: string) {
  return bestEffort(() => parseMarkdown(content, { allText: true })) ?? { data: {}, body: content };
}
