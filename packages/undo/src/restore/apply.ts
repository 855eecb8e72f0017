import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { bestEffort } from "@opencode-gimbal/core";
import { git, realPath, tryGit } from "@opencode-gimbal/files";
import { asLines } from "../keep/copies";
import type { Keeper } from "../keep/keeper";
import { type Change, isRef, pathsOf, stateOnDisk } from "../keep/state";

const STAGING_NAME = ".gimbal-undo";
const OWNER_MAY_WRITE = 0o700;

/**
 * Carries out an undo's steps, and returns the paths that it had to leave. All that needs space is done before the
 * first file is touched, which is when `onReady` is called. Run again after a kill, it finishes the work.
 */
export async function applySteps(steps: readonly Change[], keeper: Keeper, onReady = () => {}): Promise<string[]> {
  const files = steps.filter(({ path }) => !isRef(path)).sort((a, b) => (a.path < b.path ? -1 : 1));
  const written = files.filter(({ after }) => after?.kind === "file");
  const ids = written.map(({ after }) => after?.content ?? "");
  const extracted = await keeper.copies.extract(ids, keeper.repository.borrowed);
  const stagings = new Set([extracted]);
  try {
    const sources = new Map(
      written.map(({ path }, index) => [path, onSameDisk(join(extracted, `${index}`), path, keeper.root, stagings)]),
    );
    onReady();
    const left = replaceFiles(files, sources);
    return [...left, ...(await moveRefs(steps, keeper))];
  } finally {
    for (const folder of stagings) rmSync(folder, { recursive: true, force: true });
  }
}

/** Only a rename replaces a file in one step, and a rename cannot cross disks. */
function onSameDisk(source: string, target: string, root: string, stagings: Set<string>): string {
  let folder = dirname(target);
  while (stateOnDisk(folder)?.kind !== "folder") folder = dirname(folder);
  const { dev } = statSync(folder);
  if (dev === statSync(source).dev) return source;
  const staging = join(existsSync(root) && statSync(root).dev === dev ? root : folder, STAGING_NAME);
  stagings.add(staging);
  mkdirSync(staging, { recursive: true, mode: 0o700 });
  const moved = join(staging, source.slice(dirname(source).length));
  copyFileSync(source, moved);
  return moved;
}

function replaceFiles(steps: readonly Change[], sources: Map<string, string>): string[] {
  const left = new Set<string>();
  const attempt = (path: string, work: () => void) => {
    try {
      // Something may have been written since the plan was made, and a link above would lead elsewhere.
      if (left.has(path) || realPath(dirname(path)) !== dirname(path)) throw new Error("It has changed.");
      work();
    } catch {
      left.add(path);
    }
  };
  const isAsPlanned = ({ path, before }: Change) => [undefined, before?.stamp].includes(stateOnDisk(path)?.stamp);
  for (const step of steps) if (!isAsPlanned(step) && stateOnDisk(step.path)?.kind !== "folder") left.add(step.path);
  const todo = steps.filter(({ path }) => !left.has(path));

  for (const { path, before } of todo)
    if (before?.kind === "folder") bestEffort(() => chmodSync(path, before.mode | OWNER_MAY_WRITE));
  for (const { path, before, after } of todo.toReversed()) {
    if (!before || (after && after.kind === before.kind && after.kind !== "link")) continue;
    // A folder that the turn made stays while it holds anything, such as installed packages.
    if (before.kind === "folder") bestEffort(() => rmdirSync(path));
    else if (stateOnDisk(path)?.stamp === before.stamp) attempt(path, () => rmSync(path));
  }
  for (const { path, after } of todo) {
    if (!after) continue;
    attempt(path, () => {
      mkdirSync(after.kind === "folder" ? path : dirname(path), { recursive: true });
      if (after.kind === "link") symlinkSync(after.content ?? "", path);
      const source = sources.get(path);
      if (source === undefined) return;
      chmodSync(source, after.mode);
      renameSync(source, path);
    });
  }
  for (const { path, after } of todo.toReversed())
    if (after?.kind === "folder") attempt(path, () => chmodSync(path, after.mode));
  return [...left];
}

async function moveRefs(steps: readonly Change[], { repository }: Keeper): Promise<string[]> {
  const refs = steps.filter(({ path }) => isRef(path));
  if (!repository.exists || !steps.some(({ path }) => isRef(path) || repository.holds(path))) return pathsOf(refs);
  const { place } = repository;
  const succeeds = async (lines: string[], ...args: string[]) =>
    (await tryGit({ ...place, input: asLines(lines) }, ...args)).exitCode === 0;
  const commitsOf = (content = "") => content.split("\n").flatMap((line) => line.split(" ", 1)[0] || []);
  const needed = refs.flatMap(({ after }) => commitsOf(after?.content));
  const hasAll = await succeeds(needed, "rev-list", "--quiet", "--objects", "--stdin", "--not", "--all");
  if (!hasAll || steps.some(({ path, before }) => path === repository.index && !before)) repository.giveBack();

  const left: string[] = [];
  // Removals come first, since `a` and `a/b` cannot both be branches.
  for (const isRemoval of [true, false]) {
    const moves = refs.filter(({ path, after }) => (path === "refs/stash" ? isRemoval : !after === isRemoval));
    const orders = moves.map(({ path, after }) => (isRemoval ? `delete ${path}` : `update ${path} ${after?.content}`));
    if (moves.length > 0 && !(await succeeds(orders, "update-ref", "--no-deref", "-m", "gimbal undo", "--stdin")))
      left.push(...pathsOf(moves));
  }
  const stashes = refs.find(({ path }) => path === "refs/stash")?.after?.content?.split("\n") ?? [];
  for (const stash of stashes.reverse()) {
    const [id = "", ...words] = stash.split(" ");
    await git(place, "update-ref", "--create-reflog", "-m", words.join(" ") || "gimbal undo", "refs/stash", id);
  }
  return left;
}
