import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { dataFolder } from "@opencode-gimbal/core";
import writeFileAtomic from "write-file-atomic";

export interface TextFile {
  /** With its byte order mark, if it has one. */
  text: string;
  encode(text: string): Buffer;
}

/** Reads a file so that writing the same text back gives the same bytes. */
export function readTextFile(file: string): TextFile | undefined {
  if (!existsSync(file)) return undefined;
  const bytes = readFileSync(file);
  const [first, second] = bytes;
  if (bytes.length % 2 === 0 && ((first === 0xfe && second === 0xff) || first === 0)) {
    return {
      text: Buffer.from(bytes).swap16().toString("utf16le"),
      encode: (text) => Buffer.from(text, "utf16le").swap16(),
    };
  }
  const wide = (first === 0xff && second === 0xfe) || second === 0;
  const encoding = wide ? "utf16le" : Buffer.from(bytes.toString()).equals(bytes) ? "utf8" : "latin1";
  return { text: bytes.toString(encoding), encode: (text) => Buffer.from(text, encoding) };
}

/** Keeps the file's mode, and a symlink to it, also one whose target is yet to be made. */
export function writeThroughLinks(file: string, bytes: Buffer): void {
  let target = file;
  for (let hops = 0; hops < 40 && lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink(); hops++) {
    target = resolve(realpathSync(dirname(target)), readlinkSync(target));
  }
  mkdirSync(dirname(target), { recursive: true });
  writeFileAtomic.sync(target, "", {
    // Settings can come to hold keys, so a new file is the user's alone.
    ...(!existsSync(target) && { mode: 0o600 }),
    // The library's own write takes a short count for success, so a disk that fills up would cut the file.
    tmpfileCreated: (draft) => {
      // The draft of a read-only file is read-only too. The library sets its mode again afterwards.
      chmodSync(draft, 0o600);
      writeFileSync(draft, bytes);
    },
  });
}

export function deleteThroughLinks(file: string): void {
  if (existsSync(file)) rmSync(realpathSync(file));
}

/** Copies files to a new private folder. A config can hold keys, so no copy is left beside it or in a project. */
export function backUp(files: readonly string[], env: NodeJS.ProcessEnv): string | undefined {
  const present = files.filter(existsSync);
  if (present.length === 0) return undefined;
  const folder = join(dataFolder(env), "backups", new Date().toISOString().replaceAll(":", "-"));
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const file of present) {
    writeFileSync(join(folder, file.replace(/[\\/:]+/g, "_").slice(-200)), readFileSync(file), { mode: 0o600 });
  }
  return folder;
}
