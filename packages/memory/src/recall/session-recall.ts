import type { Session, Turn } from "@opencode-gimbal/core";
import { counted } from "@opencode-gimbal/files";
import type { Context } from "../context";
import { savedAtMs } from "../notes/notebook";
import type { Query } from "../search/score";
import { presentNotes, type Recalled } from "./present";
import type { Recall } from "./recall";

/** Gives each session a note once, and once more after a compaction has taken it out of the history. */
export class SessionRecall {
  constructor(private readonly uses: Context & { recall: Recall }) {}

  async withMessage(turn: Turn): Promise<string | undefined> {
    const { recall, records, settings } = this.uses;
    if (settings.recallNotes === 0) return undefined;
    const { recalled, rules, query } = await recall.notesFor(turn.text, settings.recallNotes);
    const given = records.given(turn.session.id);
    // A note that has been rewritten since is given again.
    const isFresh = ({ note }: Recalled) => Math.floor(savedAtMs(note)) > (given.get(note.id) ?? -1);
    // The best match comes before the standing rules, and the others after them.
    const fresh = recalled.toSpliced(1, 0, ...rules).filter(isFresh);
    const wanted = [...fresh, ...(await this.#takeLost(turn.session))];
    return this.#give(turn, [...new Map(wanted.map((each) => [each.note.id, each])).values()], query);
  }

  /** A summary may leave the notes out, so they also follow it, with the next tool result or message. */
  async withCompaction(session: Session): Promise<string | undefined> {
    const { records, settings } = this.uses;
    records.markCompacted(session.id);
    const notes = await this.#read([...records.given(session.id, { compacted: true }).keys()]);
    const presented = presentNotes(notes, { tokens: settings.recallTokens });
    return presented && `Keep in the summary what still matters of these notes.\n${presented.text}`;
  }

  async withToolResult(turn: Turn): Promise<string | undefined> {
    return this.#give(turn, await this.#takeLost(turn.session));
  }

  #takeLost({ id }: Session): Promise<Recalled[]> {
    const { records } = this.uses;
    const lost = [...records.given(id, { compacted: true }).keys()];
    if (lost.length > 0) records.dropCompacted(id);
    return this.#read(lost);
  }

  async #read(ids: readonly string[]): Promise<Recalled[]> {
    const { memory } = this.uses;
    const notes = await Promise.all(ids.map((id) => memory.notebook.get(id)));
    return notes.flatMap((note) => (note ? [{ note, stale: memory.staleFiles(note) }] : []));
  }

  #give(turn: Turn, recalled: readonly Recalled[], query?: Query): string | undefined {
    const { host, records, settings } = this.uses;
    const presented = presentNotes(recalled, { tokens: settings.recallTokens, query });
    if (!presented) return undefined;
    const ids = presented.shown.map(({ note }) => note.id);
    records.give(turn.session.id, ids);
    // Ids alone, since the store holds no note's text. `gimbal why` looks them up.
    const names = presented.shown.map(({ note, stale }) => note.id + (stale.length > 0 ? " (possibly stale)" : ""));
    const summary = `Recalled ${counted(ids.length, "note")}: ${names.join(", ")}.`;
    host.decide({ kind: "recall", summary, turn, facts: { notes: JSON.stringify(ids) } });
    return presented.text;
  }
}
