import { createHash, randomUUID } from "node:crypto";
import {
  createReadStream,
  createWriteStream,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statfsSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { devNull } from "node:os";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createDeflate, deflateSync } from "node:zlib";
import { type GitOptions, git } from "@opencode-gimbal/files";

/** Larger files are streamed, and stored as they are: compressing one would hold up a command for many seconds. */
export const LARGE_FILE_BYTES = 16 * 2 ** 20;
const SPARE_DISK_BYTES = 256 * 2 ** 20;

export const blobId = (bytes: Buffer): string =>
  createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");

/** As git reads a list on its standard input. */
export const asLines = (items: readonly unknown[]): string => items.map((item) => `${item}\n`).join("");

/**
 * A bare git repository that holds the copies. Git reads them back. They are written here, since starting git would
 * take longer than all else that a command waits for.
 */
export class Copies {
  readonly objects: string;
  /** For files on their way in or out. */
  readonly scratch: string;
  /** The bytes written since this was last set to 0. */
  written = 0;

  constructor(
    readonly folder: string,
    private readonly env: NodeJS.ProcessEnv,
  ) {
    [this.objects, this.scratch] = [join(folder, "objects"), join(folder, "scratch")];
    for (const path of [this.objects, this.scratch, join(folder, "refs")])
      mkdirSync(path, { recursive: true, mode: 0o700 });
    if (!existsSync(join(folder, "HEAD")))
      writeFileSync(join(folder, "HEAD"), "ref: refs/heads/none\n", { mode: 0o600 });
  }

  /** Copies a file, and returns the copy's id. A copy gets its name only once it is whole. */
  async add(path: string, size: number): Promise<string> {
    const unfinished = this.scratchPath();
    try {
      const id = size > LARGE_FILE_BYTES ? await this.#stream(path, size, unfinished) : this.#write(path, unfinished);
      const target = this.#pathOf(id);
      // A copy that is in use again must not look abandoned to another process that is tidying.
      if (this.#has(id)) utimesSync(target, new Date(), new Date());
      else {
        this.written += statSync(unfinished).size;
        mkdirSync(dirname(target), { recursive: true, mode: 0o700 });
        renameSync(unfinished, target);
      }
      return id;
    } finally {
      if (existsSync(unfinished)) rmSync(unfinished);
    }
  }

  /** Writes each copy to a file that is named by its place in the list, in a new folder. */
  async extract(ids: readonly string[], borrowedFrom: string): Promise<string> {
    const folder = this.scratchPath();
    mkdirSync(folder, { mode: 0o700 });
    const place = this.place(borrowedFrom, { GIT_INDEX_FILE: join(folder, "index"), GIT_WORK_TREE: folder });
    try {
      const input = asLines(ids.map((id, index) => `100644 ${id}\t${index}`));
      await git({ ...place, directory: folder, input }, "update-index", "--index-info");
      await git({ ...place, directory: folder }, "checkout-index", "--all");
      return folder;
    } catch (error) {
      rmSync(folder, { recursive: true });
      throw error;
    }
  }

  /** Where git runs on the copies, with none of the user's settings, which could change line endings. */
  place(borrowedFrom: string, more: NodeJS.ProcessEnv = {}): GitOptions {
    const own = { GIT_DIR: this.folder, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1", GIT_ATTR_NOSYSTEM: "1" };
    const env: NodeJS.ProcessEnv = { PATH: this.env.PATH, SystemRoot: this.env.SystemRoot, ...own, ...more };
    if (existsSync(borrowedFrom)) env.GIT_ALTERNATE_OBJECT_DIRECTORIES = JSON.stringify(borrowedFrom);
    return { directory: this.folder, env, timeoutMs: 0 };
  }

  /** The name starts with the process's id, so that what a killed one left can be told. */
  scratchPath(): string {
    return join(this.scratch, `${process.pid}-${randomUUID()}`);
  }

  #write(path: string, to: string): string {
    const bytes = readFileSync(path);
    const id = blobId(bytes);
    const object = () => deflateSync(Buffer.concat([Buffer.from(`blob ${bytes.length}\0`), bytes]), { level: 1 });
    if (!this.#has(id)) writeFileSync(to, object(), { mode: 0o600 });
    return id;
  }

  async #stream(path: string, size: number, to: string): Promise<string> {
    const { bavail, bsize } = statfsSync(this.folder);
    if (bavail * bsize < size + SPARE_DISK_BYTES)
      throw Object.assign(new Error("The disk is nearly full."), { code: "ENOSPC" });
    const header = Buffer.from(`blob ${size}\0`);
    const hash = createHash("sha1").update(header);
    async function* object() {
      yield header;
      let read = 0;
      for await (const chunk of createReadStream(path, { end: size - 1, highWaterMark: 2 ** 22 })) {
        hash.update(chunk);
        read += chunk.length;
        yield chunk;
      }
      if (read !== size) throw new Error(`${path} shrank while it was copied.`);
    }
    await pipeline(object, createDeflate({ level: 0, chunkSize: 2 ** 22 }), createWriteStream(to, { mode: 0o600 }));
    return hash.digest("hex");
  }

  #pathOf(id: string): string {
    return join(this.objects, id.slice(0, 2), id.slice(2));
  }

  /** A power cut can leave a file that has its name and no content. */
  #has(id: string): boolean {
    return Boolean(statSync(this.#pathOf(id), { throwIfNoEntry: false })?.size);
  }
}
