import { isRecord } from "@opencode-gimbal/core";
import { FileFault } from "@opencode-gimbal/files";
import { type Document, fold } from "@opencode-gimbal/files/front-matter";
import type { Loss, Source } from "../model";

export type Data = Record<string, unknown>;

/** Hands out a document's values by type, and remembers which keys nobody asked for. Letter case and `-` or `_` are ignored. */
export class Fields {
  readonly body: string;
  readonly losses: Loss[] = [];
  readonly remarks: Source["remarks"];
  readonly #document: Document;
  readonly #unread = new Map<string, string>();

  constructor(document: Document) {
    this.#document = document;
    this.body = document.body;
    this.remarks = [...(document.remarks ?? [])];
    for (const key of Object.keys(document.data)) {
      if (this.#unread.has(fold(key))) throw this.fault(key, "is set twice. Remove one.");
      this.#unread.set(fold(key), key);
    }
  }

  fault(key: string, cause: string): FileFault {
    return new FileFault(`"${key}" ${cause}`, this.#lineOf(key));
  }

  remark(key: string, cause: string, rejected = false): void {
    this.remarks.push({ line: this.#lineOf(key), cause: `"${key}" ${cause}`, rejected });
  }

  peek(key: string): unknown {
    const written = this.#unread.get(fold(key));
    return written === undefined ? undefined : this.#document.data[written];
  }

  take(key: string): unknown {
    const value = this.peek(key);
    this.#unread.delete(fold(key));
    return value;
  }

  text(key: string): string | undefined {
    const value = this.take(key) ?? "";
    if (typeof value === "object") throw this.fault(key, "is not text. Put it in quotes.");
    return String(value).trim() || undefined;
  }

  number(key: string): number | undefined {
    const text = this.text(key);
    if (text !== undefined && !/^\d*\.?\d+$/.test(text))
      throw this.fault(key, "is not a number. Write it as 3 or 0.2.");
    return text === undefined ? undefined : Number(text);
  }

  count(key: string): number | undefined {
    const value = this.number(key);
    if (value === undefined || (Number.isSafeInteger(value) && value > 0)) return value;
    throw this.fault(key, "is not a count. Write a whole number above 0.");
  }

  flag(key: string): boolean | undefined {
    const word = this.choice(key, ["true", "false", "yes", "no", "on", "off"]);
    return word === undefined ? undefined : ["true", "yes", "on"].includes(word);
  }

  choice<Word extends string>(key: string, words: readonly Word[]): Word | undefined {
    const text = this.text(key);
    const word = words.find((candidate) => fold(candidate) === fold(text ?? ""));
    if (text !== undefined && !word) throw this.fault(key, `has an unknown value. Use one of ${words.join(", ")}.`);
    return word;
  }

  /** A list, or text with commas between the items. A key with no value is an empty list. */
  list(key: string): string[] | undefined {
    const value = this.take(key);
    if (value === undefined) return undefined;
    const items = [value ?? []].flat();
    if (!items.every((item) => typeof item === "string"))
      throw this.fault(key, "is not a list of names. Write [a, b].");
    return items.flatMap((item) => splitOutsideBrackets(item, /[,;\n]/));
  }

  strings(key: string): Record<string, string> {
    const value = this.take(key) ?? {};
    if (!isRecord(value) || Object.values(value).some((item) => typeof item === "object"))
      throw this.fault(key, "does not map names to text. Give each name one string.");
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, String(item)]));
  }

  rest(): Data {
    return Object.fromEntries([...this.#unread.values()].map((key) => [key, this.#document.data[key]]));
  }

  #lineOf(key: string): number | undefined {
    const { data, lineOf } = this.#document;
    return lineOf?.(key in data ? key : (Object.keys(data).find((written) => fold(written) === fold(key)) ?? key));
  }
}

/** Keeps `Bash(a, b)` and `*.{ts,js}` whole. */
export function splitOutsideBrackets(text: string, separator: RegExp): string[] {
  const items = [""];
  let depth = 0;
  for (const character of text) {
    if ("({".includes(character)) depth++;
    if (")}".includes(character)) depth--;
    if (depth <= 0 && separator.test(character)) items.push("");
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim().replace(/^["'“‘](.*)["'”’]$/, "$1")).filter(Boolean);
}

/** Leaves out the keys that have no value. */
export const present = (data: Data): Data =>
  Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined));
