import { relative } from "node:path";
import { followTree, ignoredByGit, lstatOf, stampOf } from "@opencode-gimbal/files";

/** By path, text that differs once the file has been written. */
export type Stamps = ReadonlyMap<string, string>;

/** Follows a checkout's files, on the walk and the watches that undo and the guard use too. */
export function followFiles(root: string) {
  const tree = followTree(root);
  const stamps = new Map<string, string>();

  async function stampsNow(): Promise<Stamps> {
    const { paths, hasWrites } = await tree.changes();
    for (const path of new Set([...paths, ...(hasWrites ? [] : stamps.keys())])) {
      const stats = lstatOf(path);
      if (stats && !stats.isDirectory()) stamps.set(path, stampOf(stats));
      else stamps.delete(path);
    }
    return new Map(stamps);
  }

  /** The files that were made, written or removed, less those that git ignores, such as a log or a build. */
  async function changedSince({ stamps: before }: { stamps: Stamps }): Promise<string[]> {
    const after = await stampsNow();
    const paths = [...new Set([...before.keys(), ...after.keys()])];
    const changed = paths.filter((path) => before.get(path) !== after.get(path)).map((path) => relative(root, path));
    const ignored = await ignoredByGit({ directory: root }, changed);
    return changed.filter((path) => !ignored.has(path));
  }

  return { stampsNow, changedSince, close: tree.close };
}
