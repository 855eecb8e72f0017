import { digest } from "@opencode-gimbal/files";

export const LONGEST_SECRET = 8192;

/** Tells one secret from another without holding it. */
export function digestOf(secret: string): string {
  return digest(`gimbal\n${secret}`, 16);
}

/** A short key shows nothing of itself. */
export function mask(secret: string): string {
  return secret.length >= 20 ? `****${secret.slice(-4)}` : "****";
}

/** Why this cannot be sent as a key, worded to follow "the key". Checked early, since `fetch` would quote it. */
export function secretFault(secret: string): string | undefined {
  if (secret === "") return "is empty";
  if (secret.length > LONGEST_SECRET) return `is longer than ${LONGEST_SECRET} characters`;
  if (/[^\x21-\x7e]/.test(secret)) return "holds a space, a line break or a character outside ASCII";
  if (/^sk-ant-o[ar]t/.test(secret))
    return "is a Claude subscription token, which Anthropic's terms keep to its own apps";
  return undefined;
}
