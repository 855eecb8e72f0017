import type { Memory } from "../memory";
import type { Note } from "../notes/notebook";
import { mergedText } from "../notes/same-note";
import { repairing } from "../search/collection";
import { find, type Hit, QUICK } from "../search/find";
import type { Query } from "../search/score";
import { stampAt } from "../search/update";
import { inTime } from "../waiting";
import type { Recalled } from "./present";
import { bearsOn } from "./relevance";

/** The longest that a message waits for notes that were added or edited by hand. */
const LONGEST_WAIT_MS = 1000;
/** Up to this many notes, a look at each file for every message is too quick to notice. */
const FEW_FILES = 200;
/** A note that scores less than this share of the best one is about something else. */
const LEAST_SHARE_OF_BEST = 0.5;

/** Finds the notes that bear on a message. This is on the path of every request. */
export class Recall {
  #foldersStamp: string | undefined;
  #noteCount = 0;

  constructor(private readonly memory: Memory) {}

  /** Indexes the notes that have changed. Call it between messages, and they seldom have to wait. */
  async refresh(): Promise<void> {
    const stamp = this.#stampFolders();
    await this.memory.notebook.collection.update();
    this.#foldersStamp = stamp;
  }

  async notesFor(message: string, most: number): Promise<{ recalled: Recalled[]; query: Query }> {
    const { collection } = this.memory.notebook;
    const isBehind = collection.index.closeIfReplaced() || this.#foldersStamp !== this.#stampFolders();
    if (isBehind || this.#noteCount <= FEW_FILES) await inTime(this.refresh(), LONGEST_WAIT_MS);
    const choose = () => repairing([collection], () => this.#choose(message, most));
    const isCurrent = ({ path, stamp }: Hit<Note>) => stampAt(path) === stamp;
    let { hits, query } = await choose();
    if (!hits.every(isCurrent) && (await inTime(this.refresh(), LONGEST_WAIT_MS))) ({ hits, query } = await choose());
    const recalled = hits.filter(isCurrent).map(({ data: note }) => ({ note, stale: this.memory.staleFiles(note) }));
    return { recalled, query };
  }

  #choose(message: string, most: number): { hits: Hit<Note>[]; query: Query } {
    const { index } = this.memory.notebook.collection;
    this.#noteCount = index.totals().count;
    const { hits, query } = find([index], message, QUICK);
    const chosen: Hit<Note>[] = [];
    for (const hit of hits) {
      if (chosen.length >= most || hit.score < (chosen[0]?.score ?? 0) * LEAST_SHARE_OF_BEST) break;
      if (!bearsOn(hit, query, this.#noteCount)) continue;
      if (chosen.every(({ data }) => mergedText(data.text, hit.data.text) === undefined)) chosen.push(hit);
    }
    return { hits: chosen, query };
  }

  /** Changes when a note is added, deleted or saved under a new name. */
  #stampFolders(): string {
    const { privateNotes, sharedNotes } = this.memory.places;
    return [privateNotes, sharedNotes].map(stampAt).join();
  }
}
