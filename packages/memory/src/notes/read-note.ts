import { lstatOf, readText } from "@opencode-gimbal/files";
import type { Clean } from "../filter";
import { splitPrivate } from "../private-text";
import { LARGEST_NOTE_BYTES, type NoteFile, parseNote } from "./note-file";

const LABELS = ["id", "kind", "title", "description", "saved", "source", "pinned"] as const;

/** Reads a note without its secrets. `problem` names the file, the cause and the fix. */
export function readNote(path: string, clean: Clean): NoteFile | { problem: string } {
  const skipped = (cause: string, fix: string) => ({ problem: clean(`${path} ${cause}, so it is skipped. ${fix}`) });
  // A cloned repository could point one at any file.
  if (lstatOf(path)?.isSymbolicLink()) return skipped("is a link", "Put the file itself there.");
  const read = readText(path, LARGEST_NOTE_BYTES);
  if ("fault" in read) return skipped(read.cause, read.fault === "too-large" ? "Split it." : "Make it readable.");
  if (read.text.includes("\0")) return skipped("is not text", "Save it as UTF-8.");
  return cleanNote(parseNote(splitPrivate(read.text).open), clean);
}

export function cleanNote(note: NoteFile, clean: Clean): NoteFile {
  const labels = Object.fromEntries(LABELS.map((key) => [key, note[key] && clean(note[key])]));
  return { ...labels, tags: note.tags.map(clean), files: note.files.map(clean), text: clean(note.text).trim() };
}
