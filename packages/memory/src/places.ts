import { readdirSync, rmSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { bestEffort } from "@opencode-gimbal/core";
import { dataFolder, digest, projectRoot, realPath, repositoryRoot } from "@opencode-gimbal/files";

export const SHARED_FOLDER = ".opencode/memory";

export interface Places {
  /** The main checkout. All its worktrees have the same private notes. */
  repository: string;
  checkout: string;
  /** The project's part of the data folder. */
  own: string;
  privateNotes: string;
  sharedNotes: string;
  conversations: string;
  /** Holds only what can be rebuilt. */
  indexes: string;
  /** Each checkout has its own, since it has its own shared notes. */
  notesIndex: string;
}

export const folderNameOf = (path: string): string => `${basename(path).slice(0, 40)}-${digest(path)}`;

/** Other checkouts build theirs again, without the words of a note that was forgotten. */
export function discardOtherIndexes({ indexes, notesIndex }: Places): void {
  for (const file of readdirSync(indexes).map((name) => join(indexes, name)))
    if (/notes\.db(-\w+)?$/.test(file) && !file.startsWith(notesIndex)) rmSync(file, { force: true });
}

export function placesOf(directory: string, env: NodeJS.ProcessEnv): Places {
  const repository = realPath(repositoryRoot(directory));
  const own = join(dataFolder(env), "memory", folderNameOf(repository));
  const checkout = realPath(projectRoot(directory));
  return {
    repository,
    checkout,
    own,
    privateNotes: join(own, "notes"),
    sharedNotes: join(checkout, SHARED_FOLDER),
    conversations: join(own, "conversations"),
    indexes: join(own, "index"),
    notesIndex: join(own, "index", checkout === repository ? "notes.db" : `${digest(checkout)}-notes.db`),
  };
}

/** 0 for a file that is not there. */
export const changedAtMs = (path: string): number => bestEffort(() => statSync(path).mtimeMs) ?? 0;

/** The Markdown files at any depth, without hidden ones. Links to folders are not followed. */
export function markdownIn(folder: string, onUnreadable?: (problem: string) => void): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      if (entry.name.startsWith(".")) return [];
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return markdownIn(path, onUnreadable);
      return /\.(?:md|markdown)$/i.test(entry.name) ? [path] : [];
    });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "ENOENT" && code !== "ENOTDIR")
      onUnreadable?.(`${folder} cannot be read (${code}), so it is skipped.`);
    return [];
  }
}
