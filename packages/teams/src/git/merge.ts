import { randomUUID } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { compact, git, isRunning, tryGit } from "@opencode-gimbal/files";
import { CAREFUL_MERGE, CONFLICT_MARKER, Refused, refusedByGit, saveWork, type Work } from "./save-work";
import { runIn, setUpTree } from "./set-up";
import { branchOf, entriesOf, hasCommit, headOf, identity, isAncestor, isRepository, list, operationIn } from "./state";
import { filesLeftOut } from "./untracked-files";
import { discardTree, worktreesFolder } from "./worktrees";

export interface MergeJob extends Work {
  /** Whether whoever merges may change these files of the checkout. */
  mayEdit?(paths: readonly string[]): Promise<boolean>;
}

export interface MergeOutcome {
  status: "merged" | "nothing" | Refused["status"];
  report: string;
}

/** The merge is made and checked away from the checkout, which then only moves forward to it, or stays as it is. */
export async function mergeMember(job: MergeJob): Promise<MergeOutcome> {
  try {
    return await merge(job);
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    return {
      status: error.status,
      report: `Nothing was merged, and ${job.name}'s work is safe in its worktree. ${error.message}`,
    };
  }
}

async function merge(job: MergeJob): Promise<MergeOutcome> {
  const { name, checkout } = job;
  await requireSameBranch(job);
  const { commit: theirs, closed } = await saveWork(job);
  const notes = await describeLeftOut(job, closed);
  const ours = await headOf(checkout);
  if (await isAncestor(checkout, theirs, ours))
    return { status: "nothing", report: `${name} has nothing new to merge.${notes}` };

  const result = await mergeCommit(job, ours, theirs);
  const changed = await entriesOf(checkout, "diff-tree", "-r", "--name-only", "-z", ours, result);
  if ((await job.mayEdit?.(changed.map((file) => join(checkout, file)))) === false)
    throw new Refused("blocked", `Your permissions do not let you change all of ${list(changed)}.`);
  await refuseMarkers(job, ours, result);
  const submodules = await movedSubmodules(job, ours, result);
  await runCheck(job, result);

  job.signal.throwIfAborted();
  await requireSameBranch(job);
  const applied = await tryGit({ directory: checkout, timeoutMs: 0 }, "merge", "--ff-only", ...CAREFUL_MERGE, result);
  const reason = "Git refused the merge. Never discard the user's changes to make way: ask them.";
  if (applied.exitCode !== 0) throw await refusedByGit(reason, applied, job);
  const update =
    submodules.length > 0 ? ` Run "git submodule update --init" to move ${list(submodules)} here too.` : "";
  return {
    status: "merged",
    report: `Merged ${name}'s work, which changed ${list(changed) || "no file"}.${update}${notes}`,
  };
}

async function requireSameBranch({ name, checkout, worktree: { base, start } }: MergeJob): Promise<void> {
  const [operation, current] = [await operationIn(checkout), await branchOf(checkout)];
  if (operation)
    throw new Refused("blocked", `The user is in the middle of a ${operation} here. Ask them to finish it.`);
  // A record from an earlier release names no branch.
  if (base === undefined || (current === base && (base || (await isAncestor(checkout, start ?? "", "HEAD"))))) return;
  const began = base || `the commit ${start?.slice(0, 12)}`;
  throw new Refused(
    "blocked",
    `${name} began on ${began}, and the checkout is now on ${current || "another commit"}. Ask the user to switch back.`,
  );
}

async function describeLeftOut({ worktree: { path, branch } }: MergeJob, closed: readonly string[]): Promise<string> {
  const ignored = await filesLeftOut(path);
  const stashes = await git(path, "stash", "list", "--format=%gd %gs");
  return compact([
    closed.length > 0 && ` These hold secrets, so they stay in its worktree: ${list(closed)}.`,
    ignored.length > 0 && ` These are ignored by git or lie in a submodule, so they stay in ${path}: ${list(ignored)}.`,
    stashes.includes(` ${branch}: `) && ' It has left work in the stash, which "git stash list" shows.',
  ]).join("");
}

