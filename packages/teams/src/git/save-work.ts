import { join, resolve } from "node:path";
import { type GitResult, git, tryGit, tryReadText } from "@opencode-gimbal/files";
import { excerpt } from "@opencode-gimbal/processes";
import { environmentOf, gitIn } from "./environment";
import type { Runner } from "./set-up";
import * as state from "./state";
import type { Worktree } from "./worktrees";

const LARGEST_CHECKED_BYTES = 16 * 2 ** 20;
export const CONFLICT_MARKER = "(<{7,}|>{7,})( |\r?$)";
/** With these, a merge stops rather than set aside or overwrite a file that is not committed. */
export const CAREFUL_MERGE = ["--quiet", "--no-autostash", "--no-overwrite-ignore"];

/** One member's work, and what it takes to commit it. */
export interface Work extends Runner {
  name: string;
  worktree: Worktree;
  /** Whether the guard keeps this file closed. */
  isClosed(path: string): boolean;
}

/** Says why the work cannot go on as it is. Nothing has been lost. */
export class Refused extends Error {
  constructor(
    readonly status: "conflict" | "check-failed" | "blocked",
    message: string,
  ) {
    super(message);
  }
}

/** Git's own words follow the reason. */
export async function refusedByGit(reason: string, { stdout, stderr }: GitResult, { redact }: Work): Promise<Refused> {
  return new Refused("blocked", `${reason}\n${await excerpt(`${stdout}\n${stderr}`, redact)}`);
}

/** Commits what the member left uncommitted, on its own branch. Returns the commit, and the files that the guard kept out. */
export async function saveWork(work: Work): Promise<{ commit: string; closed: string[] }> {
  const { name } = work;
  const { path: tree } = work.worktree;
  const isMerging = await requireSettled(work);
  const status = await state.statusOf(tree);
  const closed = status.map(({ path }) => path).filter((path) => work.isClosed(join(tree, path)));
  const kept = new Set([...closed, ...(await staleSubmodules(tree))]);
  const added = status.flatMap(({ code, path }) => (code.endsWith(" ") || kept.has(path) ? [] : path));
  const nested = added.filter((path) => path.endsWith("/"));
  if (nested.length > 0)
    throw new Refused(
      "blocked",
      `${name} has a git repository of its own in ${state.list(nested)}, whose files no commit would hold. It must remove that .git folder, or move the repository away.`,
    );

  const feeding = (paths: readonly string[]) => ({ directory: tree, input: paths.map((path) => `${path}\0`).join("") });
  await git(feeding(added), "update-index", "--add", "--remove", "--replace", "-z", "--stdin");
  const unstage = ["reset", "--quiet", "--pathspec-from-file=-", "--pathspec-file-nul"];
  if (closed.length > 0) await git(feeding(closed), "--literal-pathspecs", ...unstage);
  if (isMerging || !(await state.succeeds(tree, "diff", "--cached", "--quiet"))) await commitStaged(work);
  return { commit: await state.headOf(tree), closed };
}

async function commitStaged(work: Work): Promise<void> {
  const { name, checkout, signal } = work;
  const timeoutMs = work.checkTimeoutSeconds * 1000;
  const { path: tree } = work.worktree;
  // The checkout's hooks, since the member could have rewritten those in its tree.
  const hooks = resolve(checkout, await git({ directory: checkout, hooks: true }, "rev-parse", "--git-path", "hooks"));
  const place = { ...gitIn(tree, await environmentOf(tree, checkout)), hooks: true, timeoutMs, signal };
  const settings = [...(await state.identity(tree)), "-c", `core.hooksPath=${hooks}`];
  const result = await tryGit(place, ...settings, "commit", "--quiet", "--message", `chore: save the work of ${name}`);
  const reason = `Git or one of its hooks refused to commit ${name}'s work. ${name} must mend that and commit it:`;
  if (result.exitCode !== 0) throw await refusedByGit(reason, result, work);
}

/** Asks git, since a conflict need not show in a file. Returns whether a merge waits for its commit. */
async function requireSettled({ name, worktree: { path: tree, branch } }: Work): Promise<boolean> {
  const operation = await state.operationIn(tree);
  if (operation && operation !== "merge")
    throw new Refused("conflict", `${name} is in the middle of a ${operation}, which it must finish or abort.`);
  const current = await state.branchOf(tree);
  if (current !== branch)
    throw new Refused(
      "blocked",
      `${name} is on ${current || "no branch"}. It must bring its work to ${branch}, and switch to that.`,
    );

  const unmerged = await state.indexOf(tree, "--unmerged");
  const unresolved: string[] = [];
  for (const file of new Set(unmerged.map(({ path }) => path))) {
    const sides = unmerged.filter(({ path, stage }) => path === file && stage !== "1").map(({ id }) => id);
    const text = tryReadText(join(tree, file), LARGEST_CHECKED_BYTES);
    const isMended = sides.length === 2 && text !== undefined && !new RegExp(`^${CONFLICT_MARKER}`, "m").test(text);
    // Where git can write no markers, it leaves one side as it is.
    if (!isMended || sides.includes(await git(tree, "hash-object", "--", file))) unresolved.push(file);
  }
  if (unresolved.length > 0)
    throw new Refused(
      "conflict",
      `${name} has not resolved its conflicts in ${state.list(unresolved)}. It must do that, and "git add" each file.`,
    );
  return operation === "merge";
}

/** A merge moves a submodule's recorded commit and not its folder. To add that folder would move the record back. */
async function staleSubmodules(tree: string): Promise<string[]> {
  const stale: string[] = [];
  for (const { path, id } of await state.submodulesOf(tree)) {
    const folder = join(tree, path);
    if (!state.isRepository(folder)) continue;
    if (!(await state.hasCommit(folder, id)) || (await state.isAncestor(folder, "HEAD", id))) stale.push(path);
  }
  return stale;
}

/** Merges other commits into the member's tree. Returns the files that conflict, which are left for it to resolve. */
export async function bringIn(work: Work, commits: readonly string[]): Promise<string[]> {
  const { path: tree } = work.worktree;
  for (const commit of commits) {
    if (await state.isAncestor(tree, commit, "HEAD")) continue;
    await saveWork(work);
    const merge = ["merge", "--ff", "--no-edit", ...CAREFUL_MERGE, "-m", "Merge the work of an earlier task", commit];
    const result = await tryGit(gitIn(tree), ...(await state.identity(tree)), ...merge);
    if (result.exitCode === 0) continue;
    const conflicts = new Set((await state.indexOf(tree, "--unmerged")).map(({ path }) => path));
    if (conflicts.size > 0) return [...conflicts];
    throw await refusedByGit("Git could not bring in the earlier work:", result, work);
  }
  return [];
}
