import { decodeText, fetchThroughProxy, readBody } from "@opencode-gimbal/files";

const LONGEST_REPLY = 16 * 1024 * 1024;

/** A reply that was not a success. It names no address, which can hold a credential. */
export class Refused extends Error {
  constructor(readonly status: number) {
    super(`it answered ${status}`);
  }
}

/** Redirects are not followed, so that the key goes to the configured host and no other. */
export async function requestJson(url: string, init: RequestInit): Promise<unknown> {
  const response = await fetchThroughProxy(url, init).catch(() => {
    throw new Error(init.signal?.aborted ? "it did not answer in time" : "it could not be reached");
  });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Refused(response.status);
  }
  const { bytes, whole } = await readBody(response.body, LONGEST_REPLY);
  if (!whole) throw new Error("its reply is over 16 MB");
  try {
    return JSON.parse(decodeText(bytes));
  } catch {
    throw new Error("its reply is not JSON");
  }
}
