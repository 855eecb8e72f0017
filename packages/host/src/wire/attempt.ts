import { classifyFailure, type Failure, messageOf } from "@opencode-gimbal/core";
import { decodeText, readBody } from "@opencode-gimbal/files";
import { protocolOf } from "./protocols";
import { noteHeaders } from "./protocols/usage";
import { type Break, type ReaderOptions, ReplyReader } from "./reply-reader";
import type { LazyRequest } from "./request-parser";

const LONGEST_ERROR = 256 * 1024;
const ERROR_BODY_LIMIT_MS = 5000;

export interface WireRequest {
  url: string;
  headers: Headers;
  body: string | Uint8Array;
  redirect?: "manual";
  /** The body, parsed at most once for all who read it. */
  json?: LazyRequest;
}

export type Send = (request: WireRequest, signal: AbortSignal) => Promise<Response>;

/** A reply that has begun. `held` is what has been read of it. */
export interface Begun {
  response: Response;
  reader: ReplyReader;
  held: Uint8Array[];
}

export interface Failed {
  failure: Failure;
  /** What OpenCode would have got. Until this is called, or the reader is cancelled, the reply stays open. */
  replay(): Response;
  /** The reply as far as it came, if its status was a success. */
  reader?: ReplyReader;
}

interface AttemptOptions extends Omit<ReaderOptions, "isEvents"> {
  send: Send;
  signal: AbortSignal;
  /** How long the provider may take to send its headers. */
  headersMs?: number;
  firstTokenTimeoutMs: number | undefined;
  /** Read to the end, not only to the first token. */
  whole: boolean;
}

/** Sends a request, and holds the reply back until it has output to show, so that a failure before then leaves no trace. */
export async function sendOnce(request: WireRequest, options: AttemptOptions): Promise<Begun | Failed> {
  const { send, signal, whole } = options;
  const silence = new AbortController();
  const limit = (ms: number | undefined) => (ms === undefined ? undefined : setTimeout(() => silence.abort(), ms));
  const headersTimer = limit(options.headersMs);
  let timer = limit(options.firstTokenTimeoutMs);
  try {
    const response = await send(request, AbortSignal.any([signal, silence.signal]));
    clearTimeout(headersTimer);
    if (!response.ok || !response.body) {
      clearTimeout(timer);
      timer = limit(ERROR_BODY_LIMIT_MS);
      const text = await readError(response);
      signal.throwIfAborted();
      const { status, headers } = response;
      return { failure: replyFailure(status, headers, text), replay: () => copyOf(response, text || null) };
    }

    const isEvents = response.headers.get("content-type")?.includes("event-stream") === true;
    const protocol = isEvents || asksForStream(request) ? protocolOf(request.url, request.body) : undefined;
    const reader = new ReplyReader(response.body, protocol, { ...options, isEvents });
    const { progress } = reader;
    noteHeaders(progress, response.headers);
    const held: Uint8Array[] = [];
    while (whole || !(reader.shown || progress.finished)) {
      const bytes = await reader.next();
      if (!bytes) break;
      held.push(bytes);
      if (progress.started) clearTimeout(timer);
    }
    signal.throwIfAborted();
    if (silence.signal.aborted) return silent();
    const { broken } = reader;
    const begun = { response, reader, held };
    if (!broken || (reader.shown && !whole)) return begun;
    return { failure: breakFailure(broken, response.headers), replay: () => replayBreak(begun, broken), reader };
  } catch (error) {
    signal.throwIfAborted();
    if (silence.signal.aborted) return silent();
    const replay = () => {
      throw error;
    };
    return { failure: { kind: "server", retryAfterMs: null, source: "network", text: messageOf(error) }, replay };
  } finally {
    clearTimeout(headersTimer);
    clearTimeout(timer);
  }
}

const SOURCES = {
  malformed: "reply",
  cut: "network",
  stalled: "silence",
  unfinished: "unfinished",
  empty: "empty",
  repeating: "repeating",
} as const;

export function breakFailure(broken: Break, headers: Headers): Failure {
  if (broken.kind === "error-event") return replyFailure(200, headers, JSON.stringify(broken.body));
  return { kind: "server", retryAfterMs: null, source: SOURCES[broken.kind], text: `The stream was ${broken.kind}.` };
}

/** The body has been decoded, so the headers that describe its encoding no longer hold. */
export function copyOf({ status, statusText, headers: original }: Response, body: BodyInit | null): Response {
  const headers = new Headers(original);
  for (const name of ["content-encoding", "content-length"]) headers.delete(name);
  return new Response(body, { status, statusText, headers });
}

export function withBody(request: WireRequest, body: string): WireRequest {
  const headers = new Headers(request.headers);
  headers.delete("content-length");
  return { ...request, headers, body, json: undefined };
}

export function errorReply(status: number, message: string): Response {
  return Response.json({ type: "error", error: { type: "api_error", message } }, { status });
}

export function streamReply(events: BodyInit): Response {
  return new Response(events, { headers: { "content-type": "text/event-stream" } });
}

export function asksForStream({ url, body, headers }: WireRequest): boolean {
  if (url.includes("alt=sse") || headers.get("ai-language-model-streaming") === "true") return true;
  // It usually comes last, after megabytes of history.
  return typeof body !== "string" || [body.slice(-500), body].some((text) => /"stream":\s*true/.test(text));
}

type BodyInit = ConstructorParameters<typeof Response>[0];

function silent(): Failed {
  return {
    failure: { kind: "server", retryAfterMs: null, source: "silence", text: "" },
    replay: () => errorReply(504, "The model sent nothing in time."),
  };
}

function replayBreak({ response, reader, held }: Begun, broken: Break): Response {
  if (broken.kind === "stalled") {
    reader.cancel();
    return silent().replay();
  }
  if (broken.kind === "cut" && broken.error && !reader.shown) throw broken.error;
  async function* body() {
    yield* held;
    yield* reader.rest();
  }
  const chunks = body();
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { value } = await chunks.next();
      if (value) controller.enqueue(value);
      else controller.close();
    },
    cancel: () => reader.cancel(),
  });
  return copyOf(response, stream);
}

function replyFailure(status: number, headers: Headers, text: string): Failure {
  const isWaitInHeader = headers.has("retry-after") || headers.has("retry-after-ms");
  return {
    ...classifyFailure({ status, headers, body: text }, new Date()),
    source: "reply",
    status,
    text,
    isWaitInHeader,
  };
}

async function readError({ body }: Response): Promise<string> {
  async function* untilItBreaks() {
    try {
      yield* body ?? [];
    } catch {
      // What came before the break, and the status, say enough.
    }
  }
  return decodeText((await readBody(untilItBreaks(), LONGEST_ERROR)).bytes);
}
