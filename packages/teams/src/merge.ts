import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { git, readText, tryGit } from "@opencode-gimbal/files";
import { excerpt, type Redact, runShell, shortfall } from "@opencode-gimbal/processes";
import { entriesOf, identity, isAncestor, isMerging, succeeds } from "./git";
import { uncommittedPaths, type Worktree, worktreesFolder } from "./worktrees";

const MOST_LISTED = 30;
const PATHS_PER_CALL = 200;
const LARGEST_CHECKED_BYTES = 16 * 1024 * 1024;

export interface MergeJob {
  name: string;
  worktree: Worktree;
  checkout: string;
  check?: { command: string; timeoutMs: number };
  /** Whether the guard keeps this file closed. */
  isClosed(path: string): Promise<boolean>;
  redact: Redact;
  signal: AbortSignal;
}

export interface MergeOutcome {
  status: "merged" | "nothing" | "conflict" | "check-failed" | "blocked";
  /** For the lead. */
  report: string;
}

/** The merge is made and checked away from the checkout, which then only moves forward to it, or stays as it is. */
export async function mergeMember(job: MergeJob): Promise<MergeOutcome> {
  const { name, worktree, checkout } = job;
  const kept = `Nothing was changed here, and ${name}'s work is safe in ${worktree.path}.`;
  const unresolved = await unresolvedConflicts(worktree.path);
  if (unresolved.length > 0) {
    return { status: "conflict", report: `${name} has not resolved its conflicts in ${list(unresolved)}. ${kept}` };
  }
  const leftOut = await commitWork(job);
  const note = leftOut.length > 0 ? ` These hold secrets, so they stay in its worktree: ${list(leftOut)}.` : "";
  const [ours, theirs] = [await git(checkout, "rev-parse", "HEAD"), await git(worktree.path, "rev-parse", "HEAD")];
  if (await isAncestor(checkout, theirs, ours)) {
    return { status: "nothing", report: `${name} has nothing new to merge.${note}` };
  }

  const trial = await tryMerge(job, ours, theirs);
  if ("conflicts" in trial) {
    const nextStep = `Ask ${name} to run "git merge ${ours.slice(0, 12)}" there and resolve them, then merge again.`;
    return { status: "conflict", report: `${name}'s work conflicts in ${list(trial.conflicts)}. ${kept} ${nextStep}` };
  }
  const failure = await runCheck(job, trial.commit);
  if (failure) return { status: "check-failed", report: `${kept} With it merged, the check ${failure}` };

  const applied = await tryGit(
    checkout,
    "merge",
    "--ff-only",
    "--no-autostash",
    "--no-overwrite-ignore",
    "--quiet",
    trial.commit,
  );
  if (applied.exitCode !== 0) {
    const cause = await excerpt(applied.stderr, job.redact);
    return {
      status: "blocked",
      report: `${kept} Git refused the merge. Never discard the user's changes to make way: ask them.\n${cause}`,
    };
  }
  const changed = entriesOf(await git(checkout, "diff", "--name-only", "-z", ours, trial.commit));
  return { status: "merged", report: `Merged ${name}'s work, which changed ${list(changed) || "no file"}.${note}` };
}

/** Commits what the member left uncommitted, on its own branch. Returns the files that the guard kept out. */
async function commitWork({ name, worktree: { path }, isClosed }: MergeJob): Promise<string[]> {
  const closed: string[] = [];
  for (const file of await uncommittedPaths(path)) if (await isClosed(join(path, file))) closed.push(file);
  await git(path, "add", "--all");
  for (let first = 0; first < closed.length; first += PATHS_PER_CALL) {
    await git(path, "--literal-pathspecs", "reset", "--quiet", "--", ...closed.slice(first, first + PATHS_PER_CALL));
  }
  if ((await isMerging(path)) || !(await succeeds(path, "diff", "--cached", "--quiet"))) {
    await git(path, ...(await identity(path)), "commit", "--quiet", "--message", `Save the work of ${name}`);
  }
  return closed;
}

async function unresolvedConflicts(folder: string): Promise<string[]> {
  if (!(await isMerging(folder))) return [];
  return (await uncommittedPaths(folder)).filter((file) => {
    const read = readText(join(folder, file), LARGEST_CHECKED_BYTES);
    return "text" in read && /^<{7} /m.test(read.text);
  });
}

async function tryMerge(
  { name, checkout }: MergeJob,
  ours: string,
  theirs: string,
): Promise<{ commit: string } | { conflicts: string[] }> {
  if (await isAncestor(checkout, ours, theirs)) return { commit: theirs };
  const tried = await tryGit(
    checkout,
    "merge-tree",
    "--write-tree",
    "--name-only",
    "--no-messages",
    "-z",
    ours,
    theirs,
  );
  const [tree, ...conflicts] = entriesOf(tried.stdout);
  if (tree && tried.exitCode === 1) return { conflicts };
  if (!tree || tried.exitCode !== 0)
    throw new Error(`git could not try the merge, for which it must be 2.38 or newer: ${tried.stderr.slice(0, 300)}`);
  const message = `Merge the work of ${name}`;
  return {
    commit: await git(
      checkout,
      ...(await identity(checkout)),
      "commit-tree",
      tree,
      "-p",
      ours,
      "-p",
      theirs,
      "-m",
      message,
    ),
  };
}

/** Returns how the check fell short, if it did. */
async function runCheck({ check, checkout, redact, signal }: MergeJob, commit: string): Promise<string | undefined> {
  if (!check) return undefined;
  const directory = join(worktreesFolder(checkout), `.check-${randomUUID().slice(0, 8)}`);
  await git(checkout, "worktree", "add", "--quiet", "--detach", directory, commit);
  try {
    const result = await runShell({ ...check, directory, signal });
    const fault = shortfall(result, { exitCode: 0 });
    return fault && `${fault}:\n${await excerpt(`${result.stdout}\n${result.stderr}`, redact)}`;
  } finally {
    // It holds only what the check itself wrote.
    await tryGit(checkout, "worktree", "remove", "--force", directory);
  }
}

function list(files: readonly string[]): string {
  const more = files.length > MOST_LISTED ? ` and ${files.length - MOST_LISTED} more` : "";
  return files.slice(0, MOST_LISTED).join(", ") + more;
}
