import { randomUUID } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { decodeText } from "@opencode-gimbal/core";

/**
 * A reader, or a crash, finds the old text or the new one and never a part. Not write-file-atomic, which writes through
 * a link: a cloned repository could point a task's file at any file of the user's.
 */
export function replaceFile(file: string, text: string, mode?: number): void {
  const draft = join(dirname(file), `.${basename(file)}.${randomUUID()}`);
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(draft, text, {
      mode: mode ?? statSync(file, { throwIfNoEntry: false })?.mode,
      flag: "wx",
      flush: true,
    });
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** The text of a regular file, or why it cannot be had. */
export function readText(file: string, mostKilobytes: number): string | { cause: string } {
  try {
    const stats = statSync(file);
    if (!stats.isFile()) return { cause: "is not a regular file" };
    if (stats.size > mostKilobytes * 1024) return { cause: `is larger than ${mostKilobytes} kB` };
    return decodeText(readFileSync(file));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return { cause: code === "ENOENT" ? "does not exist" : `cannot be read (${code})` };
  }
}

/** Follows links as far as the path exists. */
export function realPath(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}

/** Faults of the file as a whole, which a parser would miss or misname. */
export function textFault(text: string): { line: number; cause: string; fix: string } | undefined {
  if (text.trim() === "") return { line: 1, cause: "is empty.", fix: "Fill it in, or remove it." };
  if (/^\s*```/.test(text)) return { line: 1, cause: "starts with a Markdown fence.", fix: "Remove the ``` lines." };
  const offset = text.indexOf("\ufffd");
  if (offset < 0) return undefined;
  return { line: text.slice(0, offset).split("\n").length, cause: "is not valid UTF-8.", fix: "Save it as UTF-8." };
}
