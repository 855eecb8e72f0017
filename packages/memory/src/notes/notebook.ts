import { randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { bestEffort, GimbalError } from "@opencode-gimbal/core";
import { realPathWithin, replaceFile, tryReadText } from "@opencode-gimbal/files";
import type { Clean, Filter } from "../filter";
import { changedAtMs, discardOtherIndexes, markdownIn, type Places } from "../places";
import { Collection, repairing } from "../search/collection";
import { find, QUICK } from "../search/find";
import type { Indexed, Reading, SearchIndex } from "../search/search-index";
import { termsOf } from "../search/terms";
import { stampAt } from "../search/update";
import { today } from "../text";
import { pathOf, pathsMentioned, recordFiles } from "./about-files";
import { findEarlierNotes, markOwner } from "./earlier-notes";
import { formatNote, LARGEST_NOTE_BYTES, type NoteFile, parseNote } from "./note-file";
import { cleanNote, readNote } from "./read-note";
import { isNearDuplicate, wordingOf } from "./same-note";
import { isAgents, isStanding } from "./standing-rule";

const TITLE_TERMS = 16;

export type Note = NoteFile & { id: string; path: string; shared: boolean };

/** With an `id`, it takes the place of the note of that id. Without one, it may merge with a near-duplicate. */
export type Draft = Partial<NoteFile> & { text: string; shared?: boolean };

export interface Saved {
  id: string;
  path: string;
  status: "saved" | "merged" | "replaced";
}

/** A project's notes. Each is a file, written before the index hears of it, so the index can never lose one. */
export class Notebook {
  readonly collection: Collection<Note>;
  #folderProblems: string[] = [];
  #standing: { changes: string; notes: Note[] } | undefined;

  constructor(
    private readonly uses: { index: SearchIndex<Note>; places: Places; filter: Filter; closed: AbortSignal },
  ) {
    const { index, filter, closed } = uses;
    const contents = {
      list: () => this.#list(),
      closedFiles: () => {
        const isClosed = filter.closedFiles();
        return (path: string) => this.#isShared(path) && isClosed(path);
      },
      cleaner: filter.cleaner,
      read: (path: string, clean: Clean) => this.#read(path, clean),
    };
    this.collection = new Collection(index, contents, closed);
  }

  /** The files that were skipped at the last update, and why. */
  problems(): Promise<string[]> {
    return this.#use((index) => [...this.#folderProblems, ...index.problems()]);
  }

  /** Newest first. */
  async list(): Promise<Note[]> {
    const notes = (await this.#use((index) => index.all())).map(({ data }) => data);
    return notes.sort((a, b) => (b.saved ?? "").localeCompare(a.saved ?? "") || a.path.localeCompare(b.path));
  }

  async get(id: string): Promise<Note | undefined> {
    return (await this.#use((index) => index.named(id)))[0]?.data;
  }

  /** The notes that go to every conversation, newest first. */
  standing(): Promise<Note[]> {
    return this.#use((index) => {
      // A rebuilt index counts its changes anew.
      const changes = JSON.stringify(index.totals());
      if (changes !== this.#standing?.changes) {
        const notes = index.all().flatMap(({ data }) => (isStanding(data) ? data : []));
        this.#standing = { changes, notes: notes.sort((a, b) => savedAtMs(b) - savedAtMs(a)) };
      }
      return this.#standing.notes;
    });
  }

  /** The files of these notes: several for one, if a person has copied it with its id. */
  pathsOf(id: string): Promise<string[]> {
    return this.#use((index) => index.named(id).map(({ path }) => path));
  }

  async remove(paths: readonly string[]): Promise<void> {
    if (paths.length === 0) return;
    for (const path of paths) rmSync(path, { force: true });
    await this.#use((index) => {
      index.transaction(() => paths.map((path) => index.remove(path)));
      index.purge();
    });
    discardOtherIndexes(this.uses.places);
  }

  /** Returns a function that copies another tool's notes. Those are not the newest words, so they replace nothing. */
  async importer(shared: boolean): Promise<(draft: Draft) => Saved["status"]> {
    const { prepare, isClosed } = await this.#writing();
    const known = new Set((await this.list()).flatMap((note) => (note.shared === shared ? wordingOf(note.text) : [])));
    return (draft) => {
      const note = prepare({ ...draft, shared });
      if (known.size === known.add(wordingOf(note.text)).size) return "merged";
      return this.#write(note, undefined, { shared, isClosed, isCopy: true }).status;
    };
  }

  /** Returns a function that saves notes, so that many can share one search for secrets. */
  async writer(): Promise<(draft: Draft) => Saved> {
    const { index } = this.uses;
    const { prepare, clean, isClosed } = await this.#writing();
    return (draft) => {
      const { shared = false } = draft;
      const note = prepare(draft);
      let saved: Saved | undefined;
      const save = () => {
        const earlier = bestEffort(() => this.#earlier(note, shared));
        saved = this.#write(note, earlier, { shared, isClosed });
        return saved;
      };
      // The index's lock keeps two processes from merging into one note at once. If it cannot be had, save without it.
      bestEffort(() =>
        index.transaction(() => {
          const { path } = save();
          index.put(path, stampAt(path) ?? "", this.#read(path, clean));
        }),
      );
      return saved ?? save();
    };
  }

  async #writing() {
    const { filter } = this.uses;
    // A note is saved even while the index cannot be used. It only goes unmerged, until the next update finds it.
    await this.collection.update().catch(() => undefined);
    const clean = await filter.cleaner();
    const prepare = ({ shared, ...draft }: Draft): NoteFile => {
      refuseIfTooLarge(draft.text);
      const text = draft.text.replace(/\r\n?/g, "\n").replaceAll("\0", "");
      const note = cleanNote({ ...draft, text, tags: draft.tags ?? [], files: draft.files ?? [] }, clean);
      if (note.text === "") throw refusal("The note is empty, or private throughout.", "Give it some text.");
      if (shared && !this.#canShare()) throw refusal(this.#linkedAway(), "Make it a folder.");
      return note;
    };
    return { prepare, clean, isClosed: filter.closedFiles() };
  }

  #earlier(note: NoteFile, shared: boolean): Indexed<Note> | undefined {
    const { index } = this.uses;
    if (note.id) return index.named(note.id)[0];
    // What the agent writes never merges into a person's words, or into a note of its own that they have pinned.
    const mayReplace = (old: Note) => (isAgents(old) && !isStanding(old)) || !isAgents(note);
    return find([index], note.text, QUICK).hits.find(
      ({ data: old }) => old.shared === shared && mayReplace(old) && isNearDuplicate(old.text, note.text),
    );
  }

  #write(
    note: NoteFile,
    earlier: Indexed<Note> | undefined,
    how: { shared: boolean; isCopy?: boolean; isClosed(path: string): boolean },
  ) {
    const { places } = this.uses;
    // Read from the file, since a person may have edited it after it was indexed.
    const content = (earlier && tryReadText(earlier.path, LARGEST_NOTE_BYTES)) ?? "";
    const old = parseNote(content);
    const isMerge = !note.id && content !== "" && isNearDuplicate(old.text, note.text);
    const kept = note.id || isMerge ? earlier : undefined;
    const keepsOldText = isMerge || (kept && isAgents(note));
    const was = !keepsOldText ? "" : wordingOf(old.text) === wordingOf(note.text) ? undefined : old.text;
    // A person's words are theirs, whoever saved the note first.
    const source = note.source ?? (kept && isAgents(old) ? "" : undefined);

    const id = kept?.name ?? (note.id || randomBytes(4).toString("hex"));
    const path = kept?.path ?? join(how.shared ? places.sharedNotes : places.privateNotes, fileName(note, id));
    const { text } = note;
    const about = [...note.files, ...(kept ? old.files : [])].map(pathOf).concat(pathsMentioned(text));
    const files = recordFiles(about, places.checkout, how.isClosed);
    const tags = [...new Set([...(kept ? old.tags : []), ...note.tags])];
    const written = formatNote({ ...note, id, saved: today(), tags, files, text, was, source }, kept && content);
    refuseIfTooLarge(written);
    replaceFile(path, written, { mode: this.#isShared(path) ? undefined : 0o600, flush: !how.isCopy });
    if (!how.shared) markOwner(places);
    return { id, path, status: !kept ? "saved" : note.id ? "replaced" : "merged" } satisfies Saved;
  }

  #list(): string[] {
    const { privateNotes, sharedNotes } = this.uses.places;
    const canShare = this.#canShare();
    this.#folderProblems = canShare ? [] : [`${this.#linkedAway()} Its notes are skipped.`];
    this.#folderProblems.push(...findEarlierNotes(this.uses.places));
    const folders = canShare ? [privateNotes, sharedNotes] : [privateNotes];
    return folders.flatMap((folder) => markdownIn(folder, (problem) => this.#folderProblems.push(problem)));
  }

  #read(path: string, clean: Clean): Reading<Note> {
    const file = readNote(path, clean);
    if ("problem" in file) return file;
    const { privateNotes, sharedNotes } = this.uses.places;
    const shared = this.#isShared(path);
    const name = relative(shared ? sharedNotes : privateNotes, path).replaceAll(sep, "/");
    const id = file.id ?? clean(name.replace(/\.\w+$/, ""));
    const text = file.text || (file.description ?? file.title ?? "");
    if (text === "") return {};
    const labels = [file.id ? "" : id, file.title, file.description, ...file.tags, ...file.files.map(pathOf)];
    return {
      name: id,
      title: [...termsOf(labels.join(" ")), ...termsOf(text.split("\n", 1).join()).slice(0, TITLE_TERMS)],
      body: termsOf(text),
      data: { ...file, id, text, path, shared },
    };
  }

  #use<Result>(work: (index: SearchIndex<Note>) => Result): Promise<Result> {
    return repairing([this.collection], () => work(this.uses.index));
  }

  #isShared(path: string): boolean {
    return path.startsWith(this.uses.places.sharedNotes + sep);
  }

  #canShare(): boolean {
    const { sharedNotes, checkout } = this.uses.places;
    return realPathWithin(checkout, sharedNotes) !== undefined;
  }

  #linkedAway(): string {
    return `${this.uses.places.sharedNotes} leads out of the repository.`;
  }
}

/** Its first words, for a person who looks through the folder. */
function fileName({ title, text }: NoteFile, id: string): string {
  const words = (title ?? text).slice(0, 200).match(/[\p{L}\p{N}]+/gu) ?? [];
  const start = [...words.slice(0, 6).join("-").toLowerCase()].slice(0, 48).join("") || "note";
  return `${start}-${/^[\da-f]{8}$/.test(id) ? id : randomBytes(4).toString("hex")}.md`;
}

function refuseIfTooLarge(text: string): void {
  if (Buffer.byteLength(text) <= LARGEST_NOTE_BYTES) return;
  throw refusal(`The note is larger than ${LARGEST_NOTE_BYTES / 1024} kB.`, "Split it, or keep only the lesson.");
}

function refusal(message: string, fix: string): GimbalError {
  return new GimbalError({ code: "note-refused", message, fix });
}

/** A note records only its day, so its file's time orders those of one day. */
export function savedAtMs({ path, saved }: Note): number {
  return Math.min(changedAtMs(path), Date.parse(saved ?? "") + 86_400_000 || Infinity);
}
