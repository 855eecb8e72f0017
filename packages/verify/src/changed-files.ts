import { lstatSync } from "node:fs";
import { relative } from "node:path";
import { followTree, stampOf, tryGit } from "@opencode-gimbal/files";

/** By path, text that differs once the file has been written. */
export type Stamps = ReadonlyMap<string, string>;

export async function stampTree(root: string): Promise<Stamps> {
  const follower = followTree(root, { usesEvents: false });
  const { paths } = await follower.changes().finally(() => follower.close());
  const stamps = new Map<string, string>();
  for (const path of paths) {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (stats && !stats.isDirectory()) stamps.set(relative(root, path), stampOf(stats));
  }
  return stamps;
}

/** The files that were made, written or removed, less those that git ignores, such as a log or a build. */
export async function changedBetween(root: string, before: Stamps, after: Stamps): Promise<string[]> {
  const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
    (path) => before.get(path) !== after.get(path),
  );
  if (changed.length === 0) return [];
  const { stdout } = await tryGit({ directory: root, input: changed.join("\0") }, "check-ignore", "--stdin", "-z");
  const ignored = new Set(stdout.split("\0"));
  return changed.filter((path) => !ignored.has(path));
}
