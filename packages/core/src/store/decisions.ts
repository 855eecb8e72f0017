import type { Turn } from "../port/conversation";
import type { Store } from "./store";

export type NoticeLevel = "info" | "warning" | "error";
type Facts = Readonly<Record<string, string | number | boolean>>;

export interface DecisionInput {
  /** What was decided, such as `route`, `failover`, `account-switch`, `block`, `redact` or `cap`. */
  kind: string;
  /** What and why, in plain words for the person. It is stored, so it holds no prompt text and no secret. */
  summary: string;
  turn?: Turn;
  facts?: Facts;
  /** Also shows it: as a toast in the TUI, and in OpenCode's log. */
  notice?: NoticeLevel;
  /** Later decisions of this feature with the same key are dropped, until OpenCode restarts. */
  onceKey?: string;
}

export interface Decision {
  atMs: number;
  project: string;
  rootId: string | null;
  sessionId: string | null;
  turnId: string | null;
  feature: string;
  kind: string;
  summary: string;
  notice: NoticeLevel | null;
  facts: Facts;
}

const MOST_KEPT = 50_000;

export function recordDecision(store: Store, decision: Decision): void {
  const { atMs, project, rootId, sessionId, turnId, feature, kind, summary, notice, facts } = decision;
  store.transaction(() => {
    store.run(
      `INSERT INTO decisions (at_ms, project, root_id, session_id, turn_id, feature, kind, summary, notice, facts)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      ...[atMs, project, rootId, sessionId, turnId, feature, kind, summary, notice, JSON.stringify(facts)],
    );
    store.run("DELETE FROM decisions WHERE id <= (SELECT max(id) FROM decisions) - ?", MOST_KEPT);
  });
}

/** The newest `limit` decisions, of one conversation tree or of all, oldest first. */
export function readDecisions(
  store: Store,
  { rootId, limit = 1000 }: { rootId?: string; limit?: number } = {},
): Decision[] {
  return store
    .all<Omit<Decision, "facts"> & { facts: string }>(
      `SELECT at_ms AS atMs, project, root_id AS rootId, session_id AS sessionId, turn_id AS turnId,
              feature, kind, summary, notice, facts
       FROM decisions ${rootId === undefined ? "" : "WHERE root_id = ?"} ORDER BY id DESC LIMIT ?`,
      ...(rootId === undefined ? [limit] : [rootId, limit]),
    )
    .reverse()
    .map((row) => ({ ...row, facts: JSON.parse(row.facts) }));
}
