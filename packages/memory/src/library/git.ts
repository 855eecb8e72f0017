import { existsSync } from "node:fs";
import { join } from "node:path";
import { GimbalError, messageOf } from "@opencode-gimbal/core";
import { type GitOptions, git } from "@opencode-gimbal/files";
import { type Places, SHARED_FOLDER } from "../places";

const MOST_FILES = 200_000;
const RECENT_COMMITS = 1000;
/** A larger commit is a move or a reformatting, and says nothing of which files belong together. */
const LARGEST_COMMIT = 30;

/** The checkout's files that nothing ignores, relative to it. */
export async function listFiles(place: GitOptions, { checkout, indexes }: Places): Promise<string[]> {
  const ask = (...args: string[]) =>
    git(place, ...args).catch((error) => {
      const message = `git cannot list the files of ${checkout} (${messageOf(error).split("\n").at(-1)}).`;
      throw new GimbalError({ code: "git-failed", message, fix: 'Check that "git status" works there.' });
    });
  const repository: string[] = [];
  if (!existsSync(join(checkout, ".git"))) {
    // With an empty repository of ours, git reads the ignore files of a plain folder too.
    const empty = join(indexes, "empty.git");
    if (!existsSync(join(empty, "HEAD"))) await ask("init", "--quiet", "--bare", "--template=", empty);
    repository.push(`--git-dir=${empty}`, `--work-tree=${checkout}`);
  }
  const rules = ["--exclude-standard", "--exclude=node_modules/"];
  if (existsSync(join(checkout, ".ignore"))) rules.push("--exclude-from=.ignore");
  const list = async (...which: string[]) =>
    (await ask(...repository, "ls-files", "-z", ...which, ...rules)).split("\0");
  const [listed, trackedButIgnored] = await Promise.all([list("--cached", "--others"), list("--cached", "--ignored")]);
  const files = new Set(listed);
  for (const file of ["", ...trackedButIgnored]) files.delete(file);
  if (files.size > MOST_FILES) {
    const message = `${checkout} has over ${MOST_FILES.toLocaleString("en")} files, so they are not searched.`;
    throw new GimbalError({ code: "too-many-files", message, fix: "List the folders to leave out in .ignore." });
  }
  return [...files].filter((file) => !file.startsWith(`${SHARED_FOLDER}/`));
}

/** The files of each recent commit. Empty where there is no history. */
export async function recentCommits(place: GitOptions): Promise<string[][]> {
  const format = ["--format=%x01", "--name-only", "-z", "--no-renames", "--no-merges", "--no-show-signature"];
  const log = await git(place, "log", `--max-count=${RECENT_COMMITS}`, ...format).catch(() => "");
  return log
    .split("\u0001")
    .map((commit) => commit.split(/[\0\n]/).filter(Boolean))
    .filter((files) => files.length <= LARGEST_COMMIT);
}

/** The files that changed with this one at least twice, and in a third of its commits. Most often first. */
export function companionsOf(file: string, commits: readonly (readonly string[])[]): string[] {
  const own = commits.filter((files) => files.includes(file));
  const counts = new Map<string, number>();
  for (const other of own.flat()) if (other !== file) counts.set(other, (counts.get(other) ?? 0) + 1);
  return [...counts]
    .filter(([, count]) => count >= Math.max(2, own.length / 3))
    .sort(([, a], [, b]) => b - a)
    .map(([other]) => other);
}
