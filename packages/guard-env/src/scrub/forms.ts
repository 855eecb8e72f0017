const hexOf = (letter: string, digits: number) => letter.charCodeAt(0).toString(16).padStart(digits, "0");
const jsonEscaped = (text: string) => JSON.stringify(text).slice(1, -1);
const unicodeEscaped = (text: string, letters: RegExp) => text.replace(letters, (letter) => `\\u${hexOf(letter, 4)}`);
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
/** Libraries disagree on the quotes. */
const QUOTE_ENTITIES = [
  ["&quot;", "&#39;"],
  ["&quot;", "&#x27;"],
  ["&quot;", "&#039;"],
  ["&quot;", "&apos;"],
  ["&#34;", "&#39;"],
  ['"', "'"],
];
const NOT_ASCII = /[\u0080-\u00ff]/g;

/** A value as it is, and as JSON, URLs, HTML, YAML, CSV, Compose, shells and debuggers escape it. */
export function escapedForms(value: string): string[] {
  if (/^[\w-]*$/.test(value)) return [value];
  const json = jsonEscaped(value);
  // The round trip replaces lone surrogates, on which encodeURIComponent throws.
  const whole = Buffer.from(value).toString();
  const url = encodeURIComponent(whole);
  const strictUrl = url.replace(/[!'()*]/g, (letter) => `%${hexOf(letter, 2).toUpperCase()}`);
  const html = value.replace(/[&<>]/g, (letter) => ENTITIES[letter] ?? letter);
  const bytes = Buffer.from(value).toString("latin1");
  const forms = [
    value,
    value.replaceAll("\n", "\r\n"),
    json,
    jsonEscaped(json),
    json.replaceAll("/", "\\/"),
    unicodeEscaped(json, /[\u0080-\uffff]/g),
    unicodeEscaped(json, /[<>&]/g),
    url,
    encodeURI(whole),
    strictUrl,
    strictUrl.replaceAll("%2F", "/"),
    strictUrl.replaceAll("%20", "+"),
    strictUrl.replace(/%../g, (escaped) => escaped.toLowerCase()),
    new URLSearchParams({ v: whole }).toString().slice(2),
    ...QUOTE_ENTITIES.map(([double = "", single = ""]) => html.replaceAll('"', double).replaceAll("'", single)),
    ...[..."'\"$%\\"].map((letter) => value.replaceAll(letter, () => letter + letter)),
    value.replace(/["$`\\]/g, "\\$&"),
    value.replace(/['\\]/g, "\\$&"),
    value.replace(/[^\w%+./:=@~#-]/g, "\\$&"),
    value.replaceAll("'", "'\\''"),
    value.replaceAll("'", `'"'"'`),
    bytes,
    ...[value, bytes].map((text) => text.replace(NOT_ASCII, (letter) => `\\x${hexOf(letter, 2)}`)),
    bytes.replace(NOT_ASCII, (letter) => `\\${letter.charCodeAt(0).toString(8)}`),
  ];
  return [...new Set(forms)];
}

/** Hex, and base64 at each of its three offsets, less the letters that depend on neighbouring bytes. */
export function encodedForms(bytes: Buffer): string[] {
  const base64 = [0, 1, 2].flatMap((offset) => {
    const shifted = Buffer.concat([Buffer.alloc(offset), bytes]);
    const [start, end] = [Math.ceil((offset * 4) / 3), Math.floor((shifted.length * 4) / 3)];
    return [shifted.toString("base64").slice(start, end), shifted.toString("base64url").slice(start, end)];
  });
  const hex = bytes.toString("hex");
  return [...base64, hex, hex.toUpperCase()];
}
