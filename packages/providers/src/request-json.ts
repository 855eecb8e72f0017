const LONGEST_REPLY = 16 * 1024 * 1024;

/** A reply that was not a success. It names no address, which can hold a credential. */
export class Refused extends Error {
  constructor(readonly status: number) {
    super(`it answered ${status}`);
  }
}

/** Redirects are not followed, so that the key goes to the configured host and no other. */
export async function requestJson(url: string, init: RequestInit): Promise<unknown> {
  const response = await fetch(url, { ...init, redirect: "manual" }).catch(() => {
    throw new Error(init.signal?.aborted ? "it did not answer in time" : "it could not be reached");
  });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Refused(response.status);
  }
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of response.body ?? []) {
    length += chunk.length;
    if (length > LONGEST_REPLY) throw new Error("its reply is over 16 MB");
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Error("its reply is not JSON");
  }
}
