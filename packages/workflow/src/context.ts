import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { BYTES_PER_TOKEN, type Host, type Turn } from "@opencode-gimbal/core";
import { configFolders, expandHome, isInside, readText, realPathWithin } from "@opencode-gimbal/files";
import * as z from "zod";
import type { WorkflowSettings } from "./schema";

const LOCAL_FOLDER = ".opencode/context";
const MOST_BYTES = 4096 * 1024;
const RANGES = /^\s*\d+(\s*-\s*\d+)?(\s*,\s*\d+(\s*-\s*\d+)?)*\s*$/;

export const fileEntry = z.preprocess(
  (entry) => (typeof entry === "string" ? { path: entry } : entry),
  z.object({
    path: z.string().min(1),
    lines: z
      .preprocess(
        (lines) => (typeof lines === "number" ? String(lines) : lines),
        z.string().regex(RANGES, 'Write it as "10-50" or "1-20,80-95".').nullish(),
      )
      .optional(),
    reason: z.string().nullish(),
  }),
);
export type FileEntry = z.infer<typeof fileEntry>;

/** The configured folder, else the project's, else the global one. */
function findContextFolder(root: string, configured: string | undefined) {
  const named = configured && resolve(root, expandHome(configured));
  const global = configFolders().map((folder) => join(folder, "context"));
  return [named, join(root, LOCAL_FOLDER), ...global.reverse()].find((folder) => folder && existsSync(folder));
}

export interface Reader {
  root: string;
  settings: Pick<WorkflowSettings, "contextFolder" | "contextTokens">;
  host: Pick<Host, "refusesFile" | "redact">;
  turn: Turn;
}

/** The named files, in order, for as long as the budget lasts. One that is left out is named, with the reason. */
export async function gatherContext(entries: readonly FileEntry[], reader: Reader): Promise<string> {
  const folder = findContextFolder(reader.root, reader.settings.contextFolder);
  let room = Math.floor(reader.settings.contextTokens * BYTES_PER_TOKEN);
  const parts: string[] = [];
  for (const entry of new Map(entries.map((each) => [`${each.path}:${each.lines ?? ""}`, each])).values()) {
    const { path, lines, reason } = entry;
    const label = `${path}${lines ? `, lines ${lines}` : ""}${reason ? ` (${reason})` : ""}`;
    const text = await readEntry(entry, folder, reader);
    if (typeof text !== "string") {
      parts.push(`Left out: ${label} ${text.cause}.`);
    } else if (text.length > room) {
      parts.push(`Left out: ${label} does not fit in the budget. Read it if you need it.`);
    } else {
      room -= text.length;
      parts.push(`<file name=${JSON.stringify(label)}>\n${text.trimEnd()}\n</file>`);
    }
  }
  return reader.host.redact(parts.join("\n\n"));
}

async function readEntry({ path, lines }: FileEntry, folder: string | undefined, { root, host, turn }: Reader) {
  const written = path.replaceAll("\\", "/");
  const inFolder = folder && resolve(folder, written.replace(`${LOCAL_FOLDER}/`, ""));
  const candidates = written.startsWith(LOCAL_FOLDER)
    ? [inFolder, resolve(root, written)]
    : [resolve(root, written), inFolder];
  const found = candidates.find((file) => file && existsSync(file));
  if (!found) return { cause: "does not exist" };
  // A folder in the project is the project's to link elsewhere, so it opens nothing beyond the project.
  const allowed = folder && !isInside({ folder: root, path: folder }) ? [root, folder] : [root];
  const file = allowed.map((place) => realPathWithin(place, found)).find(Boolean);
  if (!file) return { cause: "is outside the project" };
  const holdsSecrets = /\.env($|\.(?!example$))/.test(basename(file)) || (await host.refusesFile(file, turn));
  if (holdsSecrets) return { cause: "may hold secrets" };
  const read = readText(file, MOST_BYTES);
  if ("fault" in read) return read;
  if (read.text.includes("\0")) return { cause: "is not text" };
  return lines ? pickLines(read.text, lines) : read.text;
}

function pickLines(text: string, ranges: string): string {
  const lines = text.split(/\r?\n/);
  const pick = (range: string) => {
    const ends = range.split("-").map(Number);
    return lines.slice(Math.max(0, Math.min(...ends) - 1), Math.max(...ends)).join("\n");
  };
  return ranges.split(",").map(pick).join("\n[…]\n");
}
