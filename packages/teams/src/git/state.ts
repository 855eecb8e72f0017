// Questions to git about a checkout or a worktree. None of them changes anything.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { type GitPlace, git, tryGit } from "@opencode-gimbal/files";
import { gitIn } from "./environment";

const MOST_LISTED = 30;
/** By the file that git keeps meanwhile. */
const OPERATIONS = {
  "rebase-merge": "rebase",
  "rebase-apply": "rebase",
  CHERRY_PICK_HEAD: "cherry-pick",
  REVERT_HEAD: "revert",
  sequencer: "cherry-pick",
  BISECT_LOG: "bisect",
  MERGE_HEAD: "merge",
};

export async function succeeds(place: GitPlace, ...args: string[]): Promise<boolean> {
  return (await tryGit(place, ...args)).exitCode === 0;
}

export function isAncestor(directory: string, commit: string, descendant: string): Promise<boolean> {
  return succeeds(directory, "merge-base", "--is-ancestor", commit, descendant);
}

export function hasCommit(directory: string, name: string): Promise<boolean> {
  return succeeds(directory, "rev-parse", "--verify", "--quiet", `${name}^{commit}`);
}

/** Empty when HEAD is detached. */
export const branchOf = (directory: string): Promise<string> => git(directory, "branch", "--show-current");

export const headOf = (directory: string): Promise<string> => git(directory, "rev-parse", "HEAD");

export const isRepository = (folder: string): boolean => existsSync(join(folder, ".git"));

/** What git is in the middle of, if anything. */
export async function operationIn(directory: string): Promise<string | undefined> {
  const folder = await git(directory, "rev-parse", "--absolute-git-dir");
  return Object.entries(OPERATIONS).find(([name]) => existsSync(join(folder, name)))?.[1];
}

/** Runs a command that was given `-z`. */
export async function entriesOf(place: GitPlace, ...args: string[]): Promise<string[]> {
  return (await git(place, ...args)).split("\0").filter(Boolean);
}

/** What differs from the last commit, each with git's two letters. Changes inside a submodule are left out. */
export async function statusOf(tree: string, ...options: string[]): Promise<{ code: string; path: string }[]> {
  const format = ["--porcelain", "-z", "--no-renames", "--untracked-files=all", "--ignore-submodules=dirty"];
  const entries = await entriesOf(gitIn(tree), "status", ...format, ...options);
  return entries.map((entry) => ({ code: entry.slice(0, 2), path: entry.slice(3) }));
}

export async function indexOf(tree: string, ...options: string[]) {
  return (await entriesOf(tree, "ls-files", "--stage", "-z", ...options)).map((entry) => {
    const [mode, id = "", stage] = entry.split(/[ \t]/, 3);
    return { isSubmodule: mode === "160000", id, stage, path: entry.slice(entry.indexOf("\t") + 1) };
  });
}

export async function submodulesOf(tree: string): Promise<{ path: string; id: string }[]> {
  return (await indexOf(tree)).filter(({ isSubmodule }) => isSubmodule);
}

/** The options that let a commit be made where the user has told git no name. */
export async function identity(directory: string): Promise<string[]> {
  const isKnown = await succeeds(directory, "var", "GIT_COMMITTER_IDENT");
  return isKnown ? [] : ["-c", "user.name=Gimbal", "-c", "user.email=gimbal@localhost"];
}

export function list(files: readonly string[]): string {
  const more = files.length > MOST_LISTED ? ` and ${files.length - MOST_LISTED} more` : "";
  return files.slice(0, MOST_LISTED).join(", ") + more;
}
