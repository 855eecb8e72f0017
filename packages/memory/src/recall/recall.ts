import { teachesBypass } from "../capture/safeguards";
import type { Memory } from "../memory";
import { type Note, savedAtMs } from "../notes/notebook";
import { isNearDuplicate } from "../notes/same-note";
import { repairing } from "../search/collection";
import { find, type Hit, QUICK } from "../search/find";
import type { Query } from "../search/score";
import { stampAt } from "../search/update";
import { inTime } from "../waiting";
import { commonWordsIn } from "./common-words";
import type { Recalled } from "./present";
import { bearsOn } from "./relevance";

/** The longest that a message waits for notes that were added or edited by hand. */
const LONGEST_WAIT_MS = 1000;
/** Up to this many notes, a look at each file for every message is too quick to notice. */
const FEW_FILES = 200;
/** A note that scores less than this share of the best one is about something else. */
const LEAST_SHARE_OF_BEST = 0.5;
/** More would not fit any budget. */
const MOST_RULES = 100;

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

  async notesFor(message: string, most: number): Promise<{ recalled: Recalled[]; rules: Recalled[]; query: Query }> {
    const { collection } = this.memory.notebook;
    const isBehind = collection.index.closeIfReplaced() || this.#foldersStamp !== this.#stampFolders();
    if (isBehind || this.#noteCount <= FEW_FILES) await inTime(this.refresh(), LONGEST_WAIT_MS);
    const choose = () => repairing([collection], () => this.#choose(message, most));
    const isCurrent = ({ path, stamp }: Hit<Note>) => stampAt(path) === stamp;
    let { hits, query } = await choose();
    if (!hits.every(isCurrent) && (await inTime(this.refresh(), LONGEST_WAIT_MS))) ({ hits, query } = await choose());
    const withStaleness = (note: Note) => ({ note, stale: this.memory.staleFiles(note) });
    const rules = (await this.memory.notebook.standing()).slice(0, MOST_RULES);
    return {
      recalled: hits.filter(isCurrent).map(({ data }) => withStaleness(data)),
      rules: rules.map(withStaleness),
      query,
    };
  }

  #choose(message: string, most: number): { hits: Hit<Note>[]; query: Query } {
    const { index } = this.memory.notebook.collection;
    this.#noteCount = index.totals().count;
    const { hits, query } = find([index], message, { ...QUICK, endings: true });
    const chosen: Hit<Note>[] = [];
    for (const hit of hits) {
      if (chosen.length >= most || hit.score < (chosen[0]?.score ?? 0) * LEAST_SHARE_OF_BEST) break;
      const isCommon = commonWordsIn(hit.data.text, message);
      if (teachesBypass(hit.data) || !bearsOn(hit, query, { noteCount: this.#noteCount, isCommon })) continue;
      const twin = chosen.find(({ data }) => isNearDuplicate(data.text, hit.data.text));
      if (!twin) chosen.push(hit);
      else if (savedAtMs(hit.data) > savedAtMs(twin.data)) chosen[chosen.indexOf(twin)] = hit;
    }
    return { hits: chosen, query };
  }

  /** Changes when a note is added, deleted or saved under a new name. */
  #stampFolders(): string {
    const { privateNotes, sharedNotes } = this.memory.places;
    return [privateNotes, sharedNotes].map(stampAt).join();
  }
}
