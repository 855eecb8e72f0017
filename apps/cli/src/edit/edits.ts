import { describeProblem, GimbalError, isRecord, messageOf, readJsoncFile, type Store } from "@opencode-gimbal/core";
import { digest, encodeLike, getOrSet, survivesEditing } from "@opencode-gimbal/files";
import { append, type Path, remove, replace, valueAt } from "./jsonc-text";
import { backUp, deleteThroughLinks, readTextFile, type TextFile, writeThroughLinks } from "./text-file";

const EMPTY = "{}\n";

/** One thing that was added, so that it can be taken out again. It holds a digest, since a value may be a secret. */
export interface Receipt {
  file: string;
  /** `file`: it was created. `root`: it held no object. `key`: the value at `path`. `item`: one of the list at `path`. */
  kind: "file" | "root" | "key" | "item";
  path: readonly string[];
  digest: string;
  /** For a `key` that had a value: what it was. It is stored, so it is never a secret. */
  previous?: unknown;
}

/** For people: one line of the diff. Whole lines of the file are never shown, since they can hold keys. */
export interface Change {
  file: string;
  sign: "+" | "-";
  key: string;
  value: unknown;
}

interface Draft {
  original: TextFile | undefined;
  /** Undefined: no such file. */
  text: string | undefined;
}

/** Changes to several JSONC files, drafted in memory and then written together. */
export class Edits {
  readonly changes: Change[] = [];
  readonly #drafts = new Map<string, Draft>();

  constructor(public receipts: Receipt[]) {}