async function mergeCommit({ name, checkout }: MergeJob, ours: string, theirs: string): Promise<string> {
  if (await isAncestor(checkout, ours, theirs)) return theirs;
  const options = ["--write-tree", "--name-only", "--no-messages", "-z"];
  const tried = await tryGit(checkout, "merge-tree", ...options, ours, theirs);
  const [tree, ...conflicts] = tried.stdout.split("\0").filter(Boolean);
  if (tree && tried.exitCode === 1)
    throw new Refused(
      "conflict",
      `${name}'s work conflicts in ${list(conflicts)}. Ask ${name} to run "git merge ${ours.slice(0, 12)}" and resolve them, then merge again.`,
    );
  if (!tree || tried.exitCode !== 0)
    throw new Error(`git could not try the merge, for which it must be 2.38 or newer: ${tried.stderr.slice(0, 300)}`);
  // Unlike `git commit`, this command does not read the setting.
  const signs = (await git(checkout, "config", "--type=bool", "--default=false", "commit.gpgSign")) === "true";
  const commit = [...(signs ? ["-S"] : []), "-p", ours, "-p", theirs, "-m", `Merge the work of ${name}`, tree];
  return git(checkout, ...(await identity(checkout)), "commit-tree", ...commit);
}

async function refuseMarkers({ name, checkout }: MergeJob, ours: string, result: string): Promise<void> {
  const compare = ["--literal-pathspecs", "diff-tree", "-r", "--text", "--find-renames=100%", ours, result];
  const marked: string[] = [];
  for (const file of await entriesOf(checkout, ...compare, "--name-only", "-z", `-G^${CONFLICT_MARKER}`)) {
    const patch = await git(checkout, ...compare, "--unified=0", "--", file);
    if (new RegExp(`^\\+${CONFLICT_MARKER}`, "m").test(patch)) marked.push(file);
  }
  if (marked.length > 0) throw new Refused("conflict", `${name} has left conflict markers in ${list(marked)}.`);
}

/** The submodules that the merge points at another commit, which must be one that others can get. */
async function movedSubmodules(
  { name, checkout, worktree }: MergeJob,
  ours: string,
  result: string,
): Promise<string[]> {
  const raw = await git(checkout, "diff-tree", "-r", "-z", "--ignore-submodules=none", ours, result);
  const moved: string[] = [];
  for (const [, id = "", path = ""] of raw.matchAll(/(?:^|\0):\d+ 160000 \w+ (\w+) \w\0([^\0]+)/g)) {
    const [here, there] = [join(checkout, path), join(worktree.path, path)];
    const isHere = isRepository(here) && (await hasCommit(here, id));
    const isPushed =
      isRepository(there) && (await tryGit(there, "branch", "--remotes", "--contains", id)).stdout !== "";
    if (!isHere && !isPushed)
      throw new Refused(
        "blocked",
        `${name} has moved ${path} to a commit that only its worktree has. Ask the user whether to push that commit.`,
      );
    moved.push(path);
  }
  return moved;
}

async function runCheck(job: MergeJob, commit: string): Promise<void> {
  const { checkCommand, setupCommand, checkout, worktree } = job;
  if (!checkCommand) return;
  const folder = worktreesFolder(checkout);
  for (const name of readdirSync(folder)) {
    const [, pid] = /^_check-(\d+)-\w+$/.exec(name) ?? [];
    if (pid && !isRunning(Number(pid))) await discardTree(checkout, join(folder, name));
  }
  const tree = join(folder, `_check-${process.pid}-${randomUUID().slice(0, 8)}`);
  await git({ directory: checkout, timeoutMs: 0 }, "worktree", "add", "--quiet", "--detach", tree, commit);
  try {
    const tooLarge = await setUpTree({ checkout, tree }, { others: [worktree.path] });
    const lacks =
      tooLarge.length > 0
        ? `\nIts tree lacked ${list(tooLarge)}, which is too large to copy (see teams.setupCommand).`
        : "";
    for (const [what, command] of Object.entries({ "teams.setupCommand": setupCommand, "the check": checkCommand })) {
      const failure = command && (await runIn(tree, command, job));
      if (failure) throw new Refused("check-failed", `With it merged, ${what} ${failure}${lacks}`);
    }
  } finally {
    await discardTree(checkout, tree);
  }
}
