import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, existsSync, linkSync, mkdirSync, renameSync, statSync, utimesSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { bestEffort } from "@opencode-gimbal/core";
import { digest, type GitOptions, ignoredByGit, listFolder, pathIn, realPath, tryGit } from "@opencode-gimbal/files";
import { asLines, type Copies } from "./copies";
import type { State } from "./state";

const OBJECT_FILE = /^(?:[\da-f]{2}[/\\][\da-f]{38}|pack[/\\]pack-[\da-f]{40}\.(?:pack|idx))$/;
/** What git's folder holds besides objects and refs that a person would miss. */
const WORTH_KEEPING =
  /^(?:HEAD|index|(?:MERGE|CHERRY_PICK|REVERT|REBASE)_\w+|AUTO_MERGE|shallow|config(?:\.worktree)?|(?:hooks|info|modules|sequencer|rebase-\w+)(?:[/\\].*)?)$/;
/** On another disk, history has to be copied. */
const MOST_COPIED_BYTES = 2 ** 30;

export const borrowedFolder = (copies: Copies, root: string): string =>
  join(copies.folder, "borrowed", digest(root, 16));

export const refState = (content: string): State => ({ kind: "ref", mode: 0, size: 0, stamp: content, content });

/** The git repository at a checkout's root, which need not exist. */
export class Repository {
  /** The checkout's own HEAD and index are here. In a linked worktree it lies inside `common`. */
  readonly own: string;
  readonly common: string;
  readonly index: string;
  /** Our hard links to its objects, which cost no space until git lets go of them. */
  readonly borrowed: string;
  readonly place: GitOptions;

  constructor(
    readonly root: string,
    private readonly copies: Copies,
    env: NodeJS.ProcessEnv,
  ) {
    this.own = realPath(pathIn(join(root, ".git")) ?? join(root, ".git"));
    this.common = realPath(pathIn(join(this.own, "commondir")) ?? this.own);
    this.index = join(this.own, "index");
    this.borrowed = borrowedFolder(copies, root);
    const { GIT_DIR, GIT_WORK_TREE, GIT_INDEX_FILE, ...inherited } = env;
    this.place = { directory: root, env: { ...inherited, GIT_CEILING_DIRECTORIES: dirname(root) }, timeoutMs: 0 };
  }

  get exists(): boolean {
    return existsSync(join(this.own, "HEAD"));
  }

  holds(path: string): boolean {
    return path.startsWith(this.common + sep);
  }

  isWorthKeeping(path: string): boolean {
    return (
      path.startsWith(this.own + sep) && !path.endsWith(".lock") && WORTH_KEEPING.test(path.slice(this.own.length + 1))
    );
  }

  async read(...args: string[]): Promise<string | undefined> {
    const { exitCode, stdout } = await tryGit(this.place, ...args);
    return exitCode === 0 ? stdout : undefined;
  }

  /** Undefined where git cannot say. The stash is a list, newest first, of each commit and its message. */
  async refs(): Promise<Map<string, State> | undefined> {
    if (!this.exists) return new Map();
    const format = "--format=%(if)%(symref)%(then)%(else)%(refname) %(objectname)%(end)";
    const listing = await this.read("for-each-ref", format);
    if (listing === undefined) return undefined;
    const refs = new Map([...listing.matchAll(/^([^ \n]+) (\w+)$/gm)].map(([, name = "", id = ""]) => [name, id]));
    const stashes =
      refs.has("refs/stash") &&
      (await this.read("log", "-g", "--format=%H %gs", "--no-show-signature", "refs/stash", "--"));
    if (stashes) refs.set("refs/stash", stashes.trimEnd());
    return new Map([...refs].map(([name, content]) => [name, refState(content)]));
  }

  async staged(): Promise<string | undefined> {
    const listing = await this.read("ls-files", "--stage", "-z");
    return listing === undefined ? undefined : createHash("sha1").update(listing).digest("hex");
  }

  /** Those of the paths that git ignores. */
  ignored(paths: readonly string[]): Promise<Set<string>> {
    return ignoredByGit(this.place, this.exists ? paths : []);
  }

  /** Keeps git's new objects, and notes when it let go of the others. */
  borrow(paths: readonly string[]): void {
    const objects = join(this.common, "objects");
    let copiedBytes = 0;
    const names = paths.filter((path) => path.startsWith(objects + sep)).map((path) => path.slice(objects.length + 1));
    const objectFiles = names.filter((name) => OBJECT_FILE.test(name));
    // Git looks for a pack by its index, so the index comes last.
    for (const name of objectFiles.sort().reverse()) {
      const [theirs, ours] = [join(objects, name), join(this.borrowed, name)];
      bestEffort(() => {
        const size = statSync(theirs, { throwIfNoEntry: false })?.size;
        if (size === undefined) return utimesSync(ours, new Date(), new Date());
        if (existsSync(ours) || (name.endsWith(".idx") && !existsSync(ours.replace(/idx$/, "pack")))) return;
        mkdirSync(dirname(ours), { recursive: true, mode: 0o700 });
        if (linked(theirs, ours) || copiedBytes + size > MOST_COPIED_BYTES) return;
        copyWhole(theirs, ours, this.copies.scratchPath());
        copiedBytes += size;
        this.copies.written += size;
      });
    }
  }

  /** Gives the repository back every object that it has lost. */
  giveBack(): void {
    for (const folder of ["objects/pack", "refs/heads", "refs/tags"])
      mkdirSync(join(this.common, folder), { recursive: true });
    for (const ours of objectFilesIn(this.borrowed).reverse()) {
      const theirs = join(this.common, "objects", relative(this.borrowed, ours));
      mkdirSync(dirname(theirs), { recursive: true });
      if (!existsSync(theirs) && !linked(ours, theirs)) copyWhole(ours, theirs, `${theirs}.tmp`);
    }
  }

  /** By path, the objects that hold unchanged files byte for byte, so that these need no copy. */
  async unchangedFiles(): Promise<Map<string, { id: string; size?: number }>> {
    const [listing, changed] = await Promise.all([
      this.read("ls-files", "--stage", "-v", "-z"),
      this.read("diff-files", "--name-only", "--ignore-submodules", "-z"),
    ]);
    if (listing === undefined || changed === undefined) return new Map();
    const dirty = new Set(changed.split("\0"));
    const clean = [...listing.matchAll(/(?<=^|\0)H 100\d{3} ([\da-f]{40}) 0\t([^\0]+)/g)].filter(
      ([, , name = ""]) => !dirty.has(name),
    );
    // Git may store other line endings or a pointer in a file's place. The size then differs.
    const place = { ...this.copies.place(this.borrowed), input: asLines(clean.map(([, id]) => id)) };
    const { stdout } = await tryGit(place, "cat-file", "--buffer", "--batch-check=%(objectsize)");
    const sizes = stdout.split("\n").map((size) => Number(size || Number.NaN));
    return new Map(clean.map(([, id = "", name = ""], index) => [join(this.root, name), { id, size: sizes[index] }]));
  }
}

export const objectFilesIn = (objects: string): string[] =>
  listFolder(objects).flatMap(({ name: folder }) =>
    listFolder(join(objects, folder)).map(({ name }) => join(objects, folder, name)),
  );

function linked(from: string, to: string): boolean {
  bestEffort(() => linkSync(from, to));
  return existsSync(to);
}

function copyWhole(from: string, to: string, unfinished: string): void {
  copyFileSync(from, unfinished);
  chmodSync(unfinished, 0o400);
  renameSync(unfinished, to);
}
