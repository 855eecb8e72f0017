import { isRecord } from "@opencode-gimbal/core";
import { keyUnder } from "./key-names";
import type { Entry } from "./secret";

const MOST_NESTING = 32;
/** Smaller numbers are counts and ports. */
const SMALLEST_SECRET_NUMBER = 100_000;
const INLINE_MEMBER =
  /(?<=[{[,])\s{0,40}(?:["']?([\w.-]{1,100})["']? ?(?:=|: ) ?)?(?:"([^"]{1,8000})"|'([^']{1,8000})'|([^\s,{}[\]"']+)(?= ?[,}\]]))/g;

/** Each value in a JSON object or list, under its nearest key. Undefined for any other text. */
export function jsonEntries(text: string, outerKey: string): Entry[] | undefined {
  if (!/^\s*[{[]/.test(text)) return undefined;
  const flatten = (value: unknown, key: string, parent: string | undefined, depth: number): Entry[] => {
    if (typeof value === "string") return [{ key: keyUnder(parent, key), value }];
    if (typeof value === "number" && value >= SMALLEST_SECRET_NUMBER && /pass|pin$|secret$/i.test(key))
      return [{ key, value: String(value) }];
    if (depth > MOST_NESTING) return [];
    if (Array.isArray(value)) return value.flatMap((item) => flatten(item, key, parent, depth + 1));
    if (!isRecord(value)) return [];
    const nameOf = (name: string) => (name === "value" && typeof value.name === "string" ? value.name : name);
    // The outer key may be a file's name, which says nothing of any one value.
    const above = depth > 0 ? key : undefined;
    return Object.entries(value).flatMap(([name, item]) => flatten(item, nameOf(name), above, depth + 1));
  };
  try {
    return flatten(JSON.parse(text), outerKey, undefined, 0);
  } catch {
    return undefined;
  }
}

/** The members of a table or list that YAML or TOML writes on one line. */
export function inlineEntries(text: string, outerKey: string): Entry[] {
  if (!/^[{[].*[}\]]$/.test(text)) return [];
  return [...text.matchAll(INLINE_MEMBER)].map(([, key, double, single, bare]) => ({
    key: key ? keyUnder(outerKey, key) : outerKey,
    value: double ?? single ?? bare ?? "",
  }));
}
