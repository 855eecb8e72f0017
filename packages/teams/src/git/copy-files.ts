import { isUtf8 } from "node:buffer";
import * as fs from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { bestEffort } from "@opencode-gimbal/core";
import { inSlices, isInside } from "@opencode-gimbal/files";
import { filesAt, isCache, isInstalled } from "./untracked-files";

const MOST_COPIED_BYTES = 500 * 2 ** 20;
/** What a file costs beside its bytes, so that very many small ones count too. */
const BYTES_PER_FILE = 8192;
const LARGEST_REWRITTEN_BYTES = 2 ** 20;
/** Installed files that name the project's path. */
const NAMES_PROJECT =
  /\/(\.?bin|Scripts)\/[^/]+$|\.(pth|egg-link)$|\/(__editable__[^/]*|pyvenv\.cfg|direct_url\.json)$/;
/** Where tools keep what they generate. */
const GENERATED = /node_modules\/\.(?!pnpm\/.*\/|bun\/.*\/)/;

export interface Copying {
  checkout: string;
  tree: string;
  /** Whether the copy may be made. It is not asked of installed packages. */
  allows?(path: string, tree: string): boolean;
}

/** Gives the tree the checkout's files at `paths`. Returns the paths that were too large. */
export async function copyFiles(copying: Copying, paths: readonly string[]): Promise<string[]> {
  const { checkout, tree, allows } = copying;
  const isWanted = (path: string) => {
    const folder = join(checkout, path);
    const isWorktree = fs.statSync(join(folder, ".git"), { throwIfNoEntry: false })?.isFile();
    return !isWorktree && !/(^|\/)\.git\/?$/.test(path) && !isInside({ path: tree, folder });
  };
  const installed = new Set(paths.filter((path) => isInstalled(checkout, path)));
  const skips = (folder: string) => {
    if (isInstalled(checkout, folder)) installed.add(folder);
    return installed.has(folder) || isCache(checkout, folder) || !isWanted(folder);
  };
  const sized = paths
    .filter((path) => !installed.has(path) && !isCache(checkout, path))
    .map((path) => ({ path, ...measure(filesAt(checkout, path, skips)) }));

  const tooLarge: string[] = [];
  let total = 0;
  for (const { path, files, bytes } of sized.sort((a, b) => a.bytes - b.bytes)) {
    total += bytes;
    if (total > MOST_COPIED_BYTES) tooLarge.push(path);
    else for (const [file, stats] of files) if (allows?.(file, tree) !== false) copy(copying, file, stats, false);
  }
  for (const path of installed) {
    const files = filesAt(checkout, path, (folder) => folder.endsWith("/__pycache__"));
    await inSlices(files, ([file, stats]) => copy(copying, file, stats, isLinkable(file, stats)));
  }
  return tooLarge;
}

/** A write in place, as patch-package makes, reaches the checkout through a link. So only what is large or shared gets one. */
function isLinkable(file: string, { size, nlink }: fs.Stats): boolean {
  return !GENERATED.test(file) && (size > LARGEST_REWRITTEN_BYTES || (nlink > 1 && !NAMES_PROJECT.test(file)));
}

function measure(found: Iterable<[string, fs.Stats]>): { files: [string, fs.Stats][]; bytes: number } {
  const files: [string, fs.Stats][] = [];
  let bytes = 0;
  for (const file of found) {
    files.push(file);
    bytes += file[1].size + BYTES_PER_FILE;
    if (bytes > MOST_COPIED_BYTES) break;
  }
  return { files, bytes };
}

/** What pointed into the checkout points into the tree. A file that the tree has already stays. */
function copy({ checkout, tree }: Copying, path: string, stats: fs.Stats, mayLink: boolean): void {
  const [from, to] = [join(checkout, path), join(tree, path)];
  if (fs.lstatSync(to, { throwIfNoEntry: false })) return;
  fs.mkdirSync(dirname(to), { recursive: true });
  if (stats.isSymbolicLink()) {
    const written = fs.readlinkSync(from);
    const target = resolve(dirname(from), written);
    const moved = relative(dirname(to), join(tree, relative(checkout, target))) || ".";
    // Windows needs no privilege for a junction, and other systems ignore the kind.
    const kind = fs.statSync(from, { throwIfNoEntry: false })?.isDirectory() ? "junction" : "file";
    fs.symlinkSync(isInside({ path: target, folder: checkout }) ? moved : target, to, kind);
    return;
  }
  // As pnpm and uv do. It fails across file systems.
  if (mayLink) bestEffort(() => fs.linkSync(from, to));
  if (mayLink && fs.existsSync(to)) return;
  const bytes = !mayLink && stats.size <= LARGEST_REWRITTEN_BYTES ? fs.readFileSync(from) : undefined;
  if (bytes?.includes(checkout) && isUtf8(bytes)) {
    const mention = new RegExp(`${checkout.replace(/[^\w/]/g, "\\$&")}(?![\\w.-])`, "g");
    const text = String(bytes).replace(mention, () => tree);
    fs.writeFileSync(to, text, { mode: stats.mode });
  } else fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
  // A build's output must stay older than the sources, or make would take it for theirs.
  fs.utimesSync(to, stats.atime, stats.mtime);
}
