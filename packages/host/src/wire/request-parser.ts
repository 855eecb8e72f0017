import type { Json } from "./protocols/protocol";

/** A member of a request, or one item of a member that is a list. It stays the same object while its text does. */
export interface Piece {
  key: string;
  isItem: boolean;
  value: unknown;
  /** Where it is in the latest body. */
  start: number;
  end: number;
}

export interface ParsedRequest {
  json: Json;
  pieces: readonly Piece[];
}

export interface LazyRequest {
  parsed(): ParsedRequest | undefined;
  /** Call it after changing what `parsed` gave. */
  forget(): void;
}

const STRUCTURE = /["{}[\],]/g;
const NOT_SPACE = /\S/g;

/** Parses one session's requests. Each repeats nearly all of the last, which is then compared and not parsed again. */
export class RequestParser {
  #body = "";
  #pieces = new Map<string, Piece[]>();

  /** Undefined unless the body is a JSON object. Whoever changes the result must call `forget`. */
  parse(body: string): ParsedRequest | undefined {
    try {
      return this.#parse(body);
    } catch {
      this.forget();
      return undefined;
    }
  }

  forget(): void {
    this.#body = "";
    this.#pieces = new Map();
  }

  #parse(body: string): ParsedRequest {
    let at = 0;
    const peek = () => {
      if (body.charCodeAt(at) <= 32) at = indexOf(NOT_SPACE, body, at);
      return body[at];
    };
    const take = (sign: string) => peek() === sign && ++at > 0;
    const expect = (sign: string) => {
      if (!take(sign)) throw new SyntaxError(`Expected ${sign}`);
    };
    const readPiece = (key: string, isItem: boolean, earlier: Piece | undefined): Piece => {
      peek();
      const start = at;
      at += earlier ? earlier.end - earlier.start : 0;
      const isSame =
        earlier?.isItem === isItem && body.slice(start, at) === this.#body.slice(earlier.start, earlier.end);
      if (isSame && ",]}".includes(body[at] ?? " ")) return Object.assign(earlier, { start, end: at });
      at = endOfValue(body, start);
      return { key, isItem, value: JSON.parse(body.slice(start, at)), start, end: at };
    };

    const byKey = new Map<string, Piece[]>();
    const members: [string, unknown][] = [];
    expect("{");
    do {
      peek();
      const key = JSON.parse(body.slice(at, endOfString(body, at)));
      at = endOfString(body, at);
      expect(":");
      if (byKey.has(key)) throw new SyntaxError("A key is there twice");
      const earlier = this.#pieces.get(key) ?? [];
      const pieces: Piece[] = [];
      const isList = take("[");
      if (!isList) pieces.push(readPiece(key, false, earlier[0]));
      else if (!take("]")) {
        do pieces.push(readPiece(key, true, earlier[pieces.length]));
        while (take(","));
        expect("]");
      }
      byKey.set(key, pieces);
      members.push([key, isList ? pieces.map(({ value }) => value) : pieces[0]?.value]);
    } while (take(","));
    expect("}");
    if (body.slice(at).trim() !== "") throw new SyntaxError("Text follows the object");

    this.#body = body;
    this.#pieces = byKey;
    return { json: Object.fromEntries(members), pieces: [...byKey.values()].flat() };
  }
}

function indexOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  if (!pattern.test(text)) throw new SyntaxError("The text ends too soon");
  return pattern.lastIndex - 1;
}

/** It only finds the end. `JSON.parse` judges what lies before it. */
function endOfValue(text: string, start: number): number {
  for (let at = start, depth = 0; ; at++) {
    at = indexOf(STRUCTURE, text, at);
    const sign = text[at];
    if (sign === '"') at = endOfString(text, at) - 1;
    else if (sign === "{" || sign === "[") depth++;
    else if (depth === 0) return at;
    else if (sign !== ",") depth--;
  }
}

function endOfString(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let slashes = 0;
    while (text[at - 1 - slashes] === "\\") slashes++;
    if (slashes % 2 === 0) return at + 1;
  }
  throw new SyntaxError("A string does not end");
}
