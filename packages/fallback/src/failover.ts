import {
  type Attempt,
  type Failure,
  type Host,
  type ModelChoice,
  type ModelId,
  type Recovery,
  type Step,
  unmetNeed,
} from "@opencode-gimbal/core";
import { Announcer } from "./announcer";
import { lineUp } from "./chains";
import { Health } from "./health";
import { type Journey, Journeys, troubleOf } from "./journeys";
import {
  type Candidate,
  firstHealthy,
  isOwedATry,
  type Limits,
  lastResort,
  type Move,
  repeatOrHandOver,
  waitForReset,
} from "./next-move";
import { isNamedBy, reactionTo } from "./reaction";
import type { FallbackSettings } from "./schema";
import { setbackOf } from "./setback";
import { allDown, waiting } from "./wording";

const QUICK_RETRY_MS = 250;
const HOUR_MS = 3_600_000;

/** Keeps each turn on a model that works. */
export class Failover {
  readonly #health: Health;
  readonly #announcer: Announcer;
  readonly #journeys = new Journeys((journey) => this.#lineUp(journey));

  constructor(
    private readonly host: Host,
    private readonly settings: FallbackSettings,
    private readonly now: () => number = () => Date.now(),
  ) {
    this.#health = new Health(host);
    this.#announcer = new Announcer(host, now);
  }

  /** Steers a step round a model that is in cooldown. With no healthy backup, the model is tried anyway. */
  choose(step: Step): ModelChoice | undefined {
    const journey = this.#journeys.of(step);
    const cooldown = this.#health.of(step.model.model);
    if (!cooldown || journey.granted === step.model.model) return undefined;
    const chosen = this.#firstHealthy(this.#candidates(step, journey), step, journey)?.choice;
    journey.granted = chosen?.model ?? step.model.model;
    if (!chosen || chosen.model === step.model.model) return undefined;
    this.#announcer.switched(step, "skip", { choice: step.model, cooldown }, chosen.model);
    return chosen;
  }

