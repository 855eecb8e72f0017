import { lstatSync, readlinkSync } from "node:fs";
import { stampOf } from "@opencode-gimbal/files";

/** What stands at a path, or what one of git's refs holds. */
export interface State {
  kind: "file" | "link" | "folder" | "ref";
  mode: number;
  size: number;
  stamp: string;
  /** For a file, the id of its copy, if there is one. For a link, its target. For a ref, its commit, or each stash. */
  content?: string;
  /** The copy is the repository's own object, which is kept by a hard link. */
  isBorrowed?: boolean;
  /** For git's index, a hash of what is staged. The file itself changes whenever git looks at the tree. */
  staged?: string;
}

/** An absent state means that there was nothing. */
export interface Change {
  /** An absolute path, or a ref's name. */
  path: string;
  before?: State;
  after?: State;
  /** The person may have had a hand in it. */
  isMixed?: boolean;
}

export const isRef = (path: string): boolean => path.startsWith("refs/");

export const pathsOf = (items: readonly { path: string }[]): string[] => items.map(({ path }) => path);

export function isSame(one: State | undefined, other: State | undefined): boolean {
  if (!one || !other) return one === other;
  if (one.staged && other.staged) return one.staged === other.staged;
  if (one.kind !== other.kind || one.mode !== other.mode) return false;
  return one.content !== undefined && other.content !== undefined
    ? one.content === other.content
    : one.stamp === other.stamp;
}

/** What is on disk, less a file's content. Sockets, pipes and devices count as nothing. */
export function stateOnDisk(path: string): (State & { changedAtMs: number }) | undefined {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    const state = { mode: stats.mode & 0o7777, size: stats.size, stamp: stampOf(stats), changedAtMs: stats.ctimeMs };
    if (stats.isDirectory()) return { ...state, kind: "folder", size: 0, stamp: `${state.mode}`, changedAtMs: 0 };
    if (stats.isSymbolicLink()) return { ...state, kind: "link", mode: 0, content: readlinkSync(path) };
    return stats.isFile() ? { ...state, kind: "file" } : undefined;
  } catch {
    return undefined;
  }
}
