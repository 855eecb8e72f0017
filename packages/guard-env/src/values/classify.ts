import { isVague, keyKind } from "./key-names";
import { inlineEntries, jsonEntries } from "./nested-entries";
import type { Entry, Secret } from "./secret";
import { isOrdinary, isStandIn, looksRandom, seemsGenerated } from "./wording";

/** In a `secret-file`, a generated value is a secret whatever its key is called. Elsewhere it may be a hash or an id. */
export type Origin = "secret-file" | "settings";

const MOST_LAYERS = 3;
const LONGEST_PASSWORD = 200;
const PLAIN = /^(?:true|false|yes|no|on|off|null|none|nil|undefined|[01]|\d{1,4}\s?(?:ms|[smhd]))$/i;
const FILE_PATH =
  /^(?:~|\.{1,2}|[A-Za-z]:|(?=\/[a-z_-]*$|\/.*[/.]))[/\\][\w.@ /\\-]*$|^(?:%[\w.]+%)?[\w./-]+\.(?:json|pem|key|crt|p8|p12|jks|txt|ya?ml)$/;
const UNDER_A_VARIABLE = /^\$\{\w*(?:BIN|HOME|DIR|ROOT|PATH|PWD)\}\/[\w./-]+$/;
const WITH_DEFAULT = /^\$\{\w+:?[-=]([^{}]+)\}$/;
/** A realm, a class, a host and port: words, with at most a number at the end. */
const NAME = /^[A-Za-z_./-]+(?:[:-]\d{1,5})?$/;
const CLOUD_RESOURCE = /^[a-z]{1,12}-[\da-f]{17}$/;
/** Under a key that says nothing, a long code is taken for a secret, unless it seems to name a model or a resource. */
const LONG_CODE = /^(?=.*\d)[\w-]{20,200}$|^\d{15,19}$/;
const NAMES_A_THING =
  /MODEL|LLM|DEPLOYMENT|PROJECT|QUEUE|TOPIC|TABLE|CLUSTER|NAMESPACE|STACK|INDEX|_ID | (?:claude|gpt|gemini|llama|mistral|deepseek|qwen|text-embedding)/i;
const URL_CREDENTIALS = /:\/\/([^\s:/@]{0,256})(?::((?:(?!,\w+:\/\/)\S){1,256}))?@([\w.-]{0,100})/g;
/** Go's MySQL driver and Oracle's write an address with no scheme. */
const DSN_CREDENTIALS = /(^[\w.-]+:(?=\S+@(?:tcp|unix)\()|:thin:\w+\/)(\S{1,256})@/;
/** `name=value` in a query or a connection string, and `--name value` among a program's options. */
const NAMED_PART = /(?<=^|[?&;, ])([\w.-]{1,60}=|--[\w-]{1,40} (?!-))["']?([^&;,\s="'](?:[^&;,\s]*[^&;,\s"'])?)/g;
const URL_START = /^[a-z][a-z\d+.:-]{0,40}:\/\//i;

const secret = (key: string, value: string): Secret[] =>
  !/[\p{L}\d]/u.test(value) || isStandIn(value) ? [] : [{ key, value, ordinary: isOrdinary(value) }];

/** The secrets in one value: all of it, parts of it such as a URL's password, or none. */
export function secretsIn({ key, value: written }: Entry, origin: Origin, depth = 0): Secret[] {
  const value = written.trim();
  const within = (entries: Entry[]) =>
    depth < MOST_LAYERS ? entries.flatMap((entry) => secretsIn(entry, origin, depth + 1)) : [];
  const byDefault = WITH_DEFAULT.exec(value)?.[1];
  if (byDefault) return within([{ key, value: byDefault }]);
  if (value === "" || PLAIN.test(value) || isStandIn(value) || value.includes("{{}}")) return [];
  const inner = depth < MOST_LAYERS ? jsonEntries(value, key) : undefined;
  if (inner) return within(inner);

  const decoded = fromBase64(value);
  const layers = decoded ? [{ key, value: decoded }] : inlineEntries(value, key);
  const parts = [...embeddedSecrets(key, value, origin), ...within(layers)];
  if (URL_START.test(value)) return parts;
  if (value.includes("PRIVATE KEY")) return withLines(key, value);
  const kind = keyKind(key);
  const isPath =
    UNDER_A_VARIABLE.test(value) || (FILE_PATH.test(value) && (!looksRandom(value) || /\.\w{1,5}$/.test(value)));
  if (isPath || kind === "setting") return parts;
  if (kind === "secret" && isVague(key) && NAME.test(value) && !looksRandom(value))
    return [{ key, value, ordinary: true }];
  // Stripe starts a secret with the id of what it unlocks.
  if (kind === "secret" && /._secret_.{16}/.test(value)) return secret(key, value.replace(/^.*_secret_/, ""));
  if (kind === "secret") return [...withLines(key, value), ...parts, ...piecesOf(key, value)];
  if (origin === "settings" || parts.length > 0 || value.includes("-----BEGIN")) return parts;
  if (CLOUD_RESOURCE.test(value) && !/^(?:key|sk|tok)/.test(value)) return [];
  if (LONG_CODE.test(value) && !NAMES_A_THING.test(`${key} ${value}`)) return secret(key, value);
  return (value.match(/\S{12,}/g) ?? []).filter(seemsGenerated).flatMap((word) => secret(key, word));
}

/** Kubernetes and Docker keep secrets in base64, and decoding one is a single command. */
function fromBase64(value: string): string | undefined {
  if (!/^[A-Za-z\d+/]{8,}={0,2}$/.test(value)) return undefined;
  const text = Buffer.from(value, "base64").toString();
  return /^[\t\n\r -~\p{L}]+$/u.test(text) ? text : undefined;
}

/** What is left when a shell, a loader or `cut` ends the value at a symbol, and the password of `user:password`. */
function piecesOf(key: string, value: string): Secret[] {
  if (value.length > LONGEST_PASSWORD || value.includes("\n")) return [];
  const pieces = [...value.split(/[\s&;|()<>$#=`]+/), /^[\w.@-]+:(.+)$/.exec(value)?.[1] ?? ""];
  const isTelling = (piece: string) => piece.length * 2 >= value.length || /\d[a-z]|[a-z]\d/i.test(piece);
  return pieces
    .filter((piece) => piece !== value && !isOrdinary(piece) && isTelling(piece))
    .flatMap((piece) => secret(key, piece));
}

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
      // Development databases often have one name for the user, the password and the project.
      const ordinary = part.ordinary || (before === `${text}:` && !looksRandom(text));
      found.push({ ...part, ordinary, around: [before, after] });
    }
  };
  for (const [, user = "", password, host] of value.includes("@") ? value.matchAll(URL_CREDENTIALS) : []) {
    // Digits and a slash after the colon are a port, as in http://host:80/@name.
    if (password && !/^\d+\//.test(password)) add(password, `${user}:`, `@${host}`);
    if (looksRandom(user)) add(user);
  }
  const [, account, dsnPassword] = (value.includes("@") && DSN_CREDENTIALS.exec(value)) || [];
  if (dsnPassword) add(dsnPassword, account, "@");
  for (const [, label = "", text = ""] of value.matchAll(NAMED_PART)) {
    const name = label.slice(0, -1);
    const isSecret = keyKind(name) === "secret" || /^(?:pwd|sig)$/i.test(name);
    if (isSecret && !PLAIN.test(text) && !FILE_PATH.test(text)) add(text, label);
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
