// The files of a tree that no commit holds: installed packages, caches, and the rest, which may be somebody's work.
import { existsSync, lstatSync, readdirSync, type Stats } from "node:fs";
import { dirname, join } from "node:path";
import { fieldsOf } from "@opencode-gimbal/core";
import { parseJson, replaceFile, tryReadText } from "@opencode-gimbal/files";
import { entriesOf, isRepository, statusOf, submodulesOf } from "./state";

const MOST_RECORD_BYTES = 64 * 2 ** 20;
/** OpenCode writes these into any folder that it is started in. */
const OPENCODES_OWN = /(^|\/)\.opencode\/(\.gitignore|package(-lock)?\.json|bun\.lockb?)$/;

const holds = (folder: string, ...names: string[]) => names.some((name) => existsSync(join(folder, name)));
const isOrIsBelow = (path: string, test: (folder: string) => boolean): boolean =>
  path !== "." && (test(path) || isOrIsBelow(dirname(path), test));

/** `path` is relative to `root`. */
export function isInstalled(root: string, path: string): boolean {
  if (/(^|\/)node_modules(\/|$)/.test(path)) return true;
  return isOrIsBelow(path, (folder) => holds(join(root, folder), "pyvenv.cfg", "conda-meta"));
}

export function isCache(root: string, path: string): boolean {
  return (
    /(^|\/)__pycache__(\/|$)/.test(path) || isOrIsBelow(path, (folder) => holds(join(root, folder), "CACHEDIR.TAG"))
  );
}

/** Each file and link at or below `path`, but for the folders that `skips` picks. */
export function* filesAt(root: string, path: string, skips: (folder: string) => boolean): Generator<[string, Stats]> {
  const stats = lstatSync(join(root, path), { throwIfNoEntry: false });
  if (stats?.isFile() || stats?.isSymbolicLink()) yield [path, stats];
  if (!stats?.isDirectory() || skips(path)) return;
  for (const name of readdirSync(join(root, path))) yield* filesAt(root, `${path.replace(/\/$/, "")}/${name}`, skips);
}

/** Records what set-up has put in the tree, so that it is not taken for the member's work. */
export async function recordSetUp(tree: string): Promise<void> {
  replaceFile(setUpRecordOf(tree), JSON.stringify(Object.fromEntries(await stampsOf(tree))), { mode: 0o600 });
}

export const setUpRecordOf = (tree: string): string => `${tree}.json`;

/** The member's files that no merge brings along: ignored ones, and those inside a submodule. */
export async function filesLeftOut(tree: string): Promise<string[]> {
  const given = fieldsOf(parseJson(tryReadText(setUpRecordOf(tree), MOST_RECORD_BYTES) ?? ""));
  const changed = [...(await stampsOf(tree))].filter(([path, stamp]) => given[path] !== stamp);
  return changed.map(([path]) => path).filter((path) => !OPENCODES_OWN.test(path));
}

async function stampsOf(tree: string): Promise<Map<string, string>> {
  const isRemade = (path: string) => isInstalled(tree, path) || isCache(tree, path);
  const paths = (await outsideCommits(tree, false)).filter((path) => !isRemade(path));
  const files = paths.flatMap((path) => [...filesAt(tree, path, isRemade)]);
  return new Map(files.map(([file, { size, mtimeMs }]) => [file, `${size} ${mtimeMs}`]));
}

async function outsideCommits(tree: string, isSubmodule: boolean): Promise<string[]> {
  const status = await statusOf(tree, "--ignored=matching");
  const paths = status.flatMap(({ code, path }) => (isSubmodule || code === "!!" ? path : []));
  // Git has been told to overlook changes to these.
  for (const entry of await entriesOf(tree, "ls-files", "-v", "-z"))
    if (/^[Sa-z]/.test(entry)) paths.push(entry.slice(2));
  for (const { path } of await submodulesOf(tree)) {
    const inner = isRepository(join(tree, path)) ? await outsideCommits(join(tree, path), true) : [""];
    paths.push(...inner.map((below) => `${path}/${below}`));
  }
  return paths;
}
