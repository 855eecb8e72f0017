import {
  type Attempt,
  type Cooldown,
  type Failure,
  formatDuration,
  type Host,
  type ModelChoice,
  type ModelId,
  type Recovery,
  type Step,
  type Turn,
  unmetNeed,
} from "@opencode-gimbal/core";
import { lineUp, proposeChain } from "./chains";
import { Health } from "./health";
import { type Candidate, firstHealthy, lastResort } from "./next-move";
import { reactionTo } from "./reaction";
import type { FallbackSettings } from "./schema";
import { allDown, noBackup, switched } from "./wording";

const QUICK_RETRY_MS = 250;

/** What one turn has been through, for one purpose. */
interface Journey {
  turn: Turn;
  /** The model whose chain it follows. */
  origin: ModelChoice;
  failed: Map<ModelId, "now" | "earlier">;
  retried: Set<ModelId>;
  /** Since the last finished step: those whose provider has itself refused, or that have had their last try. */
  asked: Set<ModelId>;
  waits: number;
  /** Sent to although it has a cooldown: as a probe, after a wait, or for want of another. */
  granted?: ModelId;
  probe?: Cooldown;
}

/** Keeps each turn on a model that works. */
export class Failover {
  readonly #health: Health;
  readonly #journeys = new Map<string, Journey>();
  /** By cooldown key, the failure that the person has heard about. */
  readonly #announced = new Map<string, number>();

  constructor(
    private readonly host: Host,
    private readonly settings: FallbackSettings,
    private readonly now: () => number = Date.now,
  ) {
    this.#health = new Health(host);
  }

  /** Steers a step round a model that is cooling down. With no healthy backup, the model is tried anyway. */
  choose(step: Step): ModelChoice | undefined {
    const journey = this.#journey(step);
    const cooldown = this.#health.of(step.model.model);
    if (!cooldown || journey.granted === step.model.model) return undefined;
    const chosen = this.#firstHealthy(this.#candidates(step, journey), step, journey)?.choice;
    journey.granted = chosen?.model ?? step.model.model;
    if (!chosen || chosen.model === step.model.model) return undefined;
    this.#announce(step, cooldown, chosen, "skip");
    return chosen;
  }

