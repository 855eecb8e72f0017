import { BYTES_PER_TOKEN, TOKENS_PER_IMAGE, type Tokens } from "@opencode-gimbal/core";

const STRIDE = 1000;
const BASE64_AT = /[A-Za-z\d+/]{200}/y;

/** The session's last request whose tokens a provider counted. */
export interface CountedPrompt {
  tokens: number;
  /** What `sizeOf` made of that request, if this process sent it. */
  size?: number;
  isCached: boolean;
}

/** A request's tokens, by its length. It looks at one place in each thousand characters, so any size is quick. */
export function sizeOf(body: string): number {
  let [attachments, encoded, wasEncoded] = [0, 0, false];
  for (let at = 0; at < body.length; at += STRIDE) {
    BASE64_AT.lastIndex = at;
    const isEncoded = BASE64_AT.test(body);
    if (isEncoded) encoded += Math.min(STRIDE, body.length - at);
    if (isEncoded && !wasEncoded) attachments++;
    wasEncoded = isEncoded;
  }
  // By bytes, since a letter outside ASCII is often a token of its own.
  return Math.ceil((Buffer.byteLength(body) - encoded) / BYTES_PER_TOKEN) + attachments * TOKENS_PER_IMAGE;
}

/**
 * The prompt of a request that no reply counted: the last count, and what has been added since. `size` is absent where
 * the request could not be read, and `contextTokens` is the conversation's size as last known.
 */
export function estimatePrompt(
  { size, contextTokens }: { size: number | undefined; contextTokens: number },
  last: CountedPrompt | undefined,
): Pick<Tokens, "input" | "cacheRead"> {
  // A smaller context has been compacted since, so the last count says nothing of it.
  if (!last || contextTokens < last.tokens) return { input: size ?? contextTokens, cacheRead: 0 };
  const growth = size === undefined || last.size === undefined ? 0 : size - last.size;
  const added = Math.max(growth, contextTokens - last.tokens);
  return last.isCached ? { input: added, cacheRead: last.tokens } : { input: added + last.tokens, cacheRead: 0 };
}
