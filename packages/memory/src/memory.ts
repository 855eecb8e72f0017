import { rmSync } from "node:fs";
import { type Driver, GimbalError, loadDriver, messageOf } from "@opencode-gimbal/core";
import { type GitOptions, replaceFile, tryReadText } from "@opencode-gimbal/files";
import { type Clean, createFilter, type Filter, type FilterSources } from "./filter";
import { companionsOf, recentCommits } from "./library/git";
import { type Library, type LibraryKind, openLibrary, textOf } from "./library/library";
import { changedFiles } from "./notes/about-files";
import { formatNote, LARGEST_NOTE_BYTES, parseNote } from "./notes/note-file";
import { type Note, Notebook } from "./notes/notebook";
import { type Places, placesOf } from "./places";
import { type Collection, repairing } from "./search/collection";
import { excerpt } from "./search/excerpt";
import { find, type Hit, THOROUGH } from "./search/find";
import type { Query } from "./search/score";
import { SearchIndex } from "./search/search-index";
import { oneLine } from "./text";
import { inTime } from "./waiting";

const EXCERPT_BYTES = 300;
const MOST_COMPANIONS = 3;
/** A note was written to be found, and a long document matches many things by chance. */
const OTHER_THAN_NOTES = 0.8;

export const SCOPES = {
  all: ["note", "document", "conversation"],
  notes: ["note"],
  documents: ["document"],
  conversations: ["conversation"],
  source: ["source"],
} as const;
export type Scope = keyof typeof SCOPES;

type Item = Note | { from: LibraryKind };

export interface Result {
  id: string;
  from: "note" | LibraryKind;
  path: string;
  score: number;
  excerpt: string;
  /** Where the excerpt starts, in a document or in source. */
  line?: number;
  /** For a note: the files that have changed since it was saved. */
  stale?: string[];
  /** For source: the files that usually change in the same commit. */
  changesWith?: string[];
}

export interface Searcher {
  /** What was skipped or is not yet indexed, in sentences. */
  warnings: string[];
  search(text: string, limit: number): Promise<Result[]>;
}

/** One project's memory, for the plugin and for the command alike. Opening it touches no file. */
export class Memory {
  readonly places: Places;
  readonly filter: Filter;
  readonly notebook: Notebook;
  readonly #library: Library;
  readonly #git: GitOptions;
  readonly #closing = new AbortController();

  static async open(sources: FilterSources): Promise<Memory> {
    return new Memory(await loadDriver(), sources);
  }

  private constructor(driver: Driver, sources: FilterSources) {
    const { directory, env } = sources;
    const closed = this.#closing.signal;
    const places = placesOf(directory, env);
    const filter = createFilter(sources);
    this.places = places;
    this.filter = filter;
    this.#git = { directory: places.checkout, env, signal: closed };
    const index = new SearchIndex<Note>(driver, places.notesIndex);
    this.notebook = new Notebook({ index, places, filter, closed });
    this.#library = openLibrary({ driver, places, filter, git: this.#git, env, closed });
  }

  collection(kind: Result["from"]): Collection<Item> {
    return kind === "note" ? this.notebook.collection : this.#library[kind];
  }

