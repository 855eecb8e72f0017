import { classifyFailure, type Failure, messageOf } from "@opencode-gimbal/core";
import { protocolOf } from "./protocols";
import { type Break, ReplyReader } from "./reply-reader";

const LONGEST_ERROR = 256 * 1024;
const ERROR_BODY_LIMIT_MS = 5000;

export interface WireRequest {
  url: string;
  headers: Headers;
  body: string | Uint8Array;
  redirect?: "manual";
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
  /** What OpenCode would have got. */
  replay(): Response;
  /** The reply as far as it came, if it had begun. */
  reader?: ReplyReader;
}

interface AttemptOptions {
  send: Send;
  signal: AbortSignal;
  firstTokenTimeoutMs: number | undefined;
  /** Read to the end, not only to the first token. */
  whole: boolean;
}

/** Sends a request, and holds the reply back until its first token, so that a failure before it leaves no trace. */
export async function sendOnce(request: WireRequest, options: AttemptOptions): Promise<Begun | Failed> {
  const { send, signal, firstTokenTimeoutMs, whole } = options;
  const silence = new AbortController();
  let timer = firstTokenTimeoutMs === undefined ? undefined : setTimeout(() => silence.abort(), firstTokenTimeoutMs);
  const silent = (): Failed => ({
    failure: { kind: "server", retryAfterMs: null, source: "silence", text: "" },
    replay: () => errorReply(504, "The model sent nothing in time."),
  });
  try {
    const response = await send(request, AbortSignal.any([signal, silence.signal]));
    if (!response.ok || !response.body) {
      clearTimeout(timer);
      timer = setTimeout(() => silence.abort(), ERROR_BODY_LIMIT_MS);
      const text = await readError(response);
      signal.throwIfAborted();
      const { status, headers } = response;
      return { failure: replyFailure(status, headers, text), replay: () => copyOf(response, text || null) };
    }

    const reader = new ReplyReader(response.body, isStreamed(request, response) ? protocolOf(request.url) : undefined);
    const held: Uint8Array[] = [];
    while (whole || !(reader.progress.started || reader.progress.finished)) {
      const bytes = await reader.next();
      if (!bytes) break;
      held.push(bytes);
      if (reader.progress.started) clearTimeout(timer);
    }
    signal.throwIfAborted();
    if (silence.signal.aborted) return silent();
    const { broken } = reader;
    if (!broken || (reader.progress.started && !whole)) return { response, reader, held };
    reader.cancel();
    const replay = () => {
      if (broken.kind === "cut" && broken.error) throw broken.error;
      return copyOf(response, Buffer.concat([...held, Buffer.from(broken.raw)]));
    };
    return { failure: breakFailure(broken, response.headers), replay, reader };
  } catch (error) {
    signal.throwIfAborted();
    if (silence.signal.aborted) return silent();
    const replay = () => {
      throw error;
    };
    return { failure: { kind: "server", retryAfterMs: null, source: "network", text: messageOf(error) }, replay };
  } finally {
    clearTimeout(timer);
  }
}

export function breakFailure(broken: Break, headers: Headers): Failure {
  if (broken.kind === "error-event") return replyFailure(200, headers, JSON.stringify(broken.body));
  const source = broken.kind === "cut" ? "network" : "reply";
  return { kind: "server", retryAfterMs: null, source, text: `The stream was ${broken.kind}.` };
}

/** The body has been decoded, so the headers that describe its encoding no longer hold. */
export function copyOf({ status, statusText, headers: original }: Response, body: BodyInit | null): Response {
  const headers = new Headers(original);
  for (const name of ["content-encoding", "content-length"]) headers.delete(name);
  return new Response(body, { status, statusText, headers });
}

export function errorReply(status: number, message: string): Response {
  return Response.json({ type: "error", error: { type: "api_error", message } }, { status });
}

export function streamReply(events: string): Response {
  return new Response(events, { headers: { "content-type": "text/event-stream" } });
}

type BodyInit = ConstructorParameters<typeof Response>[0];

/** The body is searched only when the reply's type leaves doubt: a gateway can answer a stream with a JSON error. */
function isStreamed({ url, body }: WireRequest, { headers }: Response): boolean {
  if (headers.get("content-type")?.includes("event-stream") || url.includes("alt=sse")) return true;
  return typeof body !== "string" || /"stream":\s*true/.test(body);
}

function replyFailure(status: number, headers: Headers, text: string): Failure {
  return { ...classifyFailure({ status, headers, body: text }, new Date()), source: "reply", status, text };
}

async function readError({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  try {
    for await (const chunk of body ?? []) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > LONGEST_ERROR) break;
    }
  } catch {
    // The status says enough.
  }
  return Buffer.concat(chunks).toString();
}
