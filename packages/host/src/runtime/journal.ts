import {
  bestEffort,
  type Decision,
  type DecisionInput,
  type Feature,
  printable,
  recordDecision,
} from "@opencode-gimbal/core";
import { writeToHostLog } from "./host-log";
import type { Runtime } from "./runtime";

const MOST_ONCE_KEYS = 10_000;

/** Keeps each decision, hands it to the observers, and shows it if it is a notice. */
export class Journal {
  constructor(
    private readonly runtime: Runtime,
    private readonly told: Set<string>,
  ) {}

  record(feature: string, { kind, summary, turn, facts = {}, notice, onceKey }: DecisionInput): void {
    if (onceKey !== undefined && !this.#isNew(`${feature}\n${onceKey}`)) return;
    const { store, project, tui, pipeline } = this.runtime;
    const decision: Decision = {
      atMs: Date.now(),
      project,
      rootId: turn?.session.rootId ?? null,
      sessionId: turn?.session.id ?? null,
      turnId: turn?.id ?? null,
      feature,
      kind,
      summary: printable(summary),
      notice: notice ?? null,
      facts,
    };
    bestEffort(() => recordDecision(store, decision));
    if (notice) {
      writeToHostLog(notice, decision.summary);
      tui.notice(notice, decision.summary);
    }
    tui.refresh();
    void pipeline.all("decided", decision);
  }

  /** Reports a bug of ours, once. An error can quote what it was reading, so it passes the guard first. */
  fault(feature: Pick<Feature, "name" | "failsClosed">, moment: string, message: string): void {
    if (!this.#isNew(`${feature.name}\nfault\n${moment}`)) return;
    const report = (cause: string) =>
      this.record(feature.name, {
        kind: "fault",
        summary: `Gimbal's ${feature.name} failed in ${moment} (${cause.slice(0, 300)}). The rest goes on. Run "gimbal doctor", and report this if it finds nothing.`,
        notice: "error",
      });
    this.runtime.guard.redact(message).then(report, () => report("the cause is withheld"));
  }

  #isNew(key: string): boolean {
    if (this.told.has(key)) return false;
    if (this.told.size >= MOST_ONCE_KEYS) this.told.clear();
    this.told.add(key);
    return true;
  }
}
