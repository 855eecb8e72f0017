import { readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

const MOST_LINKS = 40;

/** Whether `path` is `folder` or lies below it, by their text. To follow links, pass both through `realPath`. */
export function isInside({ path, folder }: { path: string; folder: string }): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** Follows links as far as they go, also to a file that does not exist yet. */
export function realPath(path: string): string {
  return follow(path, 0);
}

/** Where `path`, which may start at `folder`, really is. Undefined if that is outside the folder. */
export function realPathWithin(folder: string, path: string): string | undefined {
  const real = realPath(resolve(folder, path));
  return isInside({ path: real, folder: realPath(folder) }) ? real : undefined;
}

function follow(path: string, links: number): string {
  try {
    return realpathSync.native(path);
  } catch {
    if (path === dirname(path) || links > MOST_LINKS) return path;
  }
  const folder = follow(dirname(path), links);
  const here = join(folder, basename(path));
  try {
    return follow(resolve(folder, readlinkSync(here)), links + 1);
  } catch {
    return here;
  }
}
