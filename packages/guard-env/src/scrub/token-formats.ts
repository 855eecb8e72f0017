import { keyKind } from "../values/key-names";
import { isStandIn, looksRandom } from "../values/wording";
import { runStart, tableOf, wordsOf } from "./letters";
import type { Finder, Span } from "./span";

/** By the name that the placeholder shows. Each alternative starts with two plain letters, captures nothing and is 20 or more long. */
const FORMATS = Object.entries({
  "anthropic-key": /sk-ant-[a-z]+\d\d-[\w-]{32,}/,
  "openrouter-key": /sk-or-v1-[\da-f]{32,}/,
  "openai-key": /sk-(?:proj|svcacct|admin)-[\w-]{32,}|sk-[A-Za-z\d]{32,}/,
  "github-token": /gh[pousr]_[A-Za-z\d]{30,}|github_pat_\w{40,}/,
  "gitlab-token": /gl(?:pat|dt|rt|ptt)-[\w-]{20,}/,
  "aws-key-id": /AKIA[A-Z\d]{16}\b|ASIA[A-Z\d]{16}\b/,
  "google-key": /AIza[\w-]{35}|GOCSPX-[\w-]{28}|ya29\.[\w-]{40,}/,
  "stripe-key": /sk_(?:live|test)_[A-Za-z\d]{20,}|rk_(?:live|test)_[A-Za-z\d]{20,}|whsec_[A-Za-z\d]{24,}/,
  "slack-token": /xox[abeprs]-[A-Za-z\d-]{20,}|xapp-\d-[A-Za-z\d-]{20,}/,
  "slack-webhook": /services\/T\w+\/B\w+\/\w{20,}/,
  "npm-token": /npm_[A-Za-z\d]{36}/,
  "pypi-token": /pypi-AgE[\w-]{50,}/,
  "huggingface-token": /hf_[A-Za-z\d]{34,}/,
  "groq-key": /gsk_[A-Za-z\d]{48,}/,
  "xai-key": /xai-[A-Za-z\d]{60,}/,
  "sendgrid-key": /SG\.[\w-]{22}\.[\w-]{43}/,
  "digitalocean-token": /do[opr]_v1_[\da-f]{64}/,
  "docker-token": /dckr_pat_[\w-]{24,}/,
  "shopify-token": /shp(?:at|ca|pa|ss)_[\da-f]{32}/,
  "vault-token": /hv[sb]\.[\w-]{24,}/,
  "age-key": /AGE-SECRET-KEY-1[A-Z\d]{58}/,
  jwt: /eyJ(?<![_-]eyJ)[\w-]{10,}\.eyJ[\w-]{10,}\.[\w-]{20,}/,
});

