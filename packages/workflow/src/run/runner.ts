import { randomUUID } from "node:crypto";
import { bestEffort, claimLease, type Host, releaseLease, type Turn } from "@opencode-gimbal/core";
import { isRunning } from "@opencode-gimbal/files";
import type { Scalar } from "../definition/workflow";
import { refusal } from "../faults";
import { stateFolder } from "../places";
import type { WorkflowSettings } from "../schema";
import { advance } from "./engine";
import { describeRun, factsOf, headline } from "./report";
import { hasUnseenCommands, holdsConversation, nameOf, type Run } from "./run";
import { RunFiles } from "./run-files";
import { StepSessions } from "./step-sessions";

const LEASE_MS = 60_000;
const NOTICES = { running: "info", waiting: "warning", failed: "error", completed: "info", cancelled: "info" } as const;

/** Starts, changes and drives one project's runs, and sees to it that only one process does so at a time. */
export class Runner {
  readonly files: RunFiles;
  readonly stepSessions: StepSessions;
  readonly #driving = new Map<string, { run: Run; controller: AbortController }>();

  constructor(
    private readonly host: Host,
    readonly settings: WorkflowSettings,
    readonly root: string,
  ) {
    this.files = new RunFiles(stateFolder(root));
    this.stepSessions = new StepSessions(host);
  }

  runOf(conversationId: string): Run | undefined {
    return this.#driving.get(conversationId)?.run ?? this.files.read(conversationId);
  }

  start(conversationId: string, workflows: Run["workflows"], inputs: Record<string, Scalar>): Run {
    const open = this.runOf(conversationId);
    if (open && holdsConversation(open)) {
      throw refusal(`The workflow ${nameOf(open)} is not finished.`, 'The user can end it with "workflow: cancel".');
    }
    const id = randomUUID().slice(0, 8);
    const blank = { format: 1 as const, status: "running" as const, steps: {}, approvedCommands: [], savedAtMs: 0 };
    const run = { ...blank, id, conversationId, workflows, inputs };
    this.files.save(run);
    this.files.removeOldFinished();
    return run;
  }

  /** Applies a person's answer, and brings the run into the conversation where they gave it. */
  change(run: Run, conversationId: string, apply: (run: Run) => void): void {
    const release = this.#lock(run);
    try {
      apply(run);
      if (run.conversationId === conversationId) this.files.save(run);
      else this.files.move(run, conversationId);
    } finally {
      release();
    }
  }

  /** Describes the run, and lets its commands be approved. The words must reach the person with no model between. */
  present(run: Run): string {
    this.markShown(run);
    return describeRun(run);
  }

  markShown(run: Run): void {
    if (hasUnseenCommands(run))
      this.change(run, run.conversationId, ({ gate }) => Object.assign(gate ?? {}, { shown: true }));
  }

  cancel(run: Run): void {
    const driven = this.#driving.get(run.conversationId);
    const end = (ended: Run) => Object.assign(ended, { status: "cancelled", gate: undefined });
    if (driven) {
      this.files.save(end(driven.run));
      driven.controller.abort();
      end(run);
    } else {
      this.change(run, run.conversationId, end);
    }
  }

  async drive(run: Run, turn: Turn, cancelled = turn.signal): Promise<void> {
    const { host, settings, root, files } = this;
    const release = this.#lock(run);
    const controller = new AbortController();
    const signal = AbortSignal.any([turn.signal, cancelled, controller.signal]);
    this.#driving.set(run.conversationId, { run, controller });
    try {
      await advance({
        ...{ run, root, settings, host, turn, signal, store: host.store },
        delegate: (job) => this.stepSessions.delegate(job, turn, signal),
        isTrusted: (command) => files.isTrusted(command),
        save() {
          files.save(run);
          host.refreshPanels();
        },
      });
    } finally {
      this.#driving.delete(run.conversationId);
      release();
    }
    const { name, status, progress } = factsOf(run);
    host.decide({
      kind: "workflow",
      summary: headline(run),
      turn,
      facts: { name, status, progress },
      notice: NOTICES[status],
    });
  }

  interruptAll(): void {
    for (const { controller } of this.#driving.values()) controller.abort();
  }

  #lock(run: Run): () => void {
    const { store } = this.host;
    const lease = { name: `workflow:${run.id}`, holder: String(process.pid) };
    const claim = () => claimLease(store, { ...lease, nowMs: Date.now(), durationMs: LEASE_MS });
    // A process that was killed need not be waited for.
    if (run.pid !== undefined && !isRunning(run.pid)) releaseLease(store, { ...lease, holder: String(run.pid) });
    if (this.#driving.has(run.conversationId) || !claim()) {
      throw refusal(`The workflow ${nameOf(run)} is at work.`, "Wait for it, or interrupt it where it runs.");
    }
    run.pid = process.pid;
    // If the store is busy, there are more chances before the lease runs out.
    const renewal = setInterval(() => bestEffort(claim), LEASE_MS / 4);
    return () => {
      clearInterval(renewal);
      releaseLease(store, lease);
    };
  }
}
