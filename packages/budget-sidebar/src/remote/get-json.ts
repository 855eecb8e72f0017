import { fetchThroughProxy, readBody } from "@opencode-gimbal/files";
import type { GetJson } from "./remote-budget";
import type { RemoteSource } from "./sources";

const LARGEST_REPLY_BYTES = 5_000_000;

/** Follows no redirect, and never repeats the runtime's error, which can quote a header. */
export function jsonGetter({ root, headers }: RemoteSource, signal: AbortSignal): GetJson {
  const get = async (path: string) => {
    const response = await fetchThroughProxy(root + path, { headers, signal });
    return { status: response.status, ...(await readBody(response.body, LARGEST_REPLY_BYTES)) };
  };
  return async (path) => {
    const { status, bytes, whole } = await get(path).catch(() => {
      throw new Error(signal.aborted ? "no answer" : "unreachable");
    });
    if (!whole) throw new Error("reply over 5 MB");
    try {
      return { status, body: JSON.parse(bytes.toString()) };
    } catch {
      return { status, body: undefined };
    }
  };
}
