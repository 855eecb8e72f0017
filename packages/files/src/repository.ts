import { existsSync, type Stats, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { realPath } from "./boundaries";
import { gitNow } from "./git";
import { tryReadText } from "./read";
import { stampOf } from "./stamp";

/** By checkout. Git takes milliseconds to answer, and settings are looked up for each message. */
const roots = new Map<string, { stamp: string; root: string }>();

/** The root of the checkout that holds `directory`, else `directory`. */
export function projectRoot(directory: string): string {
  for (let folder = directory; ; folder = dirname(folder)) {
    if (existsSync(join(folder, ".git"))) return folder;
    if (folder === dirname(folder)) return directory;
  }
}

/** The folder that names the repository of `directory` in all its worktrees: its main checkout, or a bare one's own. */
export function repositoryRoot(directory: string): string {
  const checkout = projectRoot(directory);
  const marker = markerOf(checkout);
  if (!marker?.isFile()) return checkout;
  const stamp = `${stampOf(marker)} ${isKnownWorktree(checkout)}`;
  if (roots.get(checkout)?.stamp !== stamp) roots.set(checkout, { stamp, root: mainOf(checkout) ?? checkout });
  return roots.get(checkout)?.root ?? checkout;
}

/** Whether the repository that `checkout` names points back at it. Any downloaded folder can name a repository. */
export function isKnownWorktree(checkout: string): boolean {
  const ownFolder = pathIn(join(checkout, ".git"));
  const link = ownFolder && pathIn(join(ownFolder, "gitdir"));
  return link !== undefined && realPath(dirname(link)) === realPath(checkout);
}

/** Every checkout of the repository that holds `directory`: the main one, and its worktrees. */
export function checkoutsOf(directory: string): string[] {
  const main = repositoryRoot(directory);
  const hasNone = markerOf(main)?.isDirectory() && !existsSync(join(main, ".git", "worktrees"));
  const lines = hasNone ? [] : (ask(main, "worktree", "list", "--porcelain")?.split("\n") ?? []);
  const listed = lines.flatMap((line) => (line.startsWith("worktree ") ? resolve(line.slice(9)) : []));
  return [main, ...listed.slice(1).filter((checkout) => realPath(repositoryRoot(checkout)) === realPath(main))];
}

/** Undefined outside a repository, and on no branch. It is asked at each step, so git runs only where it must. */
export function branchOf(checkout: string): string | undefined {
  const marker = join(checkout, ".git");
  const head = tryReadText(join(pathIn(marker) ?? marker, "HEAD"), 4096);
  const branch = /^ref: refs\/heads\/(.+)/.exec(head ?? "")?.[1];
  // A repository that keeps its refs in tables leaves this name in the file.
  return branch === ".invalid" ? ask(checkout, "branch", "--show-current") || undefined : branch;
}

function mainOf(checkout: string): string | undefined {
  const commonOf = (folder: string) => {
    const answer = markerOf(folder) && ask(folder, "rev-parse", "--git-common-dir");
    return answer && realPath(resolve(folder, answer));
  };
  const common = isKnownWorktree(checkout) && commonOf(checkout);
  if (!common) return undefined;
  if (commonOf(dirname(common)) === common) return dirname(common);
  // A submodule's repository lies inside its parent's, and names its own checkout.
  return resolve(common, ask(checkout, "config", "--file", join(common, "config"), "core.worktree") ?? ".");
}

function ask(directory: string, ...args: string[]): string | undefined {
  // A hook's environment names the repository that runs the hook. Another user's repository is only looked at.
  const { GIT_DIR, GIT_COMMON_DIR, GIT_WORK_TREE, ...env } = process.env;
  return gitNow({ directory, env }, "-c", "safe.directory=*", ...args)
    ?.toString()
    .replace(/\r?\n$/, "");
}

function markerOf(checkout: string): Stats | undefined {
  const marker = join(checkout, ".git");
  return existsSync(marker) ? statSync(marker) : undefined;
}

/** The path that one of git's small files holds. */
export function pathIn(file: string): string | undefined {
  const text = tryReadText(file, 4096);
  return text === undefined ? undefined : resolve(dirname(file), text.replace(/^gitdir:/, "").trim());
}
