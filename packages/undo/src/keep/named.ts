import { join, sep } from "node:path";
import { listFolder, sumBy } from "@opencode-gimbal/files";
import type { Journal } from "./journal";
import type { LeftOut } from "./left-out";
import { stateOnDisk } from "./state";

export const MOST_NAMED_FILES = 50_000;
const MOST_FILES_IF_USED = 2000;
const MOST_BYTES_IF_USED = 100e6;

/** The path and all below it, less installed packages. Undefined where that is over `most` files. */
export function treeAt(path: string, most: number): string[] | undefined {
  const [paths, folders] = [[path], [path]];
  for (const folder of folders) {
    for (const entry of listFolder(folder)) {
      if (entry.name === "node_modules") continue;
      if (paths.push(join(folder, entry.name)) > most) return undefined;
      if (entry.isDirectory()) folders.push(join(folder, entry.name));
    }
  }
  return paths;
}

/** Whether a folder is small enough to keep for a command that may well leave it alone. */
export function isSmall(folder: string): boolean {
  const paths = treeAt(folder, MOST_FILES_IF_USED);
  return paths !== undefined && sumBy(paths, (path) => stateOnDisk(path)?.size ?? 0) <= MOST_BYTES_IF_USED;
}

/** What is, or was, at paths that the followed tree does not cover. One that ends in a separator has its contents too. */
export function namedTrees(named: readonly string[], journal: Journal, leftOut: LeftOut): string[] {
  const paths = named.flatMap((path) =>
    path.endsWith(sep)
      ? [...(treeAt(path.slice(0, -1), MOST_NAMED_FILES) ?? []), ...journal.stamps(path).keys()]
      : [path],
  );
  return paths.filter((path) => !leftOut.isExcluded(path));
}
