import { lstatSync } from "node:fs";
import { setImmediate as yieldToHost } from "node:timers/promises";
import { bestEffort } from "@opencode-gimbal/core";
import { inSlices, stampOf } from "@opencode-gimbal/files";
import type { Clean } from "../filter";
import type { Reading, SearchIndex } from "./search-index";

/** Each commit adds a segment that FTS5 must merge later, so several slices share one. */
const FILES_PER_COMMIT = 40;

export interface Contents<Data> {
  list(): string[] | Promise<string[]>;
  /** Asked of each listed file at each update, since settings can close one that has not changed. */
  closedFiles(): (path: string) => boolean;
  cleaner(): Promise<Clean>;
  read(path: string, clean: Clean): Reading<Data>;
}

/** Equal stamps mean that the file has not changed. Undefined if it is not there. */
export function stampAt(path: string): string | undefined {
  return bestEffort(() => stampOf(lstatSync(path)));
}

/** Brings an index up to date with its files, in short slices. Returns how many it had to read. */
export async function updateIndex<Data>(index: SearchIndex<Data>, contents: Contents<Data>, signal: AbortSignal) {
  const writes: (() => void)[] = [];
  const pause = () => yieldToHost().then(() => signal.throwIfAborted());
  const commit = async () => {
    await pause();
    if (writes.length > 0) index.transaction(() => writes.splice(0).map((write) => write()));
  };

  await pause();
  index.closeIfReplaced();
  // Read before the listing, so that a file which another process adds meanwhile is not taken for a deleted one.
  const unseen = index.stamps();
  const paths = await contents.list();
  const isClosed = contents.closedFiles();
  let clean: Clean | undefined;
  let read = 0;
  const visit = async (path: string) => {
    if (writes.length >= FILES_PER_COMMIT) await commit();
    const stamp = stampAt(path);
    if (stamp === undefined || isClosed(path)) return;
    const isChanged = unseen.get(path) !== stamp;
    unseen.delete(path);
    if (!isChanged) return;
    clean ??= await contents.cleaner();
    const reading = contents.read(path, clean);
    writes.push(() => index.put(path, stamp, reading));
    read++;
  };
  await inSlices(paths, visit, signal);
  for (const path of unseen.keys()) {
    writes.push(() => index.remove(path));
    if (writes.length >= FILES_PER_COMMIT) await commit();
  }
  await commit();
  return read;
}
