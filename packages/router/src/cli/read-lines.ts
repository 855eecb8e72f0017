import { TextDecoder } from "node:util";
import { GimbalError } from "@opencode-gimbal/core";

/** The lines of a stream, as they arrive. Windows PowerShell writes UTF-16, which its byte order mark gives away. */
export async function* readLines(stream: AsyncIterable<Uint8Array | string>, maxChars: number): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let partial = "";
  for await (const chunk of stream) {
    const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    decoder ??= new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8");
    const [first = "", ...rest] = decoder.decode(bytes, { stream: true }).split("\n");
    partial += first;
    if (partial.length > maxChars) {
      const message = `A line of standard input is longer than ${maxChars / 2 ** 20} MB.`;
      throw new GimbalError({ code: "usage", message, fix: "Shorten the prompt." });
    }
    for (const piece of rest) {
      yield partial;
      partial = piece;
    }
  }
  if (partial) yield partial;
}
