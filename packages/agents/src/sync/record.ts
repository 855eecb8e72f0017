import { existsSync } from "node:fs";
import { join } from "node:path";
import { GimbalError } from "@opencode-gimbal/core";
import { digest, parseJson, tryReadText } from "@opencode-gimbal/files";
import * as z from "zod";
import type { Place } from "../model";

export const RECORD_FILE = ".gimbal/agents.lock.json";

const entry = z.object({
  path: z.string(),
  name: z.string().optional(),
  key: z.array(z.string()).min(1).optional(),
  hash: z.string(),
  /** Absent after `convert`, whose files `sync` never removes. */
  synced: z.object({ source: z.string(), from: z.string(), to: z.string() }).optional(),
});
const record = z.object({ written: z.array(entry) });

/** Something that was written, and may be replaced as long as it is unchanged. */
export type Entry = z.infer<typeof entry>;

export const idOf = ({ path, name, key }: Place) => JSON.stringify([path, name ?? key]);

/** Git may change line ends at a checkout, which is no edit. */
export function hashOf(content: string | Buffer): string {
  const plain = Buffer.from(content).toString("latin1").replaceAll("\r\n", "\n");
  return digest(Buffer.from(plain, "latin1"), 32);
}

export function readRecord(root: string): Entry[] {
  const file = join(root, RECORD_FILE);
  if (!existsSync(file)) return [];
  const { data } = record.safeParse(parseJson(tryReadText(file, 64 * 1024 * 1024) ?? ""));
  if (data) return data.written;
  const fix = "Restore it from git. Without it, files that were written earlier count as your own.";
  throw new GimbalError({ code: "agents-record", message: `${file} is damaged.`, fix });
}

/** One sorted line each, so that git can merge two branches' records. */
export function printRecord(entries: Iterable<Entry>): string {
  const lines = [...entries].map(
    ({ path, name, key, hash, synced }) => `    ${JSON.stringify({ path, name, key, hash, synced })}`,
  );
  return `{\n  "written": [\n${lines.sort().join(",\n")}\n  ]\n}\n`;
}
