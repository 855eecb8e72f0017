import { isRecord } from "@opencode-gimbal/core";
import { keyKind } from "./key-names";
import type { Entry, Secret } from "./secret";
import { isOrdinary, isStandIn, looksRandom } from "./wording";

/** In a `secret-file`, a generated value is a secret whatever its key is called. Elsewhere it may be a hash or an id. */
export type Origin = "secret-file" | "settings";

const MOST_NESTING = 32;
const PLAIN = /^(?:true|false|yes|no|on|off|null|none|nil|undefined|[01]|\d{1,4}\s?(?:ms|[smhd]))$/i;
const FILE_PATH = /^(?:~|\.{1,2}|[A-Za-z]:)?[/\\][\w.@ /\\-]*$/;
/** Under a key that says nothing, a long code is taken for a secret, unless it seems to name a model or a resource. */
const LONG_CODE = /^(?=.*\d)[\w-]{20,200}$|^\d{15,19}$/;
const NAMES_A_THING =
  /MODEL|LLM|DEPLOYMENT|PROJECT|QUEUE|TOPIC|TABLE|CLUSTER|NAMESPACE|STACK|INDEX|_ID | (?:claude|gpt|gemini|llama|mistral|deepseek|qwen|text-embedding)/i;
const URL_CREDENTIALS = /:\/\/([^\s:/@]{0,256})(?::([^\s,]{1,256}))?@([\w.-]{0,100})/g;
const URL_START = /^[a-z][a-z\d+.:-]{0,40}:\/\//i;

const secret = (key: string, value: string): Secret[] =>
  value === "" || isStandIn(value) ? [] : [{ key, value, ordinary: isOrdinary(value) }];

/** The secrets in one value: all of it, parts of it such as a URL's password, or none. */
export function secretsIn({ key, value: written }: Entry, origin: Origin, depth = 0): Secret[] {
  const value = written.trim();
  if (value === "" || PLAIN.test(value) || isStandIn(value)) return [];
  const inner = depth < 2 ? jsonEntries(value, key) : undefined;
  if (inner) return inner.flatMap((entry) => secretsIn(entry, origin, depth + 1));

  const parts = embeddedSecrets(key, value, origin);
  if (URL_START.test(value)) return parts;
  if (value.includes("PRIVATE KEY")) return withLines(key, value);
  const kind = keyKind(key);
  const isPath = FILE_PATH.test(value) && (!looksRandom(value) || /\.\w{1,5}$/.test(value));
  if (isPath || kind === "setting") return parts;
  if (kind === "secret") return [...withLines(key, value), ...parts];
  if (origin === "settings" || parts.length > 0 || value.includes("-----BEGIN")) return parts;
  if (LONG_CODE.test(value) && !NAMES_A_THING.test(`${key} ${value}`)) return secret(key, value);
  return (value.match(/\S{12,}/g) ?? []).filter(seemsGenerated).flatMap((word) => secret(key, word));
}

const seemsGenerated = (word: string) =>
  looksRandom(word) ||
  /(?:\d[a-z]{1,3}){3}|(?:[a-z]\d{1,3}){3}/i.test(word) ||
  [/[a-z]/, /[A-Z]/, /\d/, /[!#%&*?^]/].every((kind) => kind.test(word));

/** Tools number, indent and filter lines, so each line must be known alone. */
function withLines(key: string, value: string): Secret[] {
  const lines = value.split(/\r?\n|\\n|,(?=\S{16})/).map((line) => line.trim());
  const telling = lines.filter((line) => line.length >= 8 && !line.startsWith("-----") && !isOrdinary(line));
  return [value, ...(lines.length > 1 ? telling : [])].flatMap((text) => secret(key, text));
}

function embeddedSecrets(key: string, value: string, origin: Origin): Secret[] {
  const found: Secret[] = [];
  const add = (text: string, before = "", after = "") => {
    for (const part of [text, percentDecoded(text)].flatMap((form) => secret(key, form))) {
      found.push({ ...part, around: [before, after] });
    }
  };
  for (const [, user = "", password, host] of value.includes("@") ? value.matchAll(URL_CREDENTIALS) : []) {
    // Digits and a slash after the colon are a port, as in http://host:80/@name.
    if (password && !/^\d+\//.test(password)) add(password, `${user}:`, `@${host}`);
    if (looksRandom(user)) add(user);
  }
  for (const [, name = "", text = ""] of value.matchAll(/(?:^|[?&;, ])([\w-]{1,40})=([^&;,\s=][^&;,\s]*)/g)) {
    const isSecret = keyKind(name) === "secret" || /^(?:pwd|sig)$/i.test(name);
    if (isSecret && !PLAIN.test(text)) add(text, `${name}=`);
  }
  const [, scheme, token] = /\b((?:Bearer|Basic)(?: |%20))([\w.~+/=-]{8,})/.exec(value) ?? [];
  if (token && !isOrdinary(token)) add(token, scheme);
  if (URL_START.test(value) && (origin === "secret-file" || /HOOK/i.test(key))) {
    for (const part of value.split(/[/?&=#]/).slice(3)) if (part.length >= 16 && looksRandom(part)) add(part);
  }
  return found;
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Each string in a JSON object or list, under its nearest key. Undefined for any other text. */
export function jsonEntries(text: string, outerKey: string): Entry[] | undefined {
  if (!/^\s*[{[]/.test(text)) return undefined;
  const flatten = (value: unknown, key: string, depth: number): Entry[] => {
    if (typeof value === "string") return [{ key, value }];
    if (depth > MOST_NESTING) return [];
    if (Array.isArray(value)) return value.flatMap((item) => flatten(item, key, depth + 1));
    return isRecord(value) ? Object.entries(value).flatMap(([name, item]) => flatten(item, name, depth + 1)) : [];
  };
  try {
    return flatten(JSON.parse(text), outerKey, 0);
  } catch {
    return undefined;
  }
}
