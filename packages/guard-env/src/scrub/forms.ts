const hexOf = (letter: string, digits: number) => letter.charCodeAt(0).toString(16).padStart(digits, "0");
const jsonEscaped = (text: string) => JSON.stringify(text).slice(1, -1);
const unicodeEscaped = (text: string, letters: RegExp) => text.replace(letters, (letter) => `\\u${hexOf(letter, 4)}`);
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** A value as it is, and as JSON, URLs, HTML, shells and debuggers escape it. */
export function escapedForms(value: string): string[] {
  if (/^[\w-]*$/.test(value)) return [value];
  const json = jsonEscaped(value);
  // The round trip replaces lone surrogates, on which encodeURIComponent throws.
  const whole = Buffer.from(value).toString();
  const url = encodeURIComponent(whole);
  const strictUrl = url.replace(/[!'()*]/g, (letter) => `%${hexOf(letter, 2).toUpperCase()}`);
  return [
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
    value.replace(/[&<>"']/g, (letter) => ENTITIES[letter] ?? letter),
    value.replace(/["$`\\]/g, "\\$&"),
    value.replace(/['\\]/g, "\\$&"),
    value.replace(/[^\w%+./:=@~#-]/g, "\\$&"),
    value.replaceAll("'", "'\\''"),
    Buffer.from(value).toString("latin1"),
  ];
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
