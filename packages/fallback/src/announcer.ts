import { formatDuration, type Host, type ModelId, proposeBackups, type Step } from "@opencode-gimbal/core";
import type { Candidate } from "./candidates";
import type { Move } from "./next-move";
import { allDown, causeOf, noBackup, switched } from "./wording";

/** Tells the person, and `gimbal why`, what failover does. A title is not worth a word. */
export class Announcer {
  /** By cooldown key, the failure that the person has heard about. */
  readonly #heard = new Map<string, number>();

  constructor(
    private readonly host: Pick<Host, "decide" | "models">,
    private readonly now: () => number,
  ) {}

  /** `skip`: the model was already in cooldown, so it was not asked. */
  switched(step: Step, kind: "failover" | "skip", from: Candidate, to: ModelId): void {
    if (step.purpose === "title") return;
    const { cooldown, failure, unfit } = from;
    const heard = cooldown && this.#heard.get(cooldown.key) === cooldown.sinceMs;
    if (cooldown) this.#heard.set(cooldown.key, cooldown.sinceMs);
    const reason = unfit ?? cooldown?.kind ?? (failure?.source === "empty" ? "empty" : (failure?.kind ?? "server"));
    this.#say(step, {
      kind,
      summary: switched(from, to, this.now()),
      facts: { from: from.choice.model, to, reason, ...(cooldown && { untilMs: cooldown.untilMs }) },
      notice: heard && kind === "skip" ? undefined : "warning",
    });
  }

  skippedUnfit(step: Step, candidates: readonly Candidate[]): void {
    for (const candidate of candidates) {
      const { unfit, choice } = candidate;
      if (!unfit) continue;
      const summary = `The backup ${choice.model} was skipped: it ${causeOf(candidate)}.`;
      const facts = { model: choice.model, reason: unfit };
      this.#say(step, { kind: "unfit-backup", summary, facts, onceKey: `${step.turn.id} ${choice.model}` });
    }
  }

  noBackup(step: Step, failed: Candidate): void {
    const { model } = failed.choice;
    const models = this.host.models();
    const own = models.find(({ id }) => id === model);
    const summary = noBackup(failed, own ? proposeBackups(own, models).map(({ id }) => id) : []);
    this.#say(step, { kind: "no-backup", summary, notice: "warning", onceKey: model });
  }

  moved(step: Step, { choice, reason, delayMs = 0 }: Extract<Move, { reason: unknown }>, failed: Candidate): void {
    const { model } = choice;
    const warn = (summary: string, more = {}) =>
      this.#say(step, { kind: reason, summary, facts: { model }, notice: "warning", ...more });
    if (reason === "backup") this.switched(step, "failover", failed, model);
    if (reason === "retry")
      warn(`Every model is down, so ${model} is tried again.`, {
        onceKey: `retry ${step.turn.id} ${step.index} ${model}`,
      });
    if (reason === "wait")
      warn(`Every model is down. Waiting ${formatDuration(delayMs)} for ${model}.`, { facts: { model, delayMs } });
    if (reason === "patience") {
      const summary = `${model} ${causeOf(failed)}. Gimbal waits for it, for up to a minute, since that costs less than a backup.`;
      warn(summary, { kind: "wait", onceKey: `patience ${step.turn.id} ${step.index}` });
    }
    if (reason === "last-resort")
      warn(`Every model is down, so ${model} gets one try although its accounts are in cooldown.`);
  }

  returned(step: Step, to: ModelId): void {
    const from = step.model.model;
    this.#say(step, {
      kind: "return",
      summary: `Went back to ${to}, which costs less than ${from}.`,
      facts: { from, to },
    });
  }

  gaveUp(step: Step, candidates: readonly Candidate[]): void {
    this.#say(step, { kind: "all-down", summary: allDown(candidates, this.now()) });
  }

  recovered(step: Step, model: ModelId): void {
    this.#say(step, { kind: "recovered", summary: `${model} answers again.`, facts: { model }, notice: "info" });
  }

  #say({ purpose, turn }: Step, decision: Omit<Parameters<Host["decide"]>[0], "turn">): void {
    if (purpose !== "title") this.host.decide({ ...decision, turn });
  }
}
