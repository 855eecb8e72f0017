import { type LastTurn, type RunRecord, readLastTurn, readRuns, type Store, usageError } from "@opencode-gimbal/core";
import { costOf, type Entry, entryReader, titlesIn } from "../log/entries";

const MOST_NAMED = 5;

/** A turn from before the log was kept has no outcome. */
export type Found = Omit<Entry, "outcome" | "project"> & { outcome: Entry["outcome"] | null };

/** The newest job or turn of the project. */
export function findLatest(store: Store, project: string): Found | undefined {
  const [run] = readRuns(store, { project, limit: 1 });
  if (run) return entryOf(store, run);
  const turn = readLastTurn(store, { project });
  return turn && unlogged(turn);
}

/** By the start of the id of a job, a turn or a conversation, or by a conversation's title. */
export function findNamed(store: Store, name: string): Found {
  const runs = readRuns(store, { idPrefix: name, limit: MOST_NAMED + 1 });
  const run = runs.find(({ id }) => id === name) ?? only(name, runs, ({ id }) => id);
  if (run) return entryReader(store)(run);

  const ids = store
    .all<{ id: string }>(
      `SELECT root_id AS id FROM ledger WHERE instr(root_id, ?1) = 1 UNION SELECT root_id FROM runs WHERE instr(root_id, ?1) = 1
       UNION SELECT root_id FROM decisions WHERE instr(root_id, ?1) = 1`,
      name,
    )
    .map(({ id }) => id);
  const conversation = ids.includes(name) ? name : (only(name, ids, String) ?? titled(store, name));
  const [last] = conversation === undefined ? [] : readRuns(store, { rootId: conversation, limit: 1 });
  if (last) return entryOf(store, last);
  const turn = conversation === undefined ? undefined : readLastTurn(store, { conversation });
  if (turn) return unlogged(turn);
  throw usageError(
    `No conversation "${name}" is recorded, and no job or turn.`,
    '"gimbal log" lists their ids and titles.',
  );
}

/** Of several conversations with the same title, the newest. */
function titled(store: Store, name: string): string | undefined {
  const titles = [...titlesIn(store)].map(([id, title]) => ({ id, title, folded: title.toLowerCase() }));
  const holding = titles.filter(({ folded }) => folded.includes(name.toLowerCase()));
  const exact = holding.filter(({ folded }) => folded === name.toLowerCase());
  const dated = (exact.length > 0 ? exact : holding).map((each) => ({
    ...each,
    atMs: readRuns(store, { rootId: each.id, limit: 1 })[0]?.startedAtMs ?? 0,
  }));
  const newest = new Map(dated.sort((a, b) => a.atMs - b.atMs).map((each) => [each.folded, each]));
  return only(name, [...newest.values()], ({ title }) => JSON.stringify(title))?.id;
}

function only<Item>(name: string, items: readonly Item[], labelOf: (item: Item) => string): Item | undefined {
  if (items.length <= 1) return items[0];
  const some = items.slice(-MOST_NAMED).map(labelOf).join(", ");
  throw usageError(`"${name}" fits more than one, such as ${some}.`, "Give more of it.");
}

/** A turn that worked for a job stands for the whole job. */
function entryOf(store: Store, run: RunRecord): Entry {
  const [job] = run.jobId === null ? [] : readRuns(store, { idPrefix: run.jobId });
  return entryReader(store)(job ?? run);
}

function unlogged(turn: LastTurn): Found {
  const { turnId: id, conversation: session, startedAtMs, steps } = turn;
  const unknown = { outcome: null, endedAtMs: null, title: null, models: [] };
  const turns = [{ ...turn, passed: null }];
  return { id, kind: "turn", session, startedAtMs, costUsd: costOf(steps), turns, ...unknown };
}
