import { statSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { bestEffort } from "@opencode-gimbal/core";
import { digest, readBytes, realPathWithin } from "@opencode-gimbal/files";
import { changedAtMs } from "../places";

export const MOST_FILES = 12;
const MOST_MENTIONS = 200;
const LARGEST_HASHED_BYTES = 2 ** 20;
const RECORD = /^(.*?)(?:@([\da-f]{10}))?$/s;

export const pathOf = (record: string): string => RECORD.exec(record)?.[1] ?? record;

/** The words of a text that may be paths, such as `src/db.ts:12` and `Makefile`. */
export function pathsMentioned(text: string): string[] {
  const words = (text.match(/[\p{L}\p{N}_@./\\+-]{1,200}/gu) ?? []).map((word) => word.replace(/\.+$/, ""));
  const paths = words.filter((word) => /[./\\]|^[A-Z]\w+file$/.test(word));
  return [...new Set(paths.flatMap((path) => [path, path.replace(/^@/, "")]))].slice(0, MOST_MENTIONS);
}

/** Notes what each file holds now. Paths that are no file of the checkout are left out, and so are closed files. */
export function recordFiles(paths: readonly string[], checkout: string, isClosed: (path: string) => boolean): string[] {
  const files = new Set(paths.flatMap((path) => fileIn(checkout, path) ?? []));
  return [...files]
    .filter((file) => !isClosed(file))
    .slice(0, MOST_FILES)
    .map((file) => `${relative(checkout, file).replaceAll(sep, "/")}@${contentDigest(file)}`);
}

/** The files that are gone or hold something else. One with no digest, as a person writes it, goes by the time. */
export function changedFiles(note: { files: readonly string[]; path: string }, checkout: string): string[] {
  return note.files.slice(0, MOST_FILES).flatMap((record) => {
    const [, path = "", then] = RECORD.exec(record) ?? [];
    const file = fileIn(checkout, path);
    const isSame = file && (then ? contentDigest(file) === then : changedAtMs(file) <= changedAtMs(note.path));
    return isSame ? [] : [path];
  });
}

function fileIn(checkout: string, written: string): string | undefined {
  const path = resolve(checkout, written.replaceAll("\\", "/"));
  const isFile = bestEffort(() => statSync(path, { throwIfNoEntry: false })?.isFile());
  return isFile ? realPathWithin(checkout, path) : undefined;
}

/** The same whichever line endings a checkout has. A large file goes by its size. */
function contentDigest(file: string): string {
  const read = readBytes(file, LARGEST_HASHED_BYTES);
  if ("bytes" in read) return digest(read.bytes.toString("latin1").replaceAll("\r\n", "\n"));
  return digest(String(bestEffort(() => statSync(file).size)));
}
