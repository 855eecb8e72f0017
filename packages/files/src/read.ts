import { readFileSync, statSync } from "node:fs";
import { legacyHookDecode } from "@exodus/bytes/encoding-lite.js";

/** Why a file was not read. `cause` completes a sentence that starts with the file's name. */
export interface ReadFault {
  fault: "missing" | "not-a-file" | "too-large" | "unreadable";
  cause: string;
}

/** Decodes by the WHATWG rule: the encoding that a byte order mark names, else UTF-8. */
export function decodeText(bytes: Uint8Array): string {
  return legacyHookDecode(bytes);
}

/** Reads a regular file of at most `mostBytes`. Nothing else is opened, since reading a pipe would hang. */
export function readBytes(file: string, mostBytes: number): { bytes: Buffer } | ReadFault {
  try {
    const stats = statSync(file);
    if (!stats.isFile()) return { fault: "not-a-file", cause: "is not a regular file" };
    if (stats.size > mostBytes) return { fault: "too-large", cause: `is larger than ${sizeOf(mostBytes)}` };
    return { bytes: readFileSync(file) };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return { fault: "missing", cause: "does not exist" };
    return { fault: "unreadable", cause: `cannot be read (${code})` };
  }
}

export function readText(file: string, mostBytes: number): { text: string } | ReadFault {
  const read = readBytes(file, mostBytes);
  return "fault" in read ? read : { text: decodeText(read.bytes) };
}

/** For a caller to whom it does not matter why a file cannot be read. */
export function tryReadText(file: string, mostBytes: number): string | undefined {
  const read = readText(file, mostBytes);
  return "text" in read ? read.text : undefined;
}

/** Reads a stream, such as a reply's body, and stops once it has passed `mostBytes`. `whole` is false then. */
export async function readBody(
  body: AsyncIterable<Uint8Array> | null,
  mostBytes: number,
): Promise<{ bytes: Buffer; whole: boolean }> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of body ?? []) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > mostBytes) break;
  }
  return { bytes: Buffer.concat(chunks).subarray(0, mostBytes), whole: length <= mostBytes };
}

function sizeOf(bytes: number): string {
  return bytes >= 2 ** 20 ? `${Math.round(bytes / 2 ** 20)} MB` : `${Math.round(bytes / 2 ** 10)} kB`;
}
