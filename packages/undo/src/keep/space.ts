import { existsSync, mkdirSync, rmSync, statSync } from "node:fs";
import { basename, join, relative } from "node:path";
import type { Store } from "@opencode-gimbal/core";
import { isRunning, listFolder, sumBy, tryGit } from "@opencode-gimbal/files";
import type { UndoSettings } from "../schema";
import { asLines, type Copies } from "./copies";
import { borrowedFolder, objectFilesIn, Repository } from "./repository";

const DAY_MS = 86_400_000;
const KEPT_PACK = "kept";

export const limitBytes = ({ maxGb }: UndoSettings): number => maxGb * 1e9;

export const usedBytes = (store: Store): number => store.get<{ bytes: number }>("SELECT bytes FROM space")?.bytes ?? 0;

interface Root {
  id: number;
  path: string;
  usedMs: number;
  holder: number | null;
}

/** Holds the copies of all projects within the limits of age and space. The oldest go first. */
export class Space {
  constructor(
    private readonly store: Store,
    private readonly copies: Copies,
    private readonly settings: UndoSettings,
  ) {}

  /** Makes room for `bytes` more. `root` is the caller's, whose present files and newest record stay. */
  async makeRoom(bytes: number, root: number): Promise<void> {
    const { store, copies } = this;
    if (copies.written > 0) store.run("UPDATE space SET bytes = bytes + ?", copies.written);
    copies.written = 0;
    const excess = () => usedBytes(store) + bytes - limitBytes(this.settings);
    const longestMs = this.settings.maxDays * DAY_MS;
    const isDue = store.get("SELECT 1 FROM space WHERE tidied_ms < ?", Date.now() - Math.min(DAY_MS, longestMs));
    if (!isDue && excess() <= 0) return;

    const idle = this.#oldestFirst(root);
    for (const { drop } of idle.filter(({ atMs }) => atMs < Date.now() - longestMs)) drop();
    await this.#removeUnused(root);
    // What a record frees is known only once it is gone, since records share copies.
    for (let left = this.#oldestFirst(root); excess() > 0 && left.length > 0; left = this.#oldestFirst(root)) {
      for (const { drop } of left.slice(0, Math.ceil(left.length / 10))) drop();
      await this.#removeUnused(root);
    }
  }

  /** What may go: each record that is not in use, and the present files of a project that has no record left. */
  #oldestFirst(own: number): { atMs: number; drop(): void }[] {
    const { store } = this;
    const records = store.all<{ id: number; atMs: number; worker: number | null }>(
      `SELECT id, at_ms AS atMs, worker FROM records WHERE plan IS NULL AND (at_ms < ? OR id IS NOT (
         SELECT max(id) FROM records WHERE root = ? AND kind != 'between' AND id IN (SELECT record FROM changes)))`,
      Date.now() - this.settings.maxDays * DAY_MS,
      own,
    );
    const dropRecord = (id: number) => () => {
      store.run("DELETE FROM changes WHERE record = ?", id);
      store.run("DELETE FROM records WHERE id = ?", id);
    };
    const has = (table: string, root: number) => store.get(`SELECT 1 FROM ${table} WHERE root = ? LIMIT 1`, root);
    const roots = this.#roots().filter(
      (root) => root.id !== own && !isHeld(root) && has("entries", root.id) && !has("records", root.id),
    );
    return [
      ...records
        .filter(({ worker }) => !worker || !isRunning(worker))
        .map(({ id, atMs }) => ({ atMs, drop: dropRecord(id) })),
      ...roots.map(({ id, usedMs }) => ({
        atMs: usedMs,
        drop: () => void store.run("DELETE FROM entries WHERE root = ?", id),
      })),
    ].sort((a, b) => a.atMs - b.atMs);
  }

  async #removeUnused(own: number): Promise<void> {
    const { store, copies } = this;
    const roots = this.#roots();
    // Another process may have made a copy that it has not noted yet.
    const busySinceMs = Math.min(
      Date.now(),
      ...roots.filter((root) => root.id !== own && isHeld(root)).map(({ usedMs }) => usedMs - 2000),
    );
    const wanted = new Set(this.#wanted("IS NULL"));
    let bytes = 0;
    for (const path of objectFilesIn(copies.objects)) {
      const { mtimeMs = 0, size = 0 } = statSync(path, { throwIfNoEntry: false }) ?? {};
      const id = relative(copies.objects, path).replace(/\W/, "");
      if (wanted.has(id) || Math.floor(mtimeMs) > busySinceMs + 1) bytes += size;
      else rmSync(path, { force: true });
    }
    for (const root of roots) bytes += await this.#tidyBorrowed(root, root.id === own || isHeld(root));
    for (const { name } of listFolder(copies.scratch))
      if (!isRunning(Number.parseInt(name, 10))) rmSync(join(copies.scratch, name), { recursive: true, force: true });
    store.run("UPDATE space SET bytes = ?, tidied_ms = ?", bytes, Date.now());
  }

  /** Removes the objects that git let go of before the oldest record began. Returns the space that the rest take. */
  async #tidyBorrowed({ id, path }: Root, isInUse: boolean): Promise<number> {
    const { store, copies } = this;
    const folder = borrowedFolder(copies, path);
    const oldestMs = store.get<{ ms: number | null }>("SELECT min(at_ms) AS ms FROM records WHERE root = ?", id)?.ms;
    if (!isInUse && !oldestMs && !store.get("SELECT 1 FROM entries WHERE root = ? LIMIT 1", id))
      rmSync(folder, { recursive: true, force: true });
    const objects = join(new Repository(path, copies, {}).common, "objects");
    const isKept = (file: string) => basename(file).startsWith(KEPT_PACK);
    const files = objectFilesIn(folder);
    const isStale = (file: string) =>
      !isKept(file) && !existsSync(join(objects, relative(folder, file))) && statSync(file).ctimeMs < (oldestMs ?? 0);
    const stale = files.filter(isStale);
    if (stale.length > 0) {
      // They may be all that holds the copy of a file.
      const place = { ...copies.place(folder), input: asLines(this.#wanted(`AND root = ${id}`)) };
      mkdirSync(join(folder, "pack"), { recursive: true, mode: 0o700 });
      const packed = await tryGit(place, "pack-objects", "--quiet", "--window=0", join(folder, "pack", KEPT_PACK));
      const outdated = files.filter((file) => isKept(file) && !file.includes(packed.stdout.trim()));
      if (packed.exitCode === 0) for (const file of [...stale, ...outdated]) rmSync(file, { force: true });
    }
    const stats = objectFilesIn(folder).map((file) => statSync(file));
    return sumBy(stats, ({ nlink, size }) => (nlink === 1 ? size : 0));
  }

  /** The ids of the copies in use, chosen by a condition on `isBorrowed`. */
  #wanted(condition: string): string[] {
    const query = `SELECT DISTINCT state ->> 'content' AS id FROM (
        SELECT root, state FROM entries
        UNION ALL SELECT root, before FROM changes JOIN records ON id = record
        UNION ALL SELECT root, after FROM changes JOIN records ON id = record
      ) WHERE state ->> 'kind' = 'file' AND id IS NOT NULL AND state ->> 'isBorrowed' ${condition}`;
    return this.store.all<{ id: string }>(query).map(({ id }) => id);
  }

  #roots(): Root[] {
    return this.store.all("SELECT id, path, holder, used_ms AS usedMs FROM roots");
  }
}

const isHeld = ({ holder }: Root) => holder !== null && isRunning(holder);
