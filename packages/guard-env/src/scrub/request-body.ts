import { isRecord } from "@opencode-gimbal/core";
import { parseJson } from "@opencode-gimbal/files";

type Change = (text: string) => string;

/** A provider verifies these, and made them itself. */
const SEALED_KEYS = new Set(["signature", "encrypted_content", "thoughtSignature", "thought_signature"]);
const MEDIA = /^(?:image\/(?!svg)|audio\/|video\/|application\/pdf)/;
const DATA_URL = /^data:([^;,]{0,100})(?:;[^;,]{1,100})*;base64,(?=[A-Za-z\d+/]*={0,2}$)/;

/**
 * Applies `change` to the strings of a JSON request. A body with nothing to change is returned byte for byte.
 * `seen` remembers what became of each message, so that the next request pays only for its new ones.
 */
export function changeStrings(
  body: string,
  change: Change,
  parsed: unknown = parseJson(body),
  seen = new WeakMap<object, unknown>(),
): string {
  if (parsed === undefined) return change(body);

  function inBase64(mediaType: string, data: string): string {
    if (MEDIA.test(mediaType)) return data;
    const text = Buffer.from(data, "base64").toString();
    const scrubbed = change(text);
    return scrubbed === text ? data : Buffer.from(scrubbed).toString("base64");
  }

  function inString(text: string, key: string, parent: Record<string, unknown>, depth: number): string {
    const isSigned = key === "thinking" && parent.type === "thinking" && Boolean(parent.signature);
    const isSealed = depth > 1 ? SEALED_KEYS.has(key) || parent.type === "redacted_thinking" : key === "model";
    if (isSigned || isSealed) return text;
    if (key === "arguments") return changeStrings(text, change);
    const mediaType = parent.type === "base64" ? parent.media_type : parent.mimeType;
    if (key === "data" && typeof mediaType === "string") return inBase64(mediaType, text);
    const [prefix, urlType = ""] = (text.startsWith("data:") && DATA_URL.exec(text)) || [];
    return prefix ? prefix + inBase64(urlType, text.slice(prefix.length)) : change(text);
  }

  /** What does not change is returned as it is, and the rest as a copy. */
  function visit(value: unknown, key: string, parent: Record<string, unknown>, depth: number): unknown {
    if (typeof value === "string") return inString(value, key, parent, depth);
    if (Array.isArray(value)) {
      const items = value.map((item) => visit(item, key, parent, depth + 1));
      return items.some((item, index) => item !== value[index]) ? items : value;
    }
    if (!isRecord(value)) return value;
    if (seen.has(value)) return seen.get(value);
    const members = Object.entries(value).map(([name, item]) => [name, visit(item, name, value, depth + 1)] as const);
    const result = members.some(([name, item]) => item !== value[name]) ? Object.fromEntries(members) : value;
    if (depth <= 2) seen.set(value, result);
    return result;
  }

  const result = visit(parsed, "", {}, 0);
  return result === parsed ? body : JSON.stringify(result);
}
