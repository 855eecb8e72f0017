import {
  bestEffort,
  type CliContext,
  type Decision,
  formatUsd,
  jobCostUsd,
  recordDecision,
  type Store,
} from "@opencode-gimbal/core";

/** What is worth a line although it is no notice. */
const SHOWN_KINDS = ["route", "check-passed", "cap", "stop", "all-down", "return"];
const USD_STEP = 0.5;

/** Tells of a job on standard error as it goes, from the store. OpenCode 2 shows no notice under `run`. */
export class Progress {
  readonly warnings: string[] = [];
  /** The permissions and answers that nobody was there to give. */
  readonly needs: string[] = [];
  /** Each time that OpenCode could not call a model, and a backup stands by for the next message. */
  readonly backups = new Set<string>();
  readonly #said = new Set<string>();
  #lastId: number;
  #toldUsd = 0;

  constructor(
    private readonly context: CliContext,
    private readonly store: Store,
    private readonly jobId: string,
  ) {
    this.#lastId = store.get<{ id: number | null }>("SELECT max(id) AS id FROM decisions")?.id ?? 0;
  }

  say(line: string): void {
    this.#said.add(line);
    this.context.warn(`gimbal: ${line}`);
  }

  /** Passes on a line of OpenCode's, unless it is a notice or a stop that has just been shown. */
  relay(line: string): void {
    this.catchUp();
    const [, words = ""] = /^(?:Gimbal|Error): (.+)/.exec(line) ?? [];
    if (!this.#said.has(words)) this.context.warn(line);
  }

  warn(line: string): void {
    if (this.warnings.includes(line)) return;
    this.warnings.push(line);
    this.say(line);
  }

  /** Keeps one of the job's own decisions for `gimbal why`, and shows it. */
  decide(kind: string, summary: string): void {
    this.catchUp();
    this.say(summary);
    const place = { project: this.context.project, rootId: this.jobId, sessionId: this.jobId, turnId: this.jobId };
    const decision = { atMs: Date.now(), ...place, feature: "run", kind, summary, notice: null, facts: {} };
    bestEffort(() => recordDecision(this.store, decision));
  }

  catchUp(): void {
    bestEffort(() => this.#read());
  }

  #read(): void {
    const rows = this.store.all<Pick<Decision, "kind" | "summary" | "notice"> & { id: number; job: string | null }>(
      `SELECT id, kind, summary, notice, json_extract(facts, '$.job') AS job FROM decisions
       WHERE id > ? AND (root_id IN (SELECT root_id FROM runs WHERE job_id = ?) OR root_id IS NULL AND project = ?) ORDER BY id`,
      ...[this.#lastId, this.jobId, this.context.project],
    );
    for (const { id, kind, summary, notice, job } of rows) {
      this.#lastId = id;
      if (job !== null && job !== this.jobId) continue;
      if (kind === "needed") this.needs.push(summary);
      if (kind === "send-again") this.backups.add(summary);
      else if (kind.startsWith("check-") || notice === "info" || SHOWN_KINDS.includes(kind)) this.say(summary);
      else if (notice) this.warn(summary);
    }
    const usd = jobCostUsd(this.store, this.jobId);
    if (usd - this.#toldUsd < USD_STEP) return;
    this.#toldUsd = usd;
    this.say(`${formatUsd(usd)} so far.`);
  }
}
