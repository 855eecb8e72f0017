import { rmSync } from "node:fs";
import { join } from "node:path";
import { replaceFile, tryReadText } from "@opencode-gimbal/files";
import { changedAtMs, markdownIn } from "../places";
import { oneLine, today } from "../text";

const MOST_CONVERSATIONS = 500;
const MOST_ENTRIES = 30;
const LARGEST_BYTES = 256 * 1024;
const LENGTHS = { Asked: 400, Answered: 700, Changed: 400, "Summed up": 4000 };

/** Text that has passed the filter. */
export type SummaryEntry = Partial<Record<keyof typeof LENGTHS, string>>;

/** Keeps a file for each conversation, with the start of each request and answer. No model writes it. */
export function addToSummary(folder: string, sessionId: string, entry: SummaryEntry): void {
  const lines = Object.entries(LENGTHS).flatMap(([label, length]) => {
    const text = oneLine(entry[label as keyof SummaryEntry] ?? "", length);
    return text === "" ? [] : [`${label}: ${text}`];
  });
  if (lines.length === 0) return;
  const file = join(folder, `${encodeURIComponent(sessionId)}.md`);
  const earlier = tryReadText(file, LARGEST_BYTES)?.trim().split("\n\n");
  // The heading and the first request say what it was about, and the newest entries how it ended.
  const blocks = [...(earlier ?? [`# Conversation of ${today()}`]), lines.join("\n")];
  blocks.splice(2, Math.max(0, blocks.length - MOST_ENTRIES));
  replaceFile(file, `${blocks.join("\n\n")}\n`, { mode: 0o600 });
  if (!earlier) removeOldest(markdownIn(folder));
}

function removeOldest(files: readonly string[]): void {
  if (files.length <= MOST_CONVERSATIONS) return;
  const newestFirst = files.map((file) => ({ file, atMs: changedAtMs(file) })).sort((a, b) => b.atMs - a.atMs);
  for (const { file } of newestFirst.slice(MOST_CONVERSATIONS)) rmSync(file, { force: true });
}