  /** `spent`: all have failed in this step, so a slow model is now better than none. */
  backups(step: Step): "none" | "spent" | "ready" {
    const journey = this.#journeys.of(step);
    const fit = this.#candidates(step, journey).filter(
      ({ choice, unfit }) => choice.model !== step.model.model && !unfit,
    );
    if (fit.length === 0) return "none";
    return fit.every((candidate) => candidate.setback && !isOwedATry(candidate)) ? "spent" : "ready";
  }

  /** Sees also the failures that another account mends, which `recover` does not. */
  noteFailure({ step }: Attempt, { source }: Failure): void {
    if (source !== "unsent") troubleOf(this.#journeys.of(step), this.now()).asked.add(step.model.model);
  }

  recover(attempt: Attempt, failure: Failure): Recovery | undefined {
    const { step } = attempt;
    const { model } = step.model;
    const nowMs = this.now();
    const journey = this.#journeys.of(step);
    const trouble = troubleOf(journey, nowMs);
    const reaction = reactionTo(failure, this.settings);
    if (reaction === "leave") return undefined;
    if (reaction === "compact" && !(trouble.compacted && step.purpose === "turn")) {
      trouble.compacted = true;
      return undefined;
    }
    const isChained = this.#lineUp(journey).length > 1;
    if (reaction === "retry-once" && !trouble.retried.has(model)) {
      trouble.retried.add(model);
      return isChained ? { action: "resend", delayMs: failure.retryAfterMs ?? QUICK_RETRY_MS } : undefined;
    }

    if (reaction === "move-on" || reaction === "retry-once") {
      // Time limits and rules may be one project's own, and say nothing about the model elsewhere.
      const isLocal = failure.source === "silence" || isNamedBy(this.settings, failure);
      // The retries of one step meet one fault, not several.
      const sentAtMs = trouble.setbacks.has(model) ? 0 : attempt.startedAtMs;
      this.#health.failed(model, { failure, sentAtMs, nowMs }, { isLocal });
    }
    trouble.setbacks.set(model, setbackOf(failure, this.#infoOf(model), nowMs));
    const candidates = this.#candidates(step, journey);
    const move = isChained
      ? this.#moveAlongChain(step, journey, candidates)
      : this.#moveAlone(step, journey, candidates);
    const ledNowhere = failure.source === "unfinished" || failure.status === 200;
    const next = move?.kind === "hand-over" && ledNowhere ? repeatOrHandOver(move.choice, trouble) : move;
    return next && this.#carryOut(next, step, journey, candidates);
  }

  answered({ step, startedAtMs }: Attempt): void {
    const { model } = step.model;
    const journey = this.#journeys.of(step);
    const cooldown = this.#health.of(model);
    const granted = journey.granted === model;
    if (granted) journey.granted = undefined;
    // An answer to a request that was under way before the failure proves nothing.
    if (!cooldown || startedAtMs <= cooldown.sinceMs || !granted) return;
    this.#health.recovered(model);
    this.#announcer.recovered(step, model);
  }

  progressed(step: Step): void {
    const journey = this.#journeys.of(step);
    const { setbacks, asked } = troubleOf(journey, this.now());
    for (const model of setbacks.keys()) if (asked.has(model)) journey.failedEarlier.add(model);
    journey.trouble = undefined;
  }

  forget(sessionId: string): void {
    for (const [purpose, { probe, turn }] of this.#journeys.end(sessionId)) {
      if (probe) this.#health.releaseProbe(probe, `${purpose} ${turn.id}`);
    }
  }

  /** Undefined lets the provider's reply stand. */
  #moveAlongChain(step: Step, journey: Journey, candidates: Candidate[]): Move | undefined {
    const trouble = troubleOf(journey, this.now());
    const [first, ...later] = trouble.setbacks.values();
    // A request that the first model turned down gets one verdict from a backup, and no waiting.
    const isSuspect = first?.unexplained && !first.mayPass;
    if (isSuspect && later.some(({ unexplained }) => unexplained)) return undefined;

    const healthy = this.#firstHealthy(candidates, step, journey);
    this.#announcer.skippedUnfit(step, healthy ? candidates.slice(0, candidates.indexOf(healthy)) : candidates);
    if (healthy) return { kind: "use", choice: healthy.choice };
    const move = lastResort(candidates, trouble, { ...this.#limits(), mayNotWait: isSuspect });
    const isPatient = ["retry", "wait", "hold", "hand-over"].includes(move.kind);
    return isPatient && step.purpose === "title" ? { kind: "stop" } : move;
  }

  /** With no backup, OpenCode deals with all but what it would take for an answer, repeat without end, or not wait for. */
  #moveAlone(step: Step, journey: Journey, candidates: Candidate[]): Move | undefined {
    const [failed] = candidates;
    if (!failed?.setback || step.purpose === "title") return undefined;
    const { source, kind, unexplained } = failed.setback;
    const trouble = troubleOf(journey, this.now());
    if (!unexplained) this.#announcer.noBackup(step, failed);
    if (source === "empty" || kind === "context_overflow") return lastResort(candidates, trouble, this.#limits());
    if (source === "unfinished") return { kind: "hand-over", choice: failed.choice };
    return waitForReset(candidates, trouble, this.#limits());
  }

  #carryOut(move: Move, step: Step, journey: Journey, candidates: Candidate[]): Recovery | undefined {
    const nowMs = this.now();
    const trouble = troubleOf(journey, nowMs);
    const candidateOf = ({ model }: ModelChoice) =>
      candidates.find(({ choice }) => choice.model === model) ?? { choice: { model } };
    const failed = candidateOf(step.model);
    const stays = move.kind === "stop" || move.choice.model === step.model.model;
    // Only the provider's own words can explain such a refusal.
    if (failed.setback?.unexplained && (move.kind === "stop" || (move.kind === "hand-over" && stays))) return undefined;
    if (move.kind === "stop") {
      this.#announcer.gaveUp(step, candidates);
      return { action: "stop", message: allDown(candidates, nowMs) };
    }

    const { choice: to } = move;
    const send = (delayMs?: number): Recovery =>
      stays ? { action: "resend", delayMs } : { action: "switch", to, delayMs };
    journey.granted = to.model;
    if (!stays) trouble.moves++;
    if ("isDetour" in move && move.isDetour) trouble.detours++;
    switch (move.kind) {
      case "use":
        this.#announcer.switched(step, "failover", failed, to.model);
        return send();
      case "again":
        trouble.emptyRetries++;
        return send(QUICK_RETRY_MS);
      case "repeat":
        trouble.repeats++;
        return send(move.delayMs);
      case "insist":
        trouble.asked.add(to.model);
        this.#announcer.insisting(step, to.model);
        return { action: "switch", to, lastResort: true };
      case "retry":
        trouble.retries++;
        this.#announcer.retrying(step, to.model);
        return send(move.delayMs);
      case "hand-over":
        return stays ? { action: "retry", message: allDown(candidates, nowMs) } : send();
      case "hold":
        trouble.waits++;
        this.#announcer.waiting(step, to.model, move.delayMs);
        return send(move.delayMs);
      case "wait": {
        const untilMs = nowMs + move.delayMs;
        trouble.waits++;
        this.#announcer.waiting(step, to.model, move.delayMs);
        return { action: "wait", untilMs, message: waiting(candidateOf(to), untilMs), to };
      }
    }
  }

  #limits(): Limits {
    const { maxWaitSeconds, waitForResetHours } = this.settings;
    const maxWaitMs = maxWaitSeconds === undefined ? undefined : maxWaitSeconds * 1000;
    return { nowMs: this.now(), maxWaitMs, waitForResetMs: waitForResetHours * HOUR_MS };
  }

  #lineUp({ origin, turn }: Journey): ModelChoice[] {
    return lineUp(this.settings.chains, origin, { agent: turn.agent, requested: turn.requested.model });
  }

  #candidates(step: Step, journey: Journey): Candidate[] {
    return this.#lineUp(journey).map((entry) => ({
      ...this.#vet(entry, step, journey),
      cooldown: this.#health.of(entry.model),
      setback: journey.trouble?.setbacks.get(entry.model),
      failedEarlier: journey.failedEarlier.has(entry.model),
      unasked: step.purpose === "turn" && !journey.trouble?.asked.has(entry.model),
    }));
  }

  /** A chain's entry as the catalog allows it. What the user chose is taken as it is. */
  #vet({ model, variant }: ModelChoice, { needs }: Step, { origin }: Journey): Pick<Candidate, "choice" | "unfit"> {
    if (model === origin.model) return { choice: variant ? { model, variant } : { model } };
    const info = this.#infoOf(model);
    return {
      choice: variant && info?.variants.includes(variant) ? { model, variant } : { model },
      unfit: info ? unmetNeed(info, needs) : "missing",
    };
  }

  #infoOf(model: ModelId) {
    return this.host.models().find(({ id }) => id === model);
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
}