  get(file: string, path: Path): unknown {
    return valueAt(this.#draft(file).text ?? "", path);
  }

  /** Sets the value, unless the file has one there. */
  add(file: string, path: readonly string[], value: unknown, { shown = true } = {}): void {
    if (this.get(file, path) !== undefined) return;
    const parent = path.slice(0, -1);
    if (parent.length === 0) this.#addRoot(file);
    else this.add(file, parent, {}, { shown: false });
    if (!isRecord(this.get(file, parent))) throw wrongType(file, parent, "an object in { }");
    this.#edit(file, (text) => append(text, parent, path.at(-1), value));
    this.receipts.push({ file, kind: "key", path, digest: digestOf(value) });
    if (shown) this.changes.push({ file, sign: "+", key: path.join("."), value });
  }

  addItem(file: string, path: readonly string[], value: string): void {
    this.add(file, path, [], { shown: false });
    if (!Array.isArray(this.get(file, path))) throw wrongType(file, path, "a list in [ ]");
    this.#edit(file, (text) => append(text, path, undefined, value));
    this.receipts.push({ file, kind: "item", path, digest: digestOf(value) });
    this.changes.push({ file, sign: "+", key: path.join("."), value });
  }

  /** Sets the value, in place of any other. Undoing puts that one back. */
  set(file: string, path: readonly string[], value: string): void {
    const previous = this.get(file, path);
    if (previous === undefined) this.add(file, path, value);
    else if (previous !== value) {
      this.replace(file, path, value, path.join("."));
      this.receipts.push({ file, kind: "key", path, digest: digestOf(value), previous });
    }
  }

  replace(file: string, path: Path, value: unknown, key = String(path[0])): void {
    this.changes.push({ file, sign: "-", key, value: this.get(file, path) }, { file, sign: "+", key, value });
    this.#edit(file, (text) => replace(text, path, value));
  }

  remove(file: string, path: Path, shownAs = this.get(file, path)): void {
    const key = path.filter((part) => typeof part === "string").join(".");
    if (!isEmpty(shownAs)) this.changes.push({ file, sign: "-", key, value: shownAs });
    this.#edit(file, (text) => remove(text, path));
  }

  /** Takes out what the chosen receipts added, where it is still as it was. Returns those that have been changed. */
  undo(chosen: (receipt: Receipt) => boolean): Receipt[] {
    const changed = this.receipts
      .filter(chosen)
      .reverse()
      .filter((receipt) => !this.#undo(receipt));
    this.receipts = this.receipts.filter((receipt) => !chosen(receipt));
    return changed.filter(({ kind, digest }) => kind === "key" && ![digestOf({}), digestOf([])].includes(digest));
  }

  /** Takes out the value at `path`, if it was added here and is still as it was. */
  takeBack(file: string, path: readonly string[]): void {
    const digest = digestOf(this.get(file, path) ?? null);
    this.undo((receipt) => receipt.file === file && receipt.path.join() === path.join() && receipt.digest === digest);
  }

  /** Backs up and writes. If one file cannot be written, those before it are put back. */
  write(env: NodeJS.ProcessEnv): { backup: string | undefined; revert(): void } {
    const dirty = new Map([...this.#drafts].filter(([, { original, text }]) => original?.text !== text));
    const backup = backUp([...dirty.keys()], env);
    const written: [string, Draft][] = [];
    const revert = () => {
      for (const [file, { original }] of written) save(file, original, original?.text);
    };
    for (const [file, draft] of dirty) {
      try {
        save(file, draft.original, draft.text);
      } catch (error) {
        revert();
        const message = `${file} cannot be written (${messageOf(error)}), so nothing was changed.`;
        throw new GimbalError({ code: "unwritable", message, fix: "Check its permissions, and its folder's." });
      }
      written.push([file, draft]);
    }
    return { backup, revert };
  }

  #undo({ file, kind, path, digest, previous }: Receipt): boolean {
    const draft = this.#draft(file);
    const value = this.get(file, path);
    if (value === undefined) return true;
    if (kind === "file" && draft.text?.replace(/\s/g, "") === EMPTY.trim()) draft.text = undefined;
    else if (kind === "root" && draft.text?.endsWith(`\n${EMPTY}`)) draft.text = draft.text.slice(0, -EMPTY.length - 1);
    else if (kind === "key" && digestOf(value) === digest) {
      if (previous === undefined) this.remove(file, path);
      else this.replace(file, path, previous, path.join("."));
    } else if (kind === "item" && Array.isArray(value)) {
      const index = value.findLastIndex((item) => digestOf(item) === digest);
      if (index >= 0) this.remove(file, [...path, index]);
    } else return false;
    return true;
  }

  #addRoot(file: string): void {
    const draft = this.#draft(file);
    if (this.get(file, []) !== undefined) return;
    this.receipts.push({ file, kind: draft.text === undefined ? "file" : "root", path: [], digest: "" });
    draft.text = draft.text === undefined ? EMPTY : `${draft.text}\n${EMPTY}`;
  }

  #edit(file: string, change: (text: string) => string): void {
    const draft = this.#draft(file);
    if (draft.original && !survivesEditing(draft.original.bytes)) {
      throw unreadable(
        `${file} is not UTF-8 text, and an edit would damage it. Nothing was changed.`,
        "Save it as UTF-8.",
      );
    }
    draft.text = change(draft.text ?? "");
  }

  #draft(file: string): Draft {
    return getOrSet(this.#drafts, file, () => {
      const document = readJsoncFile(file);
      if (document && "problem" in document)
        throw unreadable(describeProblem(document.problem), "Nothing was changed.");
      const original = readTextFile(file);
      return { original, text: original?.text };
    });
  }
}

const MIGRATIONS = ["CREATE TABLE cli_receipts (owner TEXT PRIMARY KEY, receipts TEXT NOT NULL)"];

/** What `owner` has added so far. `save` keeps the list as it is after the edits. */
export function editsOf(store: Store, owner: string): { edits: Edits; save(): void } {
  store.migrate("cli", MIGRATIONS);
  const row = store.get<{ receipts: string }>("SELECT receipts FROM cli_receipts WHERE owner = ?", owner);
  const edits = new Edits(JSON.parse(row?.receipts ?? "[]"));
  return {
    edits,
    save: () => store.run("INSERT OR REPLACE INTO cli_receipts VALUES (?, ?)", owner, JSON.stringify(edits.receipts)),
  };
}

function save(file: string, original: TextFile | undefined, text: string | undefined): void {
  if (text === undefined) deleteThroughLinks(file);
  else writeThroughLinks(file, original ? encodeLike(text, original.bytes) : Buffer.from(text));
}

function digestOf(value: unknown): string {
  return digest(JSON.stringify(value), 24);
}

function isEmpty(value: unknown): boolean {
  return typeof value === "object" && value !== null && Object.keys(value).length === 0;
}

function wrongType(file: string, path: Path, wanted: string): GimbalError {
  return unreadable(`${file}: ${path.join(".")} has the wrong type.`, `Write it as ${wanted}.`);
}

const unreadable = (message: string, fix: string) => new GimbalError({ code: "unreadable", message, fix });