  /** Indexes what has changed. After `waitMs` that goes on in the background, and the search covers what is there. */
  async searcher(scope: Scope, waitMs?: number): Promise<Searcher> {
    const clean = await this.filter.cleaner();
    const isClosed = this.filter.closedFiles();
    const warnings: string[] = [];
    const collections: Collection<Item>[] = [];
    const update = async (collection: Collection<Item>) => {
      try {
        const isDone = await inTime(collection.update(), waitMs);
        if (!isDone) warnings.push("Indexing is still under way, so search again shortly for more.");
        collections.push(collection);
      } catch (error) {
        if (!GimbalError.is(error)) throw error;
        warnings.push(messageOf(error));
      }
    };
    const [commits] = await Promise.all([
      scope === "source" ? recentCommits(this.#git) : [],
      ...SCOPES[scope].map((kind) => update(this.collection(kind))),
    ]);
    if (collections.includes(this.notebook.collection)) warnings.push(...(await this.notebook.problems()));

    const indexes = collections.map(({ index }) => index);
    const search = (text: string, limit: number) => {
      const { hits, query } = find(indexes, text, { ...THOROUGH, candidates: Math.max(THOROUGH.candidates, limit) });
      return hits
        .map((hit) => ("from" in hit.data ? { ...hit, score: hit.score * OTHER_THAN_NOTES } : hit))
        .sort((a, b) => b.score - a.score)
        .slice(0, limit)
        .filter(({ path }) => !isClosed(path))
        .map((hit) => this.#describe(hit, { query, clean, commits }));
    };
    return {
      warnings: [...new Set(warnings)],
      search: (text, limit) => repairing(collections, () => search(text, limit)),
    };
  }

  /** The whole text of a note, or of a conversation's summary. */
  async get(id: string): Promise<{ path: string; text: string; note?: Note; stale: string[] }> {
    await this.notebook.collection.update();
    const clean = await this.filter.cleaner();
    const note = await this.notebook.get(id);
    if (note) return { path: note.path, text: clean(note.text), note, stale: this.staleFiles(note) };
    // Source and the project's documents are for the read tool, under OpenCode's permissions.
    const path = await this.#conversationFile(id);
    const text = path && textOf(path, clean);
    if (!path || !text) throw unknownId(id);
    return { path, text, stale: [] };
  }

  /** Deletes notes and conversations' summaries, and returns their files. One unknown id stops them all. */
  async forget(...ids: string[]): Promise<string[]> {
    await this.notebook.collection.update();
    const notes: string[] = [];
    const summaries: string[] = [];
    for (const id of new Set(ids)) {
      const paths = await this.notebook.pathsOf(id);
      const summary = paths.length > 0 ? undefined : await this.#conversationFile(id);
      if (summary) summaries.push(summary);
      else if (paths.length === 0) throw unknownId(id);
      notes.push(...paths);
    }
    await this.notebook.remove(notes);
    for (const path of summaries) rmSync(path, { force: true });
    if (summaries.length > 0) await this.#library.conversation.rebuild();
    return [...notes, ...summaries];
  }

  /** The note, which must exist. */
  async note(id: string): Promise<Note> {
    await this.notebook.collection.update();
    const note = await this.notebook.get(id);
    if (!note) throw unknownId(id);
    return note;
  }

  /** Changes only that key, so the note's text, date and files stay as they are. */
  async pin(id: string, isPinned: boolean): Promise<Note> {
    const note = await this.note(id);
    const content = tryReadText(note.path, LARGEST_NOTE_BYTES);
    if (content === undefined) throw unknownId(id);
    const { text } = parseNote(content);
    replaceFile(note.path, formatNote({ text, pinned: String(isPinned), tags: [], files: [] }, content));
    return note;
  }

  staleFiles(note: Note): string[] {
    return changedFiles(note, this.places.checkout);
  }

  close(): void {
    this.#closing.abort();
    this.filter.close();
    for (const { index } of [this.notebook.collection, ...Object.values(this.#library)]) index.close();
  }

  async #conversationFile(id: string): Promise<string | undefined> {
    const { conversation } = this.#library;
    await conversation.update();
    return repairing([conversation], () => conversation.index.named(id)[0]?.path);
  }

  #describe(hit: Hit<Item>, { query, clean, commits }: { query: Query; clean: Clean; commits: string[][] }): Result {
    const { name: id, path, data } = hit;
    const score = Number(hit.score.toFixed(3));
    const whole = "from" in data ? (textOf(path, clean) ?? "") : clean(data.text);
    const { text, line } = excerpt(whole, query, EXCERPT_BYTES);
    const found = { path, score, excerpt: oneLine(text, EXCERPT_BYTES) };
    if (!("from" in data)) return { id, from: "note", ...found, stale: this.staleFiles(data) };
    if (data.from !== "source") return { id, from: data.from, ...found, line };
    // History also names files that are closed, ignored or gone.
    const companions = companionsOf(id, commits).filter((file) => this.#library.source.index.named(file).length > 0);
    return { id, from: "source", ...found, line, changesWith: companions.slice(0, MOST_COMPANIONS) };
  }
}

function unknownId(id: string): GimbalError {
  const message = `No note has the id ${JSON.stringify(oneLine(id, 100))}.`;
  const fix = "Search for the note's id. A document or source is read as any file is.";
  return new GimbalError({ code: "no-such-note", message, fix });
}