  hasBackup(step: Step): boolean {
    const journey = this.#journey(step);
    return this.#lineUp(journey).some(
      (entry) => entry.model !== step.model.model && !this.#vet(entry, step, journey).unfit,
    );
  }

  /** Sees also the failures that another account mends, which `recover` does not. */
  noteFailure({ step }: Attempt, { source }: Failure): void {
    if (source !== "unsent") this.#journey(step).asked.add(step.model.model);
  }

  recover(attempt: Attempt, failure: Failure): Recovery | undefined {
    const { step } = attempt;
    const { model } = step.model;
    const reaction = reactionTo(failure, this.settings);
    if (reaction === "leave") return undefined;
    const journey = this.#journey(step);
    const chained = this.#lineUp(journey).length > 1;
    if (reaction === "retry-once" && !journey.retried.has(model)) {
      journey.retried.add(model);
      return chained ? { action: "resend", delayMs: failure.retryAfterMs ?? QUICK_RETRY_MS } : undefined;
    }

    const nowMs = this.now();
    const cooldown = this.#health.failed(attempt, failure, nowMs);
    journey.failed.set(model, "now");
    if (!chained) {
      const summary = noBackup(cooldown, proposeChain(model, this.host.models()));
      if (step.purpose !== "title")
        this.host.decide({ kind: "no-backup", summary, turn: step.turn, notice: "warning", onceKey: model });
      return undefined;
    }

    const candidates = this.#candidates(step, journey);
    const healthy = this.#firstHealthy(candidates, step, journey);
    const limits = { nowMs, maxWaitMs: this.settings.maxWaitSeconds * 1000, waits: journey.waits };
    const move = healthy ? ({ kind: "use", choice: healthy.choice } as const) : lastResort(candidates, limits);
    if (move.kind === "stop") {
      const message = allDown(candidates, nowMs);
      if (step.purpose !== "title") this.host.decide({ kind: "all-down", summary: message, turn: step.turn });
      return { action: "stop", message };
    }

    const { choice } = move;
    const delayMs = move.kind === "wait" ? move.delayMs : undefined;
    journey.granted = choice.model;
    if (move.kind === "insist") {
      journey.asked.add(choice.model);
      const summary = `Every model is down, so ${choice.model} gets one try although its accounts are resting.`;
      this.host.decide({
        kind: "last-resort",
        summary,
        turn: step.turn,
        facts: { model: choice.model },
        notice: "warning",
      });
      return { action: "switch", to: choice, lastResort: true };
    }
    if (delayMs === undefined) this.#announce(step, cooldown, choice, "failover");
    else this.#wait(step, journey, choice.model, delayMs);
    return choice.model === model ? { action: "resend", delayMs } : { action: "switch", to: choice, delayMs };
  }

  answered({ step, startedAtMs }: Attempt): void {
    const { model } = step.model;
    const journey = this.#journey(step);
    const cooldown = this.#health.of(model);
    const granted = journey.granted === model;
    if (granted) journey.granted = undefined;
    // An answer to a request that was under way before the failure proves nothing.
    if (!cooldown || startedAtMs <= cooldown.sinceMs || !granted) return;
    this.#health.recovered(cooldown);
    if (step.purpose === "title") return;
    this.host.decide({
      kind: "recovered",
      summary: `${model} answers again.`,
      turn: step.turn,
      facts: { model },
      notice: "info",
    });
  }

  progressed(step: Step): void {
    const journey = this.#journey(step);
    for (const model of journey.failed.keys()) journey.failed.set(model, "earlier");
    journey.retried.clear();
    journey.asked.clear();
    journey.waits = 0;
  }

  forget(sessionId: string): void {
    for (const purpose of ["turn", "title", "compaction"]) {
      const journey = this.#journeys.get(`${purpose} ${sessionId}`);
      if (journey?.probe) this.#health.releaseProbe(journey.probe, `${purpose} ${journey.turn.id}`);
      this.#journeys.delete(`${purpose} ${sessionId}`);
    }
  }

  #journey({ turn, purpose, model }: Step): Journey {
    const { id, parentId } = turn.session;
    // A child that writes its parent's title or summary goes on along the parent's chain.
    const inherited = purpose === "turn" ? undefined : this.#journeys.get(`${purpose} ${parentId}`);
    const known = this.#journeys.get(`${purpose} ${id}`) ?? inherited;
    const onChain = known && this.#lineUp(known).some((choice) => choice.model === model.model);
    if (known && onChain && (known.turn === turn || known === inherited)) return known;
    const earlier =
      known?.turn === turn
        ? known
        : { failed: new Map(), retried: new Set<ModelId>(), asked: new Set<ModelId>(), waits: 0 };
    const journey = { ...earlier, turn, origin: model };
    this.#journeys.set(`${purpose} ${id}`, journey);
    return journey;
  }

  #lineUp({ origin, turn }: Journey): ModelChoice[] {
    return lineUp(this.settings.chains, origin, { agent: turn.agent, requested: turn.requested.model });
  }

  #candidates(step: Step, journey: Journey): Candidate[] {
    return this.#lineUp(journey).map((entry) => ({
      ...this.#vet(entry, step, journey),
      cooldown: this.#health.of(entry.model),
      failed: journey.failed.get(entry.model),
      unasked: step.purpose === "turn" && !journey.asked.has(entry.model),
    }));
  }

  /** A chain's entry as the catalog allows it. What the user chose is taken as it is. */
  #vet({ model, variant }: ModelChoice, { needs }: Step, { origin }: Journey): Pick<Candidate, "choice" | "unfit"> {
    if (model === origin.model) return { choice: variant ? { model, variant } : { model } };
    const info = this.host.models().find(({ id }) => id === model);
    return {
      choice: variant && info?.variants.includes(variant) ? { model, variant } : { model },
      unfit: info ? unmetNeed(info, needs) : "missing",
    };
  }

  #firstHealthy(candidates: readonly Candidate[], step: Step, journey: Journey): Candidate | undefined {
    return firstHealthy(candidates, (cooldown) => {
      // The turn beside it needs the probe more than its title does.
      if (step.purpose === "title" && cooldown.label === step.turn.requested.model) return false;
      const claimed = this.#health.claimProbe(cooldown, `${step.purpose} ${journey.turn.id}`, this.now());
      if (claimed) journey.probe = cooldown;
      return claimed;
    });
  }

  #announce({ turn, purpose }: Step, cooldown: Cooldown, to: ModelChoice, kind: "failover" | "skip"): void {
    if (purpose === "title") return;
    const heard = this.#announced.get(cooldown.key) === cooldown.sinceMs;
    this.#announced.set(cooldown.key, cooldown.sinceMs);
    this.host.decide({
      kind,
      summary: switched(cooldown, to.model, this.now()),
      turn,
      facts: { from: cooldown.label, to: to.model, reason: cooldown.kind, untilMs: cooldown.untilMs },
      notice: heard && kind === "skip" ? undefined : "warning",
    });
  }

  #wait({ turn, purpose }: Step, journey: Journey, model: ModelId, delayMs: number): void {
    journey.waits++;
    if (purpose === "title") return;
    const summary = `Every model is down. Waiting ${formatDuration(delayMs)} for ${model}.`;
    this.host.decide({ kind: "wait", summary, turn, facts: { model, delayMs }, notice: "warning" });
  }
}
