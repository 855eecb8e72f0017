import type { Send, WireRequest } from "./attempt";

const MOST_REDIRECTS = 5;

/** Sends with `fetch`. A request that carries one of our accounts follows redirects only within its own origin. */
export function sender(fetcher: typeof fetch, init: RequestInit): Send {
  return async ({ url, headers, body, redirect }, signal) => {
    const options = { ...init, headers, body, signal, ...(redirect && { redirect }) };
    let target = new URL(url);
    for (let hops = 0; ; hops++) {
      const response = await fetcher(target.href, options);
      const location = redirect && [307, 308].includes(response.status) ? response.headers.get("location") : null;
      const next = location === null ? undefined : new URL(location, target);
      if (!next || next.origin !== target.origin || hops === MOST_REDIRECTS) return response;
      await response.body?.cancel();
      target = next;
    }
  };
}

/** A compressed body stays bytes, which nothing changes. */
export async function readRequest(request: Request): Promise<WireRequest> {
  const { url, headers } = request;
  const body = headers.has("content-encoding") ? new Uint8Array(await request.arrayBuffer()) : await request.text();
  return { url, headers: new Headers(headers), body };
}