const SHORTEST_TOKEN = 20;
const ANY_FORMAT = new RegExp(FORMATS.map(([, { source }]) => `(${source})`).join("|"), "y");
const FIRST_TWO = new Set(
  FORMATS.flatMap(([, { source }]) => source.match(/(?<=^|\|)\w\w/g) ?? []).map((two) =>
    Buffer.from(two).readUInt16BE(),
  ),
);
const IN_WORD = tableOf(/[A-Za-z\d]/);
const AFTER_LABEL = tableOf(/[=:"' ]/);
const LABEL =
  /(?<=(?:\b([A-Z][A-Z\d_]{2,60})=|\b(aws_secret_access_key|SecretAccessKey)["']? ?[=:] ?|\b([Aa]uthorization)["']?: ["']?(?:Bearer|Basic|[Tt]oken) )["']?)/y;
const IN_TOKEN = tableOf(/[\w.+/-]/);
const QUIET_PAIRS = quietPairs();

/** By two bytes: 1 where both belong to a run, and no format starts at either. */
function quietPairs(): Uint8Array {
  const quiet = new Uint8Array(2 ** 16);
  const afterBreak = IN_TOKEN.slice();
  for (const pair of FIRST_TWO) afterBreak[pair >> 8] = 0;
  for (const [first, isInToken] of IN_TOKEN.entries())
    if (isInToken) quiet.set(IN_WORD[first] ? IN_TOKEN : afterBreak, first << 8);
  for (const pair of FIRST_TWO) quiet[pair] = 0;
  return quiet;
}

/** A long encoding is nearly all quiet pairs, so this loop is most of the time that it takes. */
function afterQuietPairs(words: DataView, from: number, quiet: Uint8Array): number {
  const last = words.byteLength - 2;
  let at = from;
  while (at <= last && quiet[words.getUint16(at)] === 1) at += 2;
  return at;
}

/** Documentation fills its examples with x, zeros or words. */
const isExample = (token: string) => /EXAMPLE|x{12}|0{12}/i.test(token) || /^[a-z_.-]+$/.test(token);

/** Finds secrets that no file declared: well-known tokens, private keys, and generated passwords in URLs. */
export const findUndeclared: Finder = (text, spans, bytes) => {
  for (const find of [findTokens, findPrivateKeys, findUrlPasswords]) find(text, spans, bytes);
};

/** Patterns are tried only inside long unbroken runs, which are found by looking at a fraction of the letters. */
const findTokens: Finder = (text, spans, bytes) => {
  const words = wordsOf(bytes);
  for (let start = 0; start + SHORTEST_TOKEN <= text.length; ) {
    const from = runStart(bytes, IN_TOKEN, start + SHORTEST_TOKEN, start);
    if (from > start) {
      start = from;
      continue;
    }
    const known = spans.length;
    // The n of an escaped line break is not part of the token after it.
    if (text[start] === "n" && text[start - 1] === "\\") start++;
    let end = afterQuietPairs(words, start, QUIET_PAIRS);
    while (end < bytes.length && IN_TOKEN[bytes[end] as number] === 1) {
      const startsWord = end === start || IN_WORD[bytes[end - 1] as number] === 0;
      const mayMatch = startsWord && end + SHORTEST_TOKEN <= bytes.length && FIRST_TWO.has(words.getUint16(end));
      end = afterQuietPairs(words, Math.max(end + 1, mayMatch ? matchFormat(text, end, spans) : 0), QUIET_PAIRS);
    }
    if (spans.length === known && AFTER_LABEL[bytes[start - 1] ?? 0]) matchLabelled(text, start, end, spans);
    start = end + 1;
  }
};

/** Returns where to go on from. */
function matchFormat(text: string, start: number, spans: Span[]): number {
  ANY_FORMAT.lastIndex = start;
  const match = ANY_FORMAT.exec(text);
  if (!match) return start;
  const [key = "token"] = FORMATS[match.findIndex((group, index) => index > 0 && group !== undefined) - 1] ?? [];
  if (!isExample(match[0])) spans.push({ start, end: ANY_FORMAT.lastIndex, key });
  return ANY_FORMAT.lastIndex;
}

/** A generated value after a name such as `API_SECRET=`. */
function matchLabelled(text: string, start: number, end: number, spans: Span[]): void {
  LABEL.lastIndex = start;
  const label = LABEL.exec(text);
  const key = label?.[1] ?? label?.[2] ?? label?.[3];
  if (!key || keyKind(key) !== "secret") return;
  const value = text.slice(start, end);
  if (!isExample(value) && looksRandom(value)) spans.push({ start, end, key });
}

const findPrivateKeys: Finder = (text, spans) => {
  // A search stops at each first letter, and encodings are full of P.
  if (!text.includes("-----")) return;
  const body = /(?: BLOCK)?-----((?:[^-]|-(?!----)){0,16000})/y;
  for (let at = text.indexOf("PRIVATE KEY"); at >= 0; at = text.indexOf("PRIVATE KEY", at + 1)) {
    if (!/BEGIN [A-Z\d ]*$/.test(text.slice(Math.max(0, at - 30), at))) continue;
    body.lastIndex = at + "PRIVATE KEY".length;
    const content = body.exec(text)?.[1] ?? "";
    const lines = [...content.matchAll(/(?<!\\)[A-Za-z\d+/]{40,}=*/g)];
    const [first, last] = [lines[0], lines.at(-1)];
    // Source code that merely mentions the header has no key right after it.
    if (!first || !last || first.index > 120) continue;
    const start = body.lastIndex - content.length;
    const isClosed = text.startsWith("-----END", body.lastIndex);
    const end = isClosed ? content.trimEnd().length : last.index + last[0].length;
    spans.push({ start: start + first.index, end: start + end, key: "private-key" });
  }
};

const findUrlPasswords: Finder = (text, spans) => {
  const credentials = /[^\s:/@"']{0,100}:([^\s/@"'<>{}$]{10,200})@/y;
  for (let at = text.indexOf("://"); at >= 0; at = text.indexOf("://", at + 3)) {
    credentials.lastIndex = at + 3;
    const password = credentials.exec(text)?.[1];
    if (!password || isStandIn(password) || isExample(password) || !looksRandom(password)) continue;
    const end = credentials.lastIndex - 1;
    spans.push({ start: end - password.length, end, key: "url-password" });
  }
};
