import { existsSync, lstatSync } from "node:fs";
import { join } from "node:path";
import {
  decodeText,
  encodeLike,
  FileFault,
  isInside,
  readBytes,
  realPath,
  survivesEditing,
} from "@opencode-gimbal/files";
import { attempt } from "../attempt";
import type { Output, Place, Problem } from "../model";
import { getPart, setPart } from "./parts";
import { type Entry, hashOf, idOf, readRecord } from "./record";

export interface Wanted {
  output: Output;
  /** The file that it comes from. */
  source: string;
  synced?: Entry["synced"];
}

export interface Change {
  action: "create" | "update" | "remove";
  path: string;
  part?: string;
  before?: string | Buffer;
  after?: string | Buffer;
}

export interface Plan {
  changes: Change[];
  unchanged: number;
  problems: Problem[];
  /** Each file's new content. With none, it is removed. */
  files: Map<string, { content?: string | Uint8Array; executable?: boolean }>;
  record: { before: Entry[]; after: Entry[] };
}

const LARGEST_BYTES = 16 * 1024 * 1024;

/** Works out every change, and makes none. `isStale` picks, from what is no longer wanted, what to remove. */
export function planChanges(root: string, wanted: readonly Wanted[], isStale: (entry: Entry) => boolean): Plan {
  const before = readRecord(root);
  const record = new Map(before.map((entry) => [idOf(entry), entry]));
  const plan: Omit<Plan, "record"> = { changes: [], unchanged: 0, problems: [], files: new Map() };
  const folder = realPath(root);

  const current = (path: string): Buffer | undefined => {
    const file = join(root, path);
    const real = realPath(file);
    if (!isInside({ path: real, folder }) || isInside({ path: real, folder: join(folder, ".git") }))
      throw new FileFault("It leads out of the project's files, so it was left alone. Replace the link or the path.");
    if (plan.files.has(path)) return Buffer.from(plan.files.get(path)?.content ?? "");
    if (lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink())
      throw new FileFault("It is a link, so it was left alone. Remove it to have a file written.");
    if (!existsSync(file)) return undefined;
    const read = readBytes(file, LARGEST_BYTES);
    if ("fault" in read) throw new FileFault(`It ${read.cause}.`);
    return read.bytes;
  };

  const settle = (place: Place, next?: Wanted) => {
    const { path } = place;
    const id = idOf(place);
    const part = place.name ?? place.key?.join(".");
    const isPart = part !== undefined;
    const content = next?.output.content;
    const bytes = current(path);
    const text = isPart && bytes ? decodeText(bytes) : "";
    const old = isPart ? getPart(place, text) : bytes;
    const [oldHash, hash] = [old, content].map((each) => (each === undefined ? undefined : hashOf(each)));
    const remember = () => (hash ? record.set(id, { ...place, hash, synced: next?.synced }) : record.delete(id));

    if (oldHash === hash) {
      // An equal file that someone else wrote stays theirs.
      if (record.has(id)) remember();
      plan.unchanged += Number(next !== undefined);
      return;
    }
    if (old !== undefined && record.get(id)?.hash !== oldHash) {
      const cause = record.has(id) ? "was edited after Gimbal wrote it" : "was not written by Gimbal";
      throw new FileFault(
        `${part ? `"${part}"` : "It"} ${cause}, so it was left alone. Move what you need to the source, then delete it.`,
      );
    }
    if (isPart) {
      if (bytes && !survivesEditing(bytes)) throw new FileFault("It is not UTF-8 text. Save it as UTF-8.");
      const edited = setPart(place, text, content?.toString());
      plan.files.set(path, { content: edited === "" ? undefined : bytes ? encodeLike(edited, bytes) : edited });
    } else plan.files.set(path, { content, executable: next?.output.executable });
    const action = old === undefined ? "create" : next ? "update" : "remove";
    plan.changes.push({ action, path, part, before: old, after: content });
    remember();
  };

  const claimed = new Map<string, Output>();
  for (const next of wanted) {
    const { output } = next;
    const rival = claimed.get(idOf(output));
    if (!rival) attempt(join(root, output.path), plan.problems, () => settle(output, next));
    else if (hashOf(rival.content) !== hashOf(output.content))
      plan.problems.push({
        file: next.source,
        cause: `Another definition of that name goes to ${output.path}. Rename one, or pass --from.`,
      });
    claimed.set(idOf(output), rival ?? output);
  }
  for (const entry of before.filter((each) => !claimed.has(idOf(each)) && isStale(each)))
    attempt(join(root, entry.path), plan.problems, () => settle(entry));
  return { ...plan, record: { before, after: [...record.values()] } };
}
