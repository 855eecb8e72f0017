import { readTitles } from "@opencode-gimbal/budget-sidebar/history";
import {
  bestEffort,
  type LastTurn,
  type LedgerRow,
  type RunRecord,
  readRuns,
  readTurns,
  type Store,
} from "@opencode-gimbal/core";
import { getOrSet, sumBy } from "@opencode-gimbal/files";

/** A job, or a turn outside any job, with all that was recorded of it. */
export interface Entry extends Pick<RunRecord, "id" | "kind" | "project" | "outcome" | "startedAtMs" | "endedAtMs"> {
  /** The conversation of its last turn. Null for a job that died before it had one. */
  session: string | null;
  title: string | null;
  costUsd: number;
  /** In the order that they first answered. */
  models: string[];
  turns: (LastTurn & Pick<RunRecord, "passed">)[];
}

export const costOf = (steps: readonly LedgerRow[]): number => sumBy(steps, ({ costUsd }) => costUsd ?? 0);

/** Each conversation is read once, however many of its turns are asked for. */
export function entryReader(store: Store): (run: RunRecord) => Entry {
  const titles = titlesIn(store);
  const conversations = new Map<string, ReturnType<typeof readTurns>>();
  const turnOf = ({ id, rootId, passed }: RunRecord) =>
    rootId === null ? [] : { ...getOrSet(conversations, rootId, () => readTurns(store, rootId))(id), passed };
  return (run) => {
    const { id, kind, project, outcome, startedAtMs, endedAtMs } = run;
    const turns = (kind === "job" ? readRuns(store, { jobId: id }) : [run]).flatMap(turnOf);
    const steps = turns.flatMap((turn) => turn.steps);
    return {
      ...{ id, kind, project, outcome, startedAtMs, endedAtMs },
      session: turns.at(-1)?.conversation ?? null,
      title: turns.map(({ conversation }) => titles.get(conversation)).find(Boolean) ?? null,
      costUsd: costOf(steps),
      models: [...new Set(steps.filter(({ purpose }) => purpose !== "title").map(({ model }) => model))],
      turns,
    };
  };
}

/** By conversation. There are none until the budget has run. */
export function titlesIn(store: Store): ReadonlyMap<string, string> {
  return bestEffort(() => readTitles(store)) ?? new Map();
}
