import { isRecord } from "@opencode-gimbal/core";
import { parseJson } from "@opencode-gimbal/files";
import { orLate } from "../runtime/deadline";
import type { StreamRules } from "../runtime/stream-rules";
import { asksForStream, streamReply, type WireRequest } from "./attempt";
import { KEEP_ALIVE } from "./event-splitter";
import { protocolOf } from "./protocols";

const USUAL_INTERVAL_MS = 10_000;
const HEADERS_MARGIN_MS = 5000;

/** Only into such a reply can Gimbal write keep-alives, and so take over OpenCode's time limits. */
export function canKeepAlive(request: WireRequest): boolean {
  return protocolOf(request.url, request.body) !== undefined && asksForStream(request);
}

/**
 * Holding a reply back, and sending it again, runs down OpenCode's limit for the headers. Shortly before that limit,
 * OpenCode gets an open stream instead, and the reply follows inside it.
 */
export async function holdOpen(request: WireRequest, rules: StreamRules, reply: Promise<Response>): Promise<Response> {
  const { headersMs } = rules;
  const inTime = await orLate(reply, headersMs && headersMs - Math.min(HEADERS_MARGIN_MS, headersMs / 3), undefined);
  if (inTime || !canKeepAlive(request)) return reply;

  const cancelled = new AbortController();
  async function* late() {
    const response = await reply;
    if (!response.ok) throw new Error(await describe(response));
    yield* response.body?.pipeThrough(new TransformStream<Uint8Array, Uint8Array>(), { signal: cancelled.signal }) ??
      [];
  }
  // Once the reply flows it keeps itself alive, and knows where an event ends.
  let isFlowing = false;
  const markFlowing = () => {
    isFlowing = true;
  };
  reply.then(markFlowing, markFlowing);
  return streamReply(keptAlive(late(), rules, { mayWrite: () => !isFlowing, cancel: () => cancelled.abort() }));
}

interface Handlers {
  /** Whether a keep-alive fits here. */
  mayWrite(): boolean;
  cancel(): void | Promise<void>;
}

/** A stream of `chunks`, with a comment whenever they keep OpenCode waiting. */
export function keptAlive(chunks: AsyncIterator<Uint8Array>, { silenceMs }: StreamRules, handlers: Handlers) {
  const intervalMs = Math.min(USUAL_INTERVAL_MS, (silenceMs ?? Number.POSITIVE_INFINITY) / 3);
  let isOpen = true;
  return new ReadableStream<Uint8Array>({
    async pull(stream) {
      const beat = () => isOpen && handlers.mayWrite() && stream.enqueue(Buffer.from(KEEP_ALIVE));
      const timer = setInterval(beat, intervalMs);
      try {
        let next = await chunks.next();
        while (!next.done && next.value.length === 0) next = await chunks.next();
        if (!isOpen) return;
        if (next.done) stream.close();
        else stream.enqueue(next.value);
      } finally {
        clearInterval(timer);
      }
    },
    cancel() {
      isOpen = false;
      return handlers.cancel();
    },
  });
}

/** The status is in the words, which is where OpenCode 1 looks to decide on a retry. */
async function describe(response: Response): Promise<string> {
  const text = await response.text();
  const body = parseJson(text);
  const message = isRecord(body) && isRecord(body.error) ? body.error.message : undefined;
  return `${typeof message === "string" ? message : text.slice(0, 1000)} (status ${response.status})`;
}
