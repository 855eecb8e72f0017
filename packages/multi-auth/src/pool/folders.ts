import { dirname, join, normalize, resolve } from "node:path";
import { projectRoot, readText, realPath } from "@opencode-gimbal/files";
import picomatch from "picomatch";
import type { Account } from "./account";

const LONGEST_GIT_FILE = 8192;

const EVERYWHERE = "*";
const IGNORES_CASE = process.platform === "darwin" || process.platform === "win32";

/** The paths that a folder goes by: as given, past links, and in the repository that its worktree belongs to. */
export function placesOf(directory: string): string[] {
  const root = projectRoot(directory);
  const repository = mainRepository(root);
  const paths = repository ? [directory, join(repository, directory.slice(root.length))] : [directory];
  return [...new Set(paths.flatMap((path) => [path, realPath(path)]))];
}

/**
 * The accounts that may serve a folder. Once any account lists it, even a disabled one, those that list no folders
 * stay out: that keeps work code off a personal account that has no rules.
 */
export function servingFolder(pool: readonly Account[], places: readonly string[], home: string): Account[] {
  const listing = pool.filter(({ folders }) =>
    folders?.some(
      (folder) =>
        folder !== EVERYWHERE &&
        covers(
          folder.replace(/^~/, () => home),
          places,
        ),
    ),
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

/** Unlike `repositoryRoot`, it also follows a worktree that was moved, or whose repository is bare. */
function mainRepository(root: string): string | undefined {
  const read = readText(join(root, ".git"), LONGEST_GIT_FILE);
  const target = "text" in read ? /^gitdir: (.+)[\\/]worktrees[\\/][^\\/]+$/.exec(read.text.trim())?.[1] : undefined;
  return target && dirname(resolve(root, target));
}
