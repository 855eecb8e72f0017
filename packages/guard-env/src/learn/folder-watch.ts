import { sep } from "node:path";
import { setImmediate as yieldToHost } from "node:timers/promises";
import { listFolder, stampOf, statOf } from "./disk";

/** Other people's code, and caches. A file in one is still learnt when a tool names it. */
const SKIPPED = new Set([".git", "node_modules", "site-packages", "__pycache__", ".pnpm-store", ".cache"]);
const SLICE_MS = 8;

interface WatchOptions {
  root: string;
  mostFolders: number;
  onFile(path: string): void;
  signal?: AbortSignal;
}

/**
 * Returns a function that reports the files under `root`, nearest first, and says whether it reached them all.
 * A later call lists only the folders that changed. Links to folders are not followed.
 */
export function watchFolders({ root, mostFolders, onFile, signal }: WatchOptions): () => Promise<boolean> {
  let seen = new Map<string, { stamp: string | undefined; children: string[] }>();

  function list(folder: string): string[] {
    const children: string[] = [];
    for (const entry of listFolder(folder)) {
      const path = folder + sep + entry.name;
      if (!entry.isDirectory()) onFile(path);
      else if (!SKIPPED.has(entry.name)) children.push(path);
    }
    return children;
  }

  return async () => {
    const next: typeof seen = new Map();
    const queue = [root];
    let sliceStart = performance.now();
    for (const folder of queue) {
      if (next.size >= mostFolders || signal?.aborted) break;
      const stats = statOf(folder);
      const stamp = stats && stampOf(stats);
      const before = seen.get(folder);
      const state = stamp !== undefined && before?.stamp === stamp ? before : { stamp, children: list(folder) };
      next.set(folder, state);
      for (const child of state.children) queue.push(child);
      if (performance.now() - sliceStart > SLICE_MS) {
        await yieldToHost();
        sliceStart = performance.now();
      }
    }
    seen = next;
    return next.size === queue.length;
  };
}
