import { decodeStream } from "./encode";

/** The lines of a stream, as they arrive. One that is over `maxChars` throws. */
export async function* readLines(
  stream: AsyncIterable<Uint8Array | string>,
  maxChars: number,
  tooLong: () => Error,
): AsyncGenerator<string> {
  let partial = "";
  for await (const text of decodeStream(stream)) {
    const [first = "", ...rest] = text.split("\n");
    partial += first;
    if (partial.length > maxChars) throw tooLong();
    for (const piece of rest) {
      yield partial;
      partial = piece;
    }
  }
  if (partial) yield partial;
}
