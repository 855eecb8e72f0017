import { existsSync } from "node:fs";
import { join } from "node:path";
import { git, isInside, realPath, replaceFile } from "@opencode-gimbal/files";
import { entriesOf, hasBranch, isAncestor, succeeds } from "./git";
import type { Member } from "./record";

export type Worktree = NonNullable<Member["worktree"]>;

/** Ignored files that an install makes again. Any other may be somebody's work. */
const INSTALLED = /(^|\/)(node_modules\/|__pycache__\/|\.opencode\/(\.gitignore|package(-lock)?\.json|bun\.lockb?)$)/;

/** Worktrees need a commit to start from. */
export function canHaveWorktrees(checkout: string): Promise<boolean> {
  return succeeds(checkout, "rev-parse", "--verify", "--quiet", "HEAD^{commit}");
}

/** Inside the checkout, so that tools which look upwards for installed packages find the lead's. */
export function worktreesFolder(checkout: string): string {
  const folder = join(checkout, ".worktrees");
  if (!isInside({ path: realPath(folder), folder: realPath(checkout) })) {
    throw new Error(`${folder} is a link out of the project. Remove it.`);
  }
  if (!existsSync(join(folder, ".gitignore"))) replaceFile(join(folder, ".gitignore"), "*\n");
  return folder;
}

/** Starts a branch at the checkout's last commit. A name that an earlier team used gets a number. */
export async function addWorktree(checkout: string, name: string): Promise<Worktree> {
  const folder = worktreesFolder(checkout);
  for (let number = 1; ; number++) {
    const label = number === 1 ? name : `${name}-${number}`;
    const [path, branch] = [join(folder, label), `gimbal-team/${label}`];
    if (existsSync(path) || (await hasBranch(checkout, branch))) continue;
    await git(checkout, "worktree", "add", "--quiet", "-b", branch, path, "HEAD");
    return { path: realPath(path), branch };
  }
}

/** The paths that differ from the last commit, new files included. */
export async function uncommittedPaths(folder: string): Promise<string[]> {
  return (await statusOf(folder)).map((entry) => entry.slice(3));
}

/** What removing the worktree and its branch would lose, if anything. */
export async function workAtRisk(checkout: string, { path, branch }: Worktree): Promise<string | undefined> {
  const isMerged = (commit: string) => isAncestor(checkout, commit, "HEAD");
  if ((await hasBranch(checkout, branch)) && !(await isMerged(`refs/heads/${branch}`)))
    return "commits that are not merged";
  if (!existsSync(path)) return undefined;
  if (!(await isMerged(await git(path, "rev-parse", "HEAD")))) return "commits that are not merged";
  const entries = await statusOf(path, "--ignored=matching");
  const kept = entries.find((entry) => !(entry.startsWith("!!") && INSTALLED.test(entry.slice(3))));
  return kept && `files that are not committed, such as ${kept.slice(3)}`;
}

/** Removes a worktree and its branch, unless that would lose work. Returns what kept it. */
export async function removeWorktree(checkout: string, worktree: Worktree): Promise<string | undefined> {
  const atRisk = await workAtRisk(checkout, worktree);
  if (atRisk) return atRisk;
  // Git forgets a worktree whose folder is gone in the same way, and fails only if it never knew it.
  if (!(await succeeds(checkout, "worktree", "remove", worktree.path)) && existsSync(worktree.path)) {
    return "something that git refuses to remove";
  }
  await succeeds(checkout, "branch", "--delete", worktree.branch);
  return undefined;
}

async function statusOf(folder: string, ...options: string[]): Promise<string[]> {
  return entriesOf(
    await git(
      folder,
      "--no-optional-locks",
      "status",
      "--porcelain",
      "-z",
      "--no-renames",
      "--untracked-files=all",
      ...options,
    ),
  );
}
