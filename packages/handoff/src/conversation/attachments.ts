import { isUtf8 } from "node:buffer";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { OutgoingMessage } from "@opencode-gimbal/core";
import { decodeText } from "@opencode-gimbal/files";

const LONGEST_INLINE_BYTES = 100_000;

/** What a model can look at, by its first bytes. A sender's name and type for a file prove nothing. */
const VIEWABLE = {
  "image/png": /^89504e47/,
  "image/jpeg": /^ffd8ff/,
  "image/gif": /^474946383[79]61/,
  "image/webp": /^52494646.{8}57454250/,
  "application/pdf": /^255044462d/,
};

export type Attachment = { file: NonNullable<OutgoingMessage["files"]>[number] } | { text: string };

/** A picture goes to the model as one, and short text as text. Anything else is saved for the agent's tools. */
export function attach(given: string, bytes: Buffer): Attachment {
  const name =
    given
      .replace(/[^\p{L}\p{N}._-]+/gu, "_")
      .replace(/^\.+/, "_")
      .slice(-60) || "file";
  const start = bytes.toString("hex", 0, 12);
  const [mime] = Object.entries(VIEWABLE).find(([, mark]) => mark.test(start)) ?? [];
  if (mime) return { file: { name, mime, url: `data:${mime};base64,${bytes.toString("base64")}` } };
  if (bytes.length <= LONGEST_INLINE_BYTES && isUtf8(bytes) && !bytes.includes(0)) {
    return { text: `I attached the file ${name}, which holds:\n${decodeText(bytes).replace(/^/gm, "> ")}` };
  }
  const path = join(mkdtempSync(join(tmpdir(), "gimbal-handoff-")), name);
  writeFileSync(path, bytes, { mode: 0o600 });
  return { text: `I attached a file, which is saved as ${path}` };
}
