import { fetchThroughProxy, type JsonReply, readBody, readJsonReply } from "@opencode-gimbal/files";
import type * as z from "zod";
import { ChannelFault, type FaultKind } from "./channel";

const TIMEOUT_MS = 10_000;
const DOWNLOAD_TIMEOUT_MS = 45_000;
const LARGEST_BYTES = 20 * 2 ** 20;

export interface Call {
  signal: AbortSignal;
  /** Absent: POST with `json`, else GET. */
  method?: string;
  json?: unknown;
  token?: string;
  headers?: Record<string, string>;
  /** How long the service may stay silent. */
  timeoutMs?: number;
}

/** Runs `read` on the reply. It may call `heard` to start the time limit anew. */
export async function request<Result>(
  url: string,
  { signal, json, token, headers, method = json === undefined ? "GET" : "POST", timeoutMs = TIMEOUT_MS }: Call,
  read: (response: Response, heard: () => void) => Promise<Result>,
): Promise<Result> {
  signal.throwIfAborted();
  const ending = new AbortController();
  const end = () => ending.abort();
  const timer = setTimeout(end, timeoutMs);
  signal.addEventListener("abort", end);
  try {
    const response = await fetchThroughProxy(url, {
      method,
      signal: ending.signal,
      body: json === undefined ? undefined : JSON.stringify(json),
      headers: {
        ...(json !== undefined && { "content-type": "application/json; charset=utf-8" }),
        ...(token !== undefined && { authorization: `Bearer ${token}` }),
        ...headers,
      },
    });
    return await read(response, () => timer.refresh());
  } catch (error) {
    if (error instanceof ChannelFault) throw error;
    // The error's own words can quote the address, and Telegram's holds the token.
    const { code = Object(Object(error).cause).code ?? "no connection" } = Object(error);
    const cause = ending.signal.aborted ? `no answer in ${timeoutMs / 1000} s` : code;
    throw new ChannelFault("down", `${new URL(url).host} cannot be reached (${cause}).`);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", end);
    end();
  }
}

export function call(url: string, options: Call): Promise<JsonReply> {
  return request(url, options, readJsonReply);
}

export function download(url: string, options: Call): Promise<Buffer> {
  return request(url, { ...options, timeoutMs: DOWNLOAD_TIMEOUT_MS }, async (response) => {
    if (!response.ok) throw faultOf(await readJsonReply(response));
    const { bytes, whole } = await readBody(response.body, LARGEST_BYTES);
    if (!whole) throw new ChannelFault("rejected", "It is larger than 20 MB.");
    return bytes;
  });
}

/** What the status means, unless the service's own words say more. */
export function faultOf(
  { status, headers }: JsonReply,
  { words, kind, waitSeconds }: { words?: string; kind?: FaultKind; waitSeconds?: number } = {},
): ChannelFault {
  const waitMs = (waitSeconds || Number(headers.get("retry-after"))) * 1000;
  const message = `The service answered ${status}${words ? ` (${words.slice(0, 200)})` : ""}.`;
  return new ChannelFault(kind ?? kindOf(status), message, waitMs > 0 ? waitMs : undefined);
}

function kindOf(status: number): FaultKind {
  if (status === 429) return "limited";
  if ([401, 403, 404, 409].includes(status)) return "refused";
  return status >= 400 && status < 500 && status !== 408 ? "rejected" : "down";
}

export function expectShape<Value>(shape: z.ZodType<Value>, value: unknown): Value {
  const parsed = shape.safeParse(value);
  if (parsed.success) return parsed.data;
  throw new ChannelFault("rejected", "The service's answer has an unknown form. Check apiUrl.");
}

export function withoutSlash(url: string): string {
  return url.replace(/\/+$/, "");
}
