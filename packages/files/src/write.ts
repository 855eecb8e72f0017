import { randomUUID } from "node:crypto";
import { chmodSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

interface ReplaceOptions {
  /** Absent: the mode that the file has. With 0o600, new folders are private too. */
  mode?: number;
  /** For a caller that holds a lock: with one fixed name, the next write clears what a killed one left behind. */
  draft?: string;
  /** False for a copy of what is safe elsewhere, which saves a wait for the disk. */
  flush?: boolean;
}

/**
 * A reader, or a crash, finds the old content or the new one and never a part. A link is replaced, not written through,
 * since a cloned repository could point one at any file. To keep a link, pass `realPath(file)`.
 */
export function replaceFile(file: string, content: string | Uint8Array, options: ReplaceOptions = {}): void {
  const { draft = join(dirname(file), `.${basename(file)}.${randomUUID()}`) } = options;
  const mode = options.mode ?? statSync(file, { throwIfNoEntry: false })?.mode;
  mkdirSync(dirname(file), { recursive: true, mode: options.mode === 0o600 ? 0o700 : undefined });
  try {
    rmSync(draft, { force: true });
    writeFileSync(draft, content, { mode, flag: "wx", flush: options.flush ?? true });
    // The umask may have taken bits away.
    if (mode !== undefined) chmodSync(draft, mode);
    renameOver(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Windows refuses for a moment while another process, such as a virus scanner, has the file open. */
function renameOver(draft: string, file: string, tries = process.platform === "win32" ? 20 : 1): void {
  try {
    renameSync(draft, file);
  } catch (error) {
    if (tries === 1) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    renameOver(draft, file, tries - 1);
  }
}
