import {
  bestEffort,
  type Decision,
  type DecisionInput,
  printable,
  recordDecision,
  type Store,
} from "@opencode-gimbal/core";
import type { Guard } from "./guard";
import { writeToHostLog } from "./host-log";
import type { Pipeline } from "./pipeline";
import type { TuiLink } from "./tui-link";
import type { TurnLog } from "./turn-log";

const MOST_ONCE_KEYS = 10_000;

interface Dependencies {
  store: Store;
  project: string;
  guard: Guard;
  pipeline: Pipeline;
  tui: TuiLink;
  turnLog: TurnLog;
  /** The keys of the decisions that are recorded only once. */
  shownNotices: Set<string>;
}

/** Keeps each decision, hands it to the observers, and shows it if it is a notice. */
export class Journal {
  constructor(private readonly uses: Dependencies) {}

  record(feature: string, { kind, summary, turn, facts = {}, notice, onceKey }: DecisionInput): void {
    if (onceKey !== undefined && !this.#isNew(`${feature}\n${onceKey}`)) return;
    const { store, project, tui, pipeline } = this.uses;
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
    this.uses.turnLog.decided(decision);
    if (notice) {
      writeToHostLog(notice, decision.summary);
      tui.notice(notice, decision.summary);
    }
    tui.refresh();
    void pipeline.all("decided", decision);
  }

  /** Reports a bug of ours, once. An error can quote what it was reading, so it passes the guard first. */
  fault(feature: string, moment: string, message: string): void {
    if (!this.#isNew(`${feature}\nfault\n${moment}`)) return;
    const report = (cause: string) =>
      this.record(feature, {
        kind: "fault",
        summary: `Gimbal's ${feature} failed in ${moment} (${cause.slice(0, 300)}). Run "gimbal doctor", and report this if it finds nothing.`,
        notice: "error",
      });
    this.uses.guard.redact(message).then(report, () => report("the cause is withheld"));
  }

  #isNew(key: string): boolean {
    if (this.uses.shownNotices.has(key)) return false;
    if (this.uses.shownNotices.size >= MOST_ONCE_KEYS) this.uses.shownNotices.clear();
    this.uses.shownNotices.add(key);
    return true;
  }
}
