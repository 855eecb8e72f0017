import { decodeText, readBody } from "./read";

const MOST_REPLY_BYTES = 20 * 2 ** 20;

/** Undefined if the text is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export interface JsonReply {
  status: number;
  headers: Headers;
  /** Undefined if it is not JSON. */
  body: unknown;
}

export async function readJsonReply({ status, headers, body }: Response): Promise<JsonReply> {
  const { bytes, whole } = await readBody(body, MOST_REPLY_BYTES);
  if (!whole) throw new Error("reply over 20 MB");
  return { status, headers, body: parseJson(decodeText(bytes)) };
}
