import {
  bestEffort,
  currentJob,
  type Decision,
  type FailureKind,
  type Outcome,
  recordEnd,
  recordStart,
  type Store,
} from "@opencode-gimbal/core";
import type { TurnState } from "./turn-state";

/** The decisions that end a turn, by kind. */
const ENDINGS = new Map<string, Outcome>([
  ["cap", "cap"],
  ["stop", "loop"],
  ["check-gave-up", "check-failed"],
]);
const OUTAGES: readonly FailureKind[] = ["rate_limit", "quota", "overloaded", "server", "model_unavailable"];

/** Keeps the start and the outcome of each turn at the top of a conversation, for `gimbal log`. */
export class TurnLog {
  /** By the id of a running turn, what its decisions have shown. */
  readonly #running = new Map<string, { ending?: Outcome; passed?: boolean }>();

  constructor(private readonly uses: { store: Store; project: string }) {}

  started({ turn: { id, session } }: TurnState): void {
    if (session.depth > 0) return;
    const { store, project } = this.uses;
    const run = { id, project, rootId: session.id, jobId: currentJob()?.id ?? null, startedAtMs: Date.now() };
    this.#running.set(id, {});
    bestEffort(() => recordStart(store, { ...run, kind: "turn" }));
  }

  decided({ turnId, kind }: Decision): void {
    const known = this.#running.get(turnId ?? "");
    if (!known) return;
    known.ending = ENDINGS.get(kind) ?? known.ending;
    if (kind === "check-passed" || kind === "check-failed") known.passed = kind === "check-passed";
  }

  ended({ turn: { id }, now }: TurnState): void {
    const known = this.#running.get(id);
    if (!known) return;
    this.#running.delete(id);
    const { failure } = now.step;
    const status = now.outcome?.status;
    const failed = status === "cancelled" ? "cancelled" : failure && OUTAGES.includes(failure) ? "outage" : "error";
    const outcome = known.ending ?? (status === "succeeded" ? "done" : failed);
    bestEffort(() => recordEnd(this.uses.store, id, { outcome, passed: known.passed, atMs: Date.now() }));
  }
}
