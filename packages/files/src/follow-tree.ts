import { type Dirent, type FSWatcher, readdirSync, watch } from "node:fs";
import { basename, dirname, sep } from "node:path";
import { getOrSet } from "./collections";
import { eventsDelivered, mostWatches } from "./file-events";
import { inSlices } from "./in-slices";
import { lstatOf, settledStampOf } from "./stamp";

/** Other people's code, and caches. */
const SKIPPED = new Set(["node_modules", "site-packages", "__pycache__", ".pnpm-store", ".cache"]);
/** How Cargo, pytest and others mark a folder that they can make again. */
const CACHE_MARK = "CACHEDIR.TAG";
/** Linux queues 16,384 events and then drops the rest, and the runtime does not say so. */
const MOST_EVENTS = 16_000;

export interface TreeChanges {
  /** Files, links and folders that may have been made, changed or removed, nearest first. The first answer has all. */
  paths: string[];
  /** False where the system reported nothing, so that a write to a file that was there already is not among them. */
  hasWrites: boolean;
}

export interface TreeFollower {
  /** What has changed since the last call, up to this moment. With `all`, it answers as it did the first time. */
  changes(all?: boolean): Promise<TreeChanges>;
  close(): void;
}

interface Folder {
  names: Set<string>;
  stamp: string | undefined;
  watcher?: FSWatcher;
}

interface Pending {
  paths: Set<string>;
  hasWrites: boolean;
}

const trees = new Map<string, Tree>();

/**
 * Follows what changes under `root`, less its own `.git`. Links to folders are not followed. The tree is walked once
 * for all who follow it. After that Linux reports each change; elsewhere the folders' times are compared.
 */
export function followTree(root: string, { usesEvents = true } = {}): TreeFollower {
  const id = `${usesEvents} ${root}`;
  const tree = getOrSet(trees, id, () => new Tree(root, usesEvents));
  const pending = { paths: new Set(tree.paths()), hasWrites: false };
  tree.followers.add(pending);
  return {
    async changes(all = false) {
      await tree.catchUp();
      if (all && pending.hasWrites) Object.assign(pending, { paths: new Set(tree.paths()), hasWrites: false });
      const changes = { paths: [...pending.paths], hasWrites: pending.hasWrites };
      pending.paths.clear();
      pending.hasWrites = true;
      return changes;
    },
    close() {
      if (!tree.followers.delete(pending) || tree.followers.size > 0) return;
      trees.delete(id);
      tree.stopWatching();
    },
  };
}

