import { dirname, sep } from "node:path";
import type { Store } from "@opencode-gimbal/core";
import {
  CLOCK_GRAIN_MS,
  followTree,
  getOrSet,
  inSlices,
  isRunning,
  realPath,
  sumBy,
  type TreeFollower,
} from "@opencode-gimbal/files";
import type { UndoSettings } from "../schema";
import { Copies, LARGE_FILE_BYTES } from "./copies";
import { Journal, undoFolder } from "./journal";
import { LeftOut } from "./left-out";
import { namedTrees } from "./named";
import { Repository } from "./repository";
import { limitBytes, Space } from "./space";
import { type Change, isSame, type State, stateOnDisk } from "./state";

/** With more files than this to copy, it pays to ask git which of them it holds. */
const MOST_WITHOUT_GIT = 100;
/** Files up to this size are copied whatever the rest of the project takes. */
const SMALL_FILE_BYTES = 2 ** 16;

export interface Look {
  /** The record that takes what has changed. Absent: the one whose call is running, else the time between turns. */
  record?: number;
  /** Only changes to these paths, and to the folders above them, are the record's. */
  only?: readonly string[];
  /** Paths that the tree does not cover. Without a record, what is found there is no one's change. */
  named?: readonly string[];
  /** Whether a large file must be copied now. Most are not needed until the next turn. */
  needsLarge?(path: string): boolean;
}

type Found = Change & { isSettled?: boolean };

/** Keeps a copy of everything in one checkout, and notes what changes between two looks at it. */
export class Keeper {
  readonly journal: Journal;
  readonly copies: Copies;
  readonly repository: Repository;
  readonly leftOut: LeftOut;
  /** By path, the size of each file that has no copy. */
  readonly uncopied = new Map<string, number>();
  readonly #space: Space;
  readonly #trees: [checkout: TreeFollower, git: TreeFollower];
  readonly #closing = new AbortController();
  #isWhole = false;

  constructor(
    readonly root: string,
    store: Store,
    private readonly settings: UndoSettings,
    env: NodeJS.ProcessEnv,
  ) {
    this.journal = new Journal(store, root);
    this.copies = new Copies(undoFolder(env), env);
    this.repository = new Repository(root, this.copies, env);
    this.leftOut = new LeftOut(this.repository, settings.exclude, env);
    this.#space = new Space(store, this.copies, settings);
    this.#trees = [followTree(root), followTree(this.repository.common)];
  }

