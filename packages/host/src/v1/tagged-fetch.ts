import { processWide } from "../process-wide";
import type { Send, WireRequest } from "../wire/attempt";
import { readRequest, sender } from "../wire/send";

export const TAG_HEADER = "x-gimbal-step";

export type Handler = (request: WireRequest, send: Send, signal: AbortSignal) => Promise<Response>;

/**
 * The handlers of tagged requests, by tag. The first call wraps the global `fetch`, for all projects and copies:
 * it is the one place that sees the final request of every kind of login. Other requests pass untouched.
 */
export const taggedRequests = (): Map<string, Handler> => processWide("tagged-requests", wrapFetch);

function wrapFetch(): Map<string, Handler> {
  const handlers = new Map<string, Handler>();
  const real = globalThis.fetch;
  const wrapper: typeof fetch = async (input, init) => {
    const given = init?.headers ?? (input instanceof Request ? input.headers : undefined);
    const headers = given && new Headers(given);
    const handler = handlers.get(headers?.get(TAG_HEADER) ?? "");
    if (!headers || !handler) return real(input, init);

    const original = input instanceof Request ? input : undefined;
    const request =
      !original && typeof init?.body === "string"
        ? { url: String(input), headers, body: init.body }
        : await readRequest(new Request(input, init));
    // A signature covers the tag too.
    if (!headers.get("authorization")?.includes(TAG_HEADER)) request.headers.delete(TAG_HEADER);
    const signal = init?.signal ?? original?.signal ?? new AbortController().signal;
    return handler(request, sender(real, { method: original?.method, ...init }), signal);
  };
  globalThis.fetch = Object.assign(wrapper, real);
  return handlers;
}
