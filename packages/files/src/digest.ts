import { createHash } from "node:crypto";

/** The start of its SHA-256, in hexadecimal. */
export function digest(content: string | Uint8Array, length = 10): string {
  return createHash("sha256").update(content).digest("hex").slice(0, length);
}
