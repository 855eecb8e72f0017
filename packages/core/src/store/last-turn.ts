import { type Decision, readDecisions } from "./decisions";
import { type LedgerRow, readLedger } from "./ledger";
import { readRuns } from "./runs";
import type { Store } from "./store";

/** One message of the person's, with all that its subagents did. */
export interface LastTurn {
  conversation: string;
  turnId: string;
  startedAtMs: number;
  steps: LedgerRow[];
  decisions: Decision[];
}

type Filter = { project: string } | { conversation: string };

export function readLastTurn(store: Store, filter: Filter): LastTurn | undefined {
  const [column, value] = "project" in filter ? ["project", filter.project] : ["root_id", filter.conversation];
  // A turn that was stopped at once has a decision and no step, and a quiet turn has the reverse.
  const [latest] = ["ledger", "decisions"]
    .flatMap((table) =>
      store.all<{ rootId: string; turnId: string; atMs: number }>(
        `SELECT root_id AS rootId, turn_id AS turnId, at_ms AS atMs FROM ${table}
         WHERE ${column} = ? AND session_id = root_id AND turn_id IS NOT NULL ORDER BY rowid DESC LIMIT 1`,
        value,
      ),
    )
    .sort((a, b) => b.atMs - a.atMs);
  if (!latest) return undefined;

  return readTurns(store, latest.rootId)(latest.turnId);
}

/** Reads a conversation once, and returns a way to pick each of its turns out. */
export function readTurns(store: Store, rootId: string): (turnId: string) => LastTurn {
  const [steps, decisions] = [readLedger(store, rootId), readDecisions(store, { rootId, limit: -1 })];
  const starts = new Map(readRuns(store, { rootId }).map(({ id, startedAtMs }) => [id, startedAtMs]));
  for (const entry of [...steps, ...decisions]) {
    if (entry.sessionId !== rootId || entry.turnId === null) continue;
    const atMs = entry.atMs - ("durationMs" in entry ? entry.durationMs : 0);
    starts.set(entry.turnId, Math.min(atMs, starts.get(entry.turnId) ?? atMs));
  }
  return (turnId) => {
    const startedAtMs = starts.get(turnId) ?? 0;
    const nextAtMs = [...starts.values()].reduce(
      (next, atMs) => (atMs > startedAtMs ? Math.min(next, atMs) : next),
      Infinity,
    );
    const belongs = ({ sessionId, turnId: own, atMs }: LedgerRow | Decision) =>
      sessionId === rootId ? own === turnId : atMs >= startedAtMs && atMs < nextAtMs;
    return {
      conversation: rootId,
      turnId,
      startedAtMs,
      steps: steps.filter(belongs),
      decisions: decisions.filter(belongs),
    };
  };
}
