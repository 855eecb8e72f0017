import { type JsonReply, readJsonReply } from "./json";
import { fetchThroughProxy } from "./proxy";

/** Follows no redirect. Its error never repeats the runtime's, which can quote an address or a header with a key. */
export async function fetchJson(url: string, init: RequestInit = {}): Promise<JsonReply> {
  const response = await fetchThroughProxy(url, init).catch(() => {
    throw new Error(init.signal?.aborted ? "no answer" : "unreachable");
  });
  return readJsonReply(response);
}
