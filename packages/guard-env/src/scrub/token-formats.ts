import { getOrSet } from "@opencode-gimbal/files";
import { isPatterned } from "../values/wording";
import { matchAt, placesOf } from "./letters";
import type { Finder, Span } from "./span";
import { TOKEN_FORMATS, UNPREFIXED_TOKENS } from "./token-table";

/** By their first two bytes, the formats that may start there. */
export const FORMATS = new Map<number, [key: string, pattern: RegExp][]>();
for (const [key, { source }] of Object.entries(TOKEN_FORMATS)) {
  for (const two of new Set(source.replace(/\(.*?\)/g, "").match(/(?<=^|\|)\w[\w-]/g)))
    getOrSet(FORMATS, Buffer.from(two).readUInt16BE(), () => []).push([key, new RegExp(source, "y")]);
}
const UNPREFIXED = new RegExp(
  `(${Object.values(UNPREFIXED_TOKENS)
    .map(({ source }) => source)
    .join(")|(")})`,
  "y",
);

/** Documentation fills its examples with x, zeros or words, and its JWTs with the subject 1234567890. */
const isExample = (token: string) =>
  /EXAMPLE|x{12}|0{12}|\.eyJzdWIiOiIxMjM0NTY3ODkw/i.test(token) ||
  /^(?:[a-z]{1,14}[_.-]?){1,2}(?:[_.-][a-z]{1,14})*$/.test(token) ||
  isPatterned(token.slice(-20));

function report(key: string, start: number, token: string, spans: Span[]): void {
  if (!isExample(token)) spans.push({ start, end: start + token.length, key });
}

/** Adds the vendor's token that starts at `start`, if one does. Returns where it ends. */
export function findToken(text: string, start: number, spans: Span[]): number {
  for (const [key, pattern] of FORMATS.get((text.charCodeAt(start) << 8) | text.charCodeAt(start + 1)) ?? []) {
    const token = matchAt(pattern, text, start)?.[0];
    if (token === undefined) continue;
    report(key, start, token, spans);
    return start + token.length;
  }
  return start;
}

export function findUnprefixedToken(text: string, start: number, spans: Span[]): void {
  const [token, ...groups] = matchAt(UNPREFIXED, text, start) ?? [];
  if (token) report(Object.keys(UNPREFIXED_TOKENS)[groups.indexOf(token)] ?? "token", start, token, spans);
}

const KEY_BODY = /(?<=BEGIN [A-Z\d ]{0,24})(PRIVATE KEY(?: BLOCK)?-----)((?:[^-]|-(?!----)){0,16000})(-----END)?/y;

export const findPrivateKeys: Finder = (text, spans) => {
  // A search stops at each first letter, and encodings are full of P.
  for (const at of text.includes("-----") ? placesOf("PRIVATE KEY", text) : []) {
    const [, header = "", body = "", footer] = matchAt(KEY_BODY, text, at) ?? [];
    const lines = [...body.matchAll(/(?<!\\)[A-Za-z\d+/]{40,}=*/g)];
    const [first, last] = [lines[0], lines.at(-1)];
    // Source code that merely mentions the header has no key right after it.
    if (!first || !last || first.index > 120) continue;
    const end = footer ? body.trimEnd().length : last.index + last[0].length;
    spans.push({ start: at + header.length + first.index, end: at + header.length + end, key: "private-key" });
  }
};