  /** Brings the copies up to date, and returns what has changed since the last look. The caller holds the lock. */
  async look(look: Look = {}): Promise<Change[]> {
    const { journal, repository } = this;
    // Until a look has ended well, the next one trusts no report of changes. Nor does it where the rows were tidied away.
    const wasWhole = this.#isWhole && journal.stateOf(this.root) !== undefined;
    this.#isWhole = false;
    const isFirst = !wasWhole && journal.stateOf(this.root) === undefined;
    const [tree, inGit] = await Promise.all([this.#trees[0].changes(!wasWhole), this.#trees[1].changes(!wasWhole)]);
    repository.borrow(inGit.paths);
    const running = look.record === undefined ? journal.records("worker IS NOT NULL")[0] : undefined;
    const owner = look.record ?? running?.id;

    if (!wasWhole && owner === undefined) journal.forgetOutside([this.root, repository.own + sep, "refs/"]);
    const ours = [
      ...(await this.leftOut.filter(tree.paths)),
      ...inGit.paths.filter((path) => repository.isWorthKeeping(path)),
    ];
    const known = new Map([
      ...(tree.hasWrites ? [] : journal.stamps(this.root + sep)),
      ...(inGit.hasWrites ? [] : journal.stamps(repository.own + sep)),
    ]);
    const watched: string[] = look.record === undefined ? JSON.parse(running?.named ?? "[]") : [...(look.named ?? [])];
    const changed = namedTrees(watched, journal, this.leftOut);
    const fresh = look.record === undefined ? namedTrees(look.named ?? [], journal, this.leftOut) : [];
    const paths = new Set([...ours, ...changed]);
    const unseen = new Set(fresh.filter((path) => !paths.has(path)));
    for (const path of [...known.keys(), ...unseen, ...this.uncopied.keys()]) paths.add(path);
    const found = await this.#differences(paths, known);
    const isRefFile = (path: string) => /refs|reftable/.test(path.slice(repository.common.length));
    const mayHaveMovedRefs = !wasWhole || (!inGit.hasWrites && repository.exists) || inGit.paths.some(isRefFile);
    const [refs] = await Promise.all([mayHaveMovedRefs ? this.#refChanges() : [], this.#copy(found, look)]);
    for (const ref of refs) found.push(ref);

    const isMixed = running !== undefined && !(running.worker && isRunning(running.worker));
    const isOwners = (path: string) => look.only?.some((own) => own === path || own.startsWith(path + sep)) ?? true;
    let between: number | undefined;
    journal.save(found, ({ path, before }) => {
      if (isFirst || (unseen.has(path) && !(before && path.startsWith(this.root + sep)))) return undefined;
      if (owner !== undefined && isOwners(path)) return { id: owner, isMixed };
      const [latest] =
        between === undefined ? journal.records("id = (SELECT max(id) FROM records WHERE root = ?)", journal.id) : [];
      between ??= latest?.kind === "between" ? latest.id : journal.begin("between");
      return { id: between };
    });
    // The root's own row says that all the others are there.
    if (isFirst)
      journal.save([{ path: this.root, after: { kind: "folder", mode: 0, size: 0, stamp: "" } }], () => undefined);
    this.#isWhole = true;
    await this.#space.makeRoom(0, journal.id);
    return found.filter(({ path, before, after }) => !isSame(before, after) && isOwners(path));
  }

  close(): void {
    this.#closing.abort(new Error("OpenCode is closing."));
    for (const tree of this.#trees) tree.close();
  }

  async #differences(paths: Set<string>, known: Map<string, string | null>): Promise<Found[]> {
    const found: Found[] = [];
    const folders = new Map<string, boolean>();
    // Where a folder has become a link, its old files must not be looked for through it.
    const isReal = (folder: string) => getOrSet(folders, folder, () => realPath(folder) === folder);
    const compare = (path: string) => {
      const onDisk = isReal(dirname(path)) ? stateOnDisk(path) : undefined;
      if (onDisk && known.get(path) === onDisk.stamp) return;
      const before = this.journal.stateOf(path);
      if (!onDisk) return void (before && found.push({ path, before }));
      const { changedAtMs, ...after } = onDisk;
      const isSettled = Date.now() - changedAtMs > CLOCK_GRAIN_MS || after.size > LARGE_FILE_BYTES;
      const isCurrent = before?.stamp === after.stamp && after.size > LARGE_FILE_BYTES && before.content;
      if (!isCurrent) found.push({ path, before, after, isSettled });
    };
    await inSlices(paths, compare, this.#closing.signal);
    return found;
  }

  /** Gives each file's new state its content, the smallest first. */
  async #copy(found: Found[], { needsLarge }: Look): Promise<void> {
    const { repository, journal } = this;
    for (const { path } of found) this.uncopied.delete(path);
    const files = found.filter((one): one is Found & { after: State } => one.after?.kind === "file");
    const inGit = files.length > MOST_WITHOUT_GIT && repository.exists ? await repository.unchangedFiles() : undefined;
    const index = files.find(({ path }) => path === repository.index);
    const isIndexAsItWas = index?.before?.stamp === index?.after.stamp && (index?.after.size ?? 0) > LARGE_FILE_BYTES;
    if (index) index.after.staged = isIndexAsItWas ? index.before?.staged : await repository.staged();
    const toCopy = files.filter(({ path, before, after }) => {
      const held = inGit?.get(path);
      if (held?.size === after.size) Object.assign(after, { content: held.id, isBorrowed: true });
      else if (after.staged && after.staged === before?.staged) after.content = before.content;
      return after.content === undefined;
    });

    const replaced = sumBy(toCopy, ({ before }) => (before?.content && !before.isBorrowed ? before.size : 0));
    const sizeOf = ({ after }: { after: State }) => after.size;
    const isWanted = ({ path, after }: (typeof toCopy)[number]) =>
      after.size <= LARGE_FILE_BYTES || needsLarge?.(path) === true;
    const wanted = toCopy.filter(isWanted).sort((a, b) => a.after.size - b.after.size);
    const isHeavy = sumBy(wanted, sizeOf) > limitBytes(this.settings) / 1000;
    let room = isHeavy ? limitBytes(this.settings) / 2 - journal.copiedBytes() + replaced : Number.POSITIVE_INFINITY;
    const fitting = wanted.filter(({ after }) => {
      room -= after.size;
      return room >= 0 || after.size <= SMALL_FILE_BYTES;
    });
    if (isHeavy) await this.#space.makeRoom(sumBy(fitting, sizeOf), journal.id);
    const copy = async ({ path, after }: (typeof fitting)[number]) => {
      // A file that cannot be read or copied is named as one without a copy.
      after.content = await this.copies.add(path, after.size).catch(() => undefined);
    };
    await inSlices(fitting, copy, this.#closing.signal);
    for (const one of toCopy) {
      if (one.after.content !== undefined) continue;
      one.isSettled = false;
      this.uncopied.set(one.path, one.after.size);
    }
  }

  async #refChanges(): Promise<Found[]> {
    const refs = await this.repository.refs();
    const known = this.journal.stamps("refs/");
    const names = refs ? new Set([...refs.keys(), ...known.keys()]) : [];
    return [...names]
      .filter((name) => known.get(name) !== refs?.get(name)?.stamp)
      .map((path) => ({ path, before: this.journal.stateOf(path), after: refs?.get(path), isSettled: true }));
  }
}
