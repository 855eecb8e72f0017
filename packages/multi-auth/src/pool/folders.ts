import { dirname, join, normalize } from "node:path";
import { expandHome, isKnownWorktree, pathIn, projectRoot, realPath } from "@opencode-gimbal/files";
import picomatch from "picomatch";
import type { Account } from "./account";

const EVERYWHERE = "*";
const IGNORES_CASE = process.platform === "darwin" || process.platform === "win32";

/**
 * The accounts that may serve `directory`, which also goes by its path past links and in its worktree's repository.
 * A worktree that its repository does not know was either moved or downloaded. Either guess could put code on the
 * wrong account, so where the answer depends on it no account serves, and `unknownWorktree` names the checkout.
 */
export function servingDirectory(
  pool: readonly Account[],
  directory: string,
  env: NodeJS.ProcessEnv,
): { accounts: Account[]; unknownWorktree?: string } {
  const serving = (...paths: string[]) =>
    servingFolder(pool, [...new Set([...paths, ...paths.map((path) => realPath(path))])], env);
  const root = projectRoot(directory);
  const repository = claimedRepository(root);
  const alone = serving(directory);
  if (!repository) return { accounts: alone };
  const accounts = serving(directory, join(repository, directory.slice(root.length)));
  const isSame = accounts.length === alone.length && accounts.every((account) => alone.includes(account));
  return isSame || isKnownWorktree(root) ? { accounts } : { accounts: [], unknownWorktree: root };
}

/**
 * The accounts that may serve a folder. Once any account lists it, even a disabled one, those that list no folders
 * stay out: that keeps work code off a personal account that has no rules.
 */
export function servingFolder(pool: readonly Account[], places: readonly string[], env: NodeJS.ProcessEnv): Account[] {
  const listing = pool.filter(({ folders }) =>
    folders?.some((folder) => folder !== EVERYWHERE && covers(expandHome(folder, env), places)),
  );
  return pool.filter(
    (account) =>
      listing.includes(account) ||
      account.folders?.includes(EVERYWHERE) ||
      (listing.length === 0 && !account.folders?.length),
  );
}

function covers(folder: string, places: readonly string[]): boolean {
  const pattern = comparable(folder);
  if (!pattern.includes("*")) {
    const roots = [pattern, comparable(realPath(folder))];
    return places.some((place) => roots.some((root) => `${comparable(place)}/`.startsWith(`${root}/`)));
  }
  const fixed = pattern.slice(0, pattern.lastIndexOf("/", pattern.indexOf("*")));
  // Only stars are special: brackets and the like are common in the names of folders.
  const globs = [pattern, comparable(realPath(fixed || "/")) + pattern.slice(fixed.length)]
    .map((glob) => glob.replace(/[()[\]{}?!+@|]/g, "\\$&"))
    .flatMap((glob) => [glob, `${glob}/**`]);
  return places.some((place) => picomatch.isMatch(comparable(place), globs, { dot: true }));
}

function comparable(path: string): string {
  const plain = normalize(path).normalize().replaceAll("\\", "/").replace(/\/$/, "");
  return IGNORES_CASE ? plain.toLowerCase() : plain;
}

/** What the `.git` file says, unchecked. Unlike `repositoryRoot`, it also follows a worktree of a bare repository. */
function claimedRepository(root: string): string | undefined {
  const common = /^(.+)[\\/]worktrees[\\/][^\\/]+$/.exec(pathIn(join(root, ".git")) ?? "")?.[1];
  return common && dirname(common);
}
