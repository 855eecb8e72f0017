/** The low byte of each letter, at the same index. Loops read these several times faster than a string. */
export const lowBytes = (text: string): Buffer => Buffer.from(text, "latin1");

/** For reading several bytes at once. */
export const wordsOf = ({ buffer, byteOffset, length }: Buffer): DataView => new DataView(buffer, byteOffset, length);

/** By byte: 1 where it matches `letters`. */
export const tableOf = (letters: RegExp): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, code) => Number(letters.test(String.fromCharCode(code))));

/** Where the run of `table`'s letters that starts at `from` ends. */
export function runEnd(bytes: Uint8Array, table: Uint8Array, from: number): number {
  let end = from;
  while (end < bytes.length && table[bytes[end] as number] === 1) end++;
  return end;
}

/** Where the run of `table`'s letters that ends at `from` starts, looking no further back than `limit`. */
export function runStart(bytes: Uint8Array, table: Uint8Array, from: number, limit = 0): number {
  let start = from;
  while (start > limit && table[bytes[start - 1] as number] === 1) start--;
  return start;
}

/** How far `text` agrees with `value` on either side of `at`, which lines up with `offset` in the value. */
export function sharedStretch(text: string, at: number, value: string, offset: number): { start: number; end: number } {
  const origin = at - offset;
  let [start, end] = [at, at];
  while (text.charCodeAt(end) === value.charCodeAt(end - origin)) end++;
  while (text.charCodeAt(start - 1) === value.charCodeAt(start - 1 - origin)) start--;
  return { start, end };
}

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Like `matchAt`, but it builds no result. */
export function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

export function placesOf(sign: string, text: string): number[] {
  const places: number[] = [];
  for (let at = text.indexOf(sign); at >= 0; at = text.indexOf(sign, at + 1)) places.push(at);
  return places;
}
