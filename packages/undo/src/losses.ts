import { readFileSync } from "node:fs";
import { dirname, relative, sep } from "node:path";
import { bestEffort } from "@opencode-gimbal/core";
import { counted, isInside } from "@opencode-gimbal/files";
import { isFile, nameOf, shellWord } from "./describe";
import { blobId, LARGE_FILE_BYTES } from "./keep/copies";
import type { Repository } from "./keep/repository";
import { type Change, isRef, pathsOf } from "./keep/state";

/** OpenCode's own snapshots skip an untracked file that is larger. */
const LARGEST_SNAPSHOT_BYTES = 2 * 2 ** 20;
/** What tools write again as they run. It is kept, but its loss is no news. */
const WRITTEN_BY_TOOLS =
  /(?:\.(?:log|pid|lock|tmp|swp|pyc|o|class|tsbuildinfo|coverage|DS_Store)|cache|-(?:wal|shm|journal))$/i;

/** Names what a call destroyed that neither git nor OpenCode's snapshots could bring back. */
export async function lossesIn(changes: readonly Change[], repository: Repository): Promise<string[]> {
  const arrived = new Set(
    changes.filter(({ before, after }) => before?.content !== after?.content).map(({ after }) => after?.content),
  );
  const inodes = new Set(changes.filter(({ before }) => !before).map(({ after }) => after?.stamp.split(" ", 2).join()));
  const isMoved = ({ before }: Change) =>
    arrived.has(before?.content ?? "") ||
    ((!before?.content || before.size > LARGE_FILE_BYTES) && inodes.has(before?.stamp.split(" ", 2).join()));
  const destroyed = changes.filter(
    (change) =>
      isFile(change) &&
      change.before?.kind === "file" &&
      change.before.size > 0 &&
      !WRITTEN_BY_TOOLS.test(change.path) &&
      !isMoved(change) &&
      !isOnlyAddedTo(change),
  );
  const inside = repository.exists ? destroyed.filter(({ path }) => isInside({ path, folder: repository.root })) : [];
  const ignored = await repository.ignored(pathsOf(inside));
  const large = pathsOf(inside.filter(({ before }) => (before?.size ?? 0) > LARGEST_SNAPSHOT_BYTES));
  const tracked = large.length > 0 ? ((await repository.read("ls-files", "-z")) ?? "").split("\0") : [];
  const isTracked = (path: string) => tracked.includes(relative(repository.root, path).replaceAll(sep, "/"));
  const isSafe = new Set(
    pathsOf(inside).filter((path) => !ignored.has(path) && (!large.includes(path) || isTracked(path))),
  );

  // A folder that went whole is named once.
  const gone = new Set(pathsOf(changes.filter(({ before, after }) => before?.kind === "folder" && !after)));
  const topOf = (path: string): string => (gone.has(dirname(path)) ? topOf(dirname(path)) : path);
  const files = destroyed.filter(({ path }) => !isSafe.has(path)).map(({ path }) => nameOf(topOf(path), repository));
  return [...(await lostCommits(changes, repository)), ...new Set(files.sort())];
}

function isOnlyAddedTo({ path, before, after }: Change): boolean {
  if (!before || after?.kind !== "file") return false;
  if (before.content === after.content && before.content !== undefined) return true;
  // A large file that keeps its place and does not shrink is a database at work.
  if (after.size > LARGE_FILE_BYTES) return after.size >= before.size;
  return (
    after.size > before.size && bestEffort(() => blobId(readFileSync(path).subarray(0, before.size))) === before.content
  );
}

async function lostCommits(changes: readonly Change[], repository: Repository): Promise<string[]> {
  const refs = changes.filter(({ path, before }) => isRef(path) && before);
  if (refs.length > 0 && !repository.exists) return ["the git repository"];
  const names: string[] = [];
  for (const { path, before, after } of refs) {
    if (path === "refs/stash") {
      const dropped = before?.content?.split("\n").filter((stash) => !after?.content?.includes(stash)) ?? [];
      if (dropped.length > 0) names.push(counted(dropped.length, "stash", "stashes"));
    } else if (!after && path.startsWith("refs/heads/")) {
      // A branch that was only moved has its old commits in git's own log. A deleted one loses that log.
      const count = Number(await repository.read("rev-list", "--count", before?.content ?? "", "--not", "--all"));
      if (count !== 0) names.push(nameOf(path, repository));
    }
  }
  return names;
}

/** For each branch of a remote that a push replaced or deleted, the command that puts it back. */
export async function pushesIn(
  changes: readonly Change[],
  repository: Repository,
  hasPush: boolean,
): Promise<{ name: string; command: string }[]> {
  const found = [];
  for (const { path, before, after } of changes) {
    const [, remote, branch] = /^refs\/remotes\/([^/]+)\/(.+)$/.exec(path) ?? [];
    if (!branch || !before?.content || !repository.exists) continue;
    const wasPushed = after
      ? (await repository.read("log", "-g", "-1", "--format=%gs", path, "--"))?.includes("push")
      : hasPush;
    const isAhead =
      after &&
      (await repository.read("merge-base", "--is-ancestor", before.content, after.content ?? "")) !== undefined;
    if (!wasPushed || isAhead) continue;
    const words = [
      `--force-with-lease=${branch}:${after?.content ?? ""}`,
      remote,
      `${before.content}:refs/heads/${branch}`,
    ];
    found.push({
      name: `commit ${before.content.slice(0, 8)} on ${remote}/${branch}`,
      command: `git push ${words.map(shellWord).join(" ")}`,
    });
  }
  return found;
}