class Tree {
  readonly followers = new Set<Pending>();
  readonly #folders = new Map<string, Folder>();
  /** By path, whether it may be another file or folder now. */
  #reported = new Map<string, boolean>();
  #events = 0;
  #rootId = "";
  #mostWatches: number;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly root: string,
    usesEvents: boolean,
  ) {
    this.#mostWatches = usesEvents ? mostWatches() : 0;
  }

  *paths(): Generator<string> {
    for (const [folder, { names }] of this.#folders) for (const name of names) yield childOf(folder, name);
  }

  catchUp(): Promise<void> {
    const done = this.#queue.then(() => this.#catchUp());
    this.#queue = done.catch(() => {});
    return done;
  }

  stopWatching(): void {
    this.#mostWatches = 0;
    for (const { watcher } of this.#folders.values()) watcher?.close();
  }

  async #catchUp(): Promise<void> {
    const isWatching = this.#mostWatches > 0 && this.#folders.has(this.root);
    const isWhole = isWatching && (await eventsDelivered()) && this.#events < MOST_EVENTS;
    const reported = this.#reported;
    [this.#reported, this.#events] = [new Map(), 0];
    // No watch outlives its folder, and nothing watches the root from above.
    const stats = lstatOf(this.root);
    const earlierRoot = this.#rootId;
    this.#rootId = `${stats?.ino} ${stats?.birthtimeMs}`;
    if (isWhole && this.#rootId === earlierRoot) return this.#applyEvents(reported);

    for (const follower of this.followers) follower.hasWrites = false;
    if (this.#mostWatches > 0 || !stats) this.#forget(this.root);
    await this.#walk([this.root], true);
  }

  async #applyEvents(reported: Map<string, boolean>): Promise<void> {
    // A folder that was moved keeps its watch, so the old name has to let go of it before the new one is walked.
    for (const [path, isReplaced] of reported) if (isReplaced) this.#forget(path);
    const added: string[] = [];
    for (const path of reported.keys()) {
      const names = this.#folders.get(dirname(path))?.names;
      if (!names) continue;
      const stats = lstatOf(path);
      if (stats?.isDirectory() && this.#isSkipped(path)) continue;
      this.#report(path);
      if (stats) names.add(basename(path));
      else names.delete(basename(path));
      if (stats?.isDirectory() && !this.#folders.has(path)) added.push(path);
    }
    await this.#walk(added, false);
  }

  #walk(queue: string[], visitsKnown: boolean): Promise<void> {
    return inSlices(queue, (path) => {
      const stats = this.followers.size > 0 ? lstatOf(path) : undefined;
      if (!stats?.isDirectory()) return;
      const known = this.#folders.get(path);
      const stamp = settledStampOf(stats);
      if (!known || stamp === undefined || known.stamp !== stamp) this.#list(path, stamp, queue);
      else if (visitsKnown) for (const child of this.#subfolders(path)) queue.push(child);
    });
  }

  #list(path: string, stamp: string | undefined, queue: string[]): void {
    const known = this.#folders.get(path);
    const folder = { names: new Set<string>(), stamp, watcher: known?.watcher ?? this.#watch(path) };
    this.#folders.set(path, folder);
    const entries = listFolder(path);
    const isCache = path !== this.root && entries.some(({ name }) => name === CACHE_MARK);
    if (isCache) folder.watcher?.close();
    for (const entry of isCache ? [] : entries) {
      const child = childOf(path, entry.name);
      if (entry.isDirectory() && this.#isSkipped(child)) continue;
      folder.names.add(entry.name);
      this.#report(child);
      if (entry.isDirectory()) queue.push(child);
      else if (known) this.#forget(child);
    }
    for (const name of known?.names ?? []) {
      if (folder.names.has(name)) continue;
      this.#report(childOf(path, name));
      this.#forget(childOf(path, name));
    }
  }

  #watch(folder: string): FSWatcher | undefined {
    if (this.#folders.size < this.#mostWatches) {
      try {
        return watch(folder, { persistent: false }, (event, name) => {
          const path = childOf(folder, name ?? "");
          this.#events += name ? 1 : MOST_EVENTS;
          if (this.#events < MOST_EVENTS)
            this.#reported.set(path, event === "rename" || this.#reported.get(path) === true);
        }).on("error", () => this.stopWatching());
      } catch (error) {
        if (/^(?:ENOENT|EACCES|ENOTDIR)$/.test(String((error as NodeJS.ErrnoException).code))) return undefined;
      }
    }
    if (this.#mostWatches > 0) this.stopWatching();
    return undefined;
  }

  #forget(path: string): void {
    const folder = this.#folders.get(path);
    this.#folders.delete(path);
    folder?.watcher?.close();
    for (const name of folder?.names ?? []) {
      this.#report(childOf(path, name));
      this.#forget(childOf(path, name));
    }
  }

  #subfolders(path: string): string[] {
    const children = [...(this.#folders.get(path)?.names ?? [])].map((name) => childOf(path, name));
    return children.filter((child) => this.#folders.has(child));
  }

  #isSkipped(folder: string): boolean {
    return SKIPPED.has(basename(folder)) || folder === childOf(this.root, ".git");
  }

  #report(path: string): void {
    for (const { paths } of this.followers) paths.add(path);
  }
}

const childOf = (folder: string, name: string) => (folder.endsWith(sep) ? folder + name : folder + sep + name);

export function listFolder(path: string): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}
