import { existsSync, mkdirSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { dataFolder, digest, git, realPath, tryGit } from "@opencode-gimbal/files";
import type { Member } from "../record";
import type { Copying } from "./copy-files";
import { excludesFileOf } from "./environment";
import { type Runner, runIn, setUpTree } from "./set-up";
import { branchOf, hasCommit, headOf, isAncestor, isRepository, operationIn, statusOf, submodulesOf } from "./state";
import { filesLeftOut, recordSetUp, setUpRecordOf } from "./untracked-files";

export type Worktree = NonNullable<Member["worktree"]>;

/** Outside the checkout, whose tests and linters would find them, and outside Gimbal's folder, which the guard closes. */
export function worktreesFolder(checkout: string): string {
  const name = `${basename(checkout).slice(0, 40)}-${digest(checkout, 8)}`;
  const folder = join(dirname(dataFolder()), "gimbal-worktrees", name);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return realPath(folder);
}

/** Starts a branch at the checkout's last commit. A name that an earlier team used gets a number. */
export async function addWorktree(
  name: string,
  runner: Runner,
  allows?: Copying["allows"],
): Promise<{ worktree: Worktree; tooLarge: string[] }> {
  const { checkout, setupCommand } = runner;
  for (let number = 1; ; number++) {
    const label = number === 1 ? name : `${name}-${number}`;
    const [path, branch] = [join(worktreesFolder(checkout), label), `gimbal-team/${label}`];
    if (existsSync(path) || (await hasCommit(checkout, `refs/heads/${branch}`))) continue;
    const worktree = { path, branch, base: await branchOf(checkout), start: await headOf(checkout) };
    await git({ directory: checkout, timeoutMs: 0 }, "worktree", "add", "--quiet", "-b", branch, path, worktree.start);
    try {
      const tooLarge = await setUpTree({ checkout, tree: path, allows }, { withConfig: true });
      const failure = setupCommand && (await runIn(path, setupCommand, runner));
      if (failure) throw new Error(`${name} was not started, because teams.setupCommand ${failure}`);
      await recordSetUp(path);
      return { worktree, tooLarge };
    } catch (error) {
      await discardTree(checkout, path, branch);
      throw error;
    }
  }
}

/** For a tree that holds nobody's work. Git refuses to delete a branch that is not merged. */
export async function discardTree(checkout: string, path: string, branch?: string): Promise<void> {
  await tryGit({ directory: checkout, timeoutMs: 0 }, "worktree", "remove", "--force", path);
  if (existsSync(path)) return;
  for (const file of [excludesFileOf(path), setUpRecordOf(path)]) rmSync(file, { force: true });
  if (branch) await tryGit(checkout, "branch", "--delete", branch);
}

/** The work that a merge has yet to bring to the checkout, if any. */
export async function unmergedWork(checkout: string, { path, branch, base }: Worktree): Promise<string | undefined> {
  const tips = [`refs/heads/${branch}`, ...(existsSync(path) ? [await headOf(path)] : [])];
  for (const tip of tips) {
    if (!(await hasCommit(checkout, tip)) || (await isAncestor(checkout, tip, "HEAD"))) continue;
    if (!base || !(await isAncestor(checkout, tip, `refs/heads/${base}`))) return "commits that are not merged";
  }
  const [changed] = existsSync(path) ? await statusOf(path) : [];
  return changed && `files that are not committed, such as ${changed.path}`;
}

/** What removing the worktree and its branch would lose, if anything. */
export async function workAtRisk(checkout: string, worktree: Worktree): Promise<string | undefined> {
  const { path } = worktree;
  const unmerged = await unmergedWork(checkout, worktree);
  if (unmerged || !existsSync(path)) return unmerged;
  const [operation, [file]] = [await operationIn(path), await filesLeftOut(path)];
  if (operation) return `a ${operation} that is not finished`;
  if (file) return `files that are not committed, such as ${file}`;
  const submodule = await submoduleWithOwnCommits(path, checkout);
  return submodule && `commits that only its submodule ${submodule} holds`;
}

async function submoduleWithOwnCommits(tree: string, checkout: string): Promise<string | undefined> {
  for (const { path } of await submodulesOf(tree)) {
    const [own, original] = [join(tree, path), join(checkout, path)];
    if (!isRepository(own)) continue;
    const commits = await git(own, "rev-list", "--max-count=100", "--all", "HEAD", "--not", "--remotes");
    for (const commit of commits.split("\n").filter(Boolean)) {
      if (!isRepository(original) || !(await hasCommit(original, commit))) return path;
    }
    const inner = await submoduleWithOwnCommits(own, original);
    if (inner) return `${path}/${inner}`;
  }
  return undefined;
}

/** Removes a worktree and its branch, unless that would lose work. Returns what kept it. */
export async function removeWorktree(checkout: string, worktree: Worktree): Promise<string | undefined> {
  const atRisk = await workAtRisk(checkout, worktree);
  if (atRisk) return atRisk;
  await discardTree(checkout, worktree.path, worktree.branch);
  return existsSync(worktree.path) ? "something that git refuses to remove" : undefined;
}
