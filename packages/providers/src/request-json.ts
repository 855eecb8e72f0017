import { fetchJson } from "@opencode-gimbal/files";

/** A reply that was not a success. It names no address, which can hold a credential. */
export class Refused extends Error {
  constructor(readonly status: number) {
    super(`it answered ${status}`);
  }
}

export async function requestJson(url: string, init: RequestInit): Promise<unknown> {
  const { status, body } = await fetchJson(url, init);
  if (status >= 300) throw new Refused(status);
  if (body === undefined) throw new Error("its reply is not JSON");
  return body;
}
