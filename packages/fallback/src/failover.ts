import {
  type Attempt,
  baselineService,
  bestEffort,
  CACHE_LIFETIME_MS,
  type Failure,
  type Host,
  isVirtual,
  lastPromptOn,
  type ModelChoice,
  type ModelId,
  type Recovery,
  type Step,
} from "@opencode-gimbal/core";
import { Announcer } from "./announcer";
import { type Candidate, vet } from "./candidates";
import { chainOf } from "./chains";
import { LASTING } from "./cooldown";
import { ModelCooldowns } from "./model-cooldowns";
import { isBilled, type ModelFailure, modelFailureOf } from "./model-failure";
import {
  firstHealthy,
  isOwedATry,
  type Limits,
  type Move,
  PATIENCE_MS,
  QUICK_RETRY_MS,
  repeatOrHandOver,
  waitBeforeMoving,
  waitForReset,
  whenAllAreDown,
} from "./next-move";
import { type Loss, lossOf, returnPays } from "./prices";
import { isNamedBy, reactionTo } from "./reaction";
import type { FallbackSettings } from "./schema";
import { type StepRecord, stepRecordOf, type TurnRecord, TurnRecords } from "./turn-records";
import { allDown, waiting } from "./wording";

const USUAL_FIRST_PROMPT_TOKENS = 10_000;
const HOUR_MS = 3_600_000;

/** A step that has just failed. */
interface Situation {
  step: Step;
  record: TurnRecord;
  effort: StepRecord;
  candidates: Candidate[];
  limits: Limits;
}

/** Keeps each turn on a model that works. */
export class Failover {
  readonly #cooldowns: ModelCooldowns;
  readonly #announcer: Announcer;
  readonly #records = new TurnRecords((record) => this.#chainOf(record));

  constructor(
    private readonly host: Host,
    private readonly settings: FallbackSettings,
    private readonly now: () => number = () => Date.now(),
  ) {
    this.#cooldowns = new ModelCooldowns(host);
    this.#announcer = new Announcer(host, now);
  }

  /** Steers a step round a model that cannot answer, and back from a dearer backup. With no healthy backup, it stays. */
  choose(step: Step): ModelChoice | undefined {
    const { model, variant } = step.model;
    const record = this.#records.of(step);
    if (record.granted === model) return undefined;
    const candidates = this.#candidates(step, record);
    const own = candidates.find(({ choice }) => choice.model === model);
    if (!own?.cooldown && own?.unfit !== "missing") {
      // OpenCode 1 ignores a variant that the model no longer has, and OpenCode 2 would fail the turn.
      const isVariantGone = variant !== undefined && this.#infoOf(model)?.variants.includes(variant) === false;
      return this.#wayBack(step, record, candidates) ?? (isVariantGone ? { model } : undefined);
    }

    const chosen = this.#firstHealthy(candidates, step, record)?.choice;
    const moves = chosen && chosen.model !== model && !this.#isBackSoon(own, chosen, step);
    record.granted = moves ? chosen.model : model;
    if (!moves) return undefined;
    this.#announcer.switched(step, "skip", { ...own, failure: undefined }, chosen.model);
    return chosen;
  }

  /** `spent`: all have failed in this step, so a slow model is now better than none. */
  backups(step: Step): "none" | "spent" | "ready" {
    const fit = this.#candidates(step, this.#records.of(step)).filter(
      ({ choice, unfit }) => choice.model !== step.model.model && !unfit,
    );
    if (fit.length === 0) return "none";
    return fit.every((candidate) => candidate.failure && !isOwedATry(candidate)) ? "spent" : "ready";
  }

  /** Sees also the failures that another account mends, which `recover` does not. */
  noteFailure({ step }: Attempt, failure: Failure): void {
    if (failure.source === "unsent") return;
    const effort = stepRecordOf(this.#records.of(step), this.now());
    effort.asked.add(step.model.model);
    if (isBilled(failure)) effort.begun.add(step.model.model);
  }

  /** Undefined lets the provider's reply stand. */
  recover({ step, startedAtMs }: Attempt, failure: Failure): Recovery | undefined {
    const { model } = step.model;
    const nowMs = this.now();
    const record = this.#records.of(step);
    const effort = stepRecordOf(record, nowMs);
    const isChained = this.#chainOf(record).length > 1;

    const reaction = reactionTo(failure, this.settings, this.backups(step) === "ready");
    if (reaction === "leave") return undefined;
    if (reaction === "compact" && !(effort.compacted && step.purpose === "turn")) {
      effort.compacted = true;
      return undefined;
    }
    const known = modelFailureOf(failure, this.#infoOf(model), nowMs);
    if (reaction === "retry-once" && !effort.retried.has(model) && !this.#isWaitedFor(step, record, known)) {
      effort.retried.add(model);
      return isChained ? { action: "resend", delayMs: failure.retryAfterMs ?? QUICK_RETRY_MS } : undefined;
    }

    if (reaction === "move-on" || reaction === "retry-once") {
      // Time limits, a provider's set-up and rules may be one project's own, and say nothing about the model elsewhere.
      const isLocal = failure.source === "silence" || failure.source === "setup" || isNamedBy(this.settings, failure);
      // The retries of one step meet one fault, not several.
      const sentAtMs = effort.failures.has(model) ? 0 : startedAtMs;
      this.#cooldowns.failed(model, { failure, sentAtMs, nowMs }, { isLocal });
    }
    effort.failures.set(model, known);

    const situation = { step, record, effort, candidates: this.#candidates(step, record), limits: this.#limits() };
    const move = isChained ? this.#moveAlongChain(situation) : this.#moveAlone(situation);
    const ledNowhere = failure.source === "unfinished" || failure.status === 200;
    const next = move?.kind === "hand-over" && ledNowhere ? repeatOrHandOver(move.choice, effort) : move;
    return next && this.#carryOut(next, situation);
  }

  answered({ step, startedAtMs }: Attempt): void {
    const { model } = step.model;
    const record = this.#records.of(step);
    const cooldown = this.#cooldowns.of(model);
    const granted = record.granted === model;
    if (granted) record.granted = undefined;
    // An answer to a request that was under way before the failure proves nothing.
    if (!cooldown || startedAtMs <= cooldown.sinceMs || !granted) return;
    this.#cooldowns.recovered(model);
    this.#announcer.recovered(step, model);
  }

  stepFinished(step: Step): void {
    const record = this.#records.of(step);
    const { failures, asked } = stepRecordOf(record, this.now());
    for (const model of failures.keys()) if (asked.has(model)) record.failedEarlier.add(model);
    record.failedEarlier.delete(step.model.model);
    record.step = undefined;
  }

  forget(sessionId: string): void {
    for (const [purpose, { probe, turn }] of this.#records.end(sessionId)) {
      if (probe) this.#cooldowns.releaseProbe(probe, `${purpose} ${turn.id}`);
    }
  }

  #moveAlongChain({ step, record, effort, candidates, limits }: Situation): Move | undefined {
    const [first, ...later] = effort.failures.values();
    // A request that the first model turned down gets one verdict from a backup, and no waiting.
    const isSuspect = first?.unexplained && !first.mayPass;
    if (isSuspect && later.some(({ unexplained }) => unexplained)) return undefined;

    const healthy = this.#firstHealthy(candidates, step, record);
    this.#announcer.skippedUnfit(step, healthy ? candidates.slice(0, candidates.indexOf(healthy)) : candidates);
    const move: Move = healthy
      ? { kind: "send", choice: healthy.choice, reason: "backup" }
      : whenAllAreDown(candidates, effort, { ...limits, mayNotWait: isSuspect });
    const failed = candidates.find(({ choice }) => choice.model === step.model.model);
    if (failed && move.kind === "send" && move.reason === "backup" && step.purpose !== "title") {
      const loss = this.#lossOf(step, record, move.choice);
      return waitBeforeMoving(failed, { backup: move.choice, loss }, effort, limits) ?? move;
    }
    const waits = move.kind === "hand-over" || ("reason" in move && ["retry", "wait"].includes(move.reason));
    return waits && step.purpose === "title" ? { kind: "stop" } : move;
  }

  /** With no backup, OpenCode deals with all but what it would take for an answer, repeat without end, or not wait for. */
  #moveAlone({ step, effort, candidates, limits }: Situation): Move | undefined {
    const [failed] = candidates;
    if (!failed?.failure || step.purpose === "title") return undefined;
    const { source, kind, unexplained } = failed.failure;
    if (!unexplained) this.#announcer.noBackup(step, failed);
    if (source === "empty" || kind === "context_overflow") return whenAllAreDown(candidates, effort, limits);
    if (source === "unfinished") return { kind: "hand-over", choice: failed.choice };
    return waitForReset(candidates, effort, limits);
  }

  #carryOut(move: Move, { step, record, effort, candidates, limits: { nowMs } }: Situation): Recovery | undefined {
    const candidateOf = ({ model }: ModelChoice) =>
      candidates.find(({ choice }) => choice.model === model) ?? { choice: { model } };
    const failed = candidateOf(step.model);
    const stays = move.kind === "stop" || move.choice.model === step.model.model;
    if (move.kind === "stop" || (move.kind === "hand-over" && stays)) {
      // Only the provider's own words can explain such a refusal.
      if (failed.failure?.unexplained) return undefined;
      if (move.kind === "stop") this.#announcer.gaveUp(step, candidates);
      else record.granted = step.model.model;
      return { action: move.kind === "stop" ? "stop" : "retry", message: allDown(candidates, nowMs) };
    }

    const { choice: to } = move;
    record.granted = to.model;
    if (!stays) effort.switches++;
    if (move.kind === "hand-over") return { action: "switch", to };
    const { reason, delayMs = 0, isDetour } = move;
    effort.made[reason] = (effort.made[reason] ?? 0) + 1;
    if (isDetour) effort.detours++;
    this.#announcer.moved(step, move, failed);
    if (reason === "last-resort") {
      effort.asked.add(to.model);
      return { action: "switch", to, lastResort: true };
    }
    const untilMs = nowMs + delayMs;
    if (move.kind === "pause") return { action: "wait", untilMs, message: waiting(candidateOf(to), untilMs), to };
    return stays ? { action: "resend", delayMs } : { action: "switch", to, delayMs };
  }

  /** An earlier and cheaper model of the chain, once its cooldown is over and going back pays. */
  #wayBack(step: Step, record: TurnRecord, candidates: readonly Candidate[]): ModelChoice | undefined {
    if (step.purpose !== "turn" || record.step) return undefined;
    const from = this.#infoOf(step.model.model);
    const earlier = candidates.slice(
      0,
      candidates.findIndex(({ choice }) => choice.model === step.model.model),
    );
    const cheaper = earlier.filter(({ choice: { model } }) => {
      const isWarm = this.#cachedTokens(step, model) > 0;
      return returnPays({ from, to: this.#infoOf(model), cachedTokens: step.needs.contextTokens, isWarm });
    });
    const chosen = this.#firstHealthy(cheaper, step, record)?.choice;
    if (!chosen) return undefined;
    record.granted = chosen.model;
    this.#announcer.returned(step, chosen.model);
    return chosen;
  }

  /** A cooldown that has under a minute left is no reason to pay more: the model is asked, and waited for if need be. */
  #isBackSoon({ cooldown, unfit }: Candidate, backup: ModelChoice, step: Step): boolean {
    if (unfit || !cooldown || LASTING.includes(cooldown.kind) || step.purpose === "title") return false;
    const loss = this.#lossOf(step, this.#records.of(step), backup);
    return loss === "money" && cooldown.untilMs - this.now() <= PATIENCE_MS;
  }

  /** Whether the model will get its paced tries before any backup, so that a quick one would only add to the bill. */
  #isWaitedFor(step: Step, record: TurnRecord, failure: ModelFailure): boolean {
    const backup = this.#candidates(step, record).find(
      ({ choice, unfit }) => choice.model !== step.model.model && !unfit,
    );
    if (!backup || !failure.isBilled || step.purpose === "title") return false;
    const cost = { backup: backup.choice, loss: this.#lossOf(step, record, backup.choice) };
    return (
      waitBeforeMoving({ choice: step.model, failure }, cost, stepRecordOf(record, this.now()), this.#limits()) !==
      undefined
    );
  }

  #lossOf(step: Step, { origin, turn, step: effort }: TurnRecord, backup: ModelChoice): Loss | undefined {
    const baseline = (isVirtual(turn.requested.model) && this.host.use(baselineService)?.model()) || origin.model;
    const { model } = step.model;
    const [from, to] = [this.#infoOf(model), this.#infoOf(backup.model)];
    const cachedTokens = Math.max(
      this.#cachedTokens(step, model),
      effort?.begun.has(model) ? USUAL_FIRST_PROMPT_TOKENS : 0,
    );
    // On a backup, the cache of the user's own model is lost already.
    return lossOf({
      from,
      to,
      baseline: this.#infoOf(baseline),
      cachedTokens: model === origin.model ? cachedTokens : 0,
    });
  }

  #cachedTokens({ turn }: Step, model: ModelId): number {
    const sinceMs = this.now() - CACHE_LIFETIME_MS;
    return bestEffort(() => lastPromptOn(this.host.store, turn.session, { model, sinceMs })) ?? 0;
  }

  #limits(): Limits {
    const { maxWaitSeconds, waitForResetHours } = this.settings;
    const maxWaitMs = maxWaitSeconds === undefined ? undefined : maxWaitSeconds * 1000;
    return { nowMs: this.now(), maxWaitMs, waitForResetMs: waitForResetHours * HOUR_MS };
  }

  #chainOf({ origin, turn }: TurnRecord): ModelChoice[] {
    return chainOf(this.settings.chains, origin, { agent: turn.agent, requested: turn.requested.model });
  }

  #candidates({ purpose, needs }: Step, record: TurnRecord): Candidate[] {
    return this.#chainOf(record).map((entry) => ({
      ...vet(entry, this.host.models(), { origin: record.origin, needs }),
      cooldown: this.#cooldowns.of(entry.model),
      failure: record.step?.failures.get(entry.model),
      failedEarlier: record.failedEarlier.has(entry.model),
      unasked: purpose === "turn" && !record.step?.asked.has(entry.model),
    }));
  }

  #infoOf(model: ModelId) {
    return this.host.models().find(({ id }) => id === model);
  }

  #firstHealthy(candidates: readonly Candidate[], step: Step, record: TurnRecord): Candidate | undefined {
    return firstHealthy(candidates, (cooldown) => {
      // Only one request may probe a model, and a title leaves that to its turn.
      if (step.purpose === "title" && cooldown.label === step.turn.requested.model) return false;
      const claimed = this.#cooldowns.claimProbe(cooldown, `${step.purpose} ${record.turn.id}`, this.now());
      if (claimed) record.probe = cooldown;
      return claimed;
    });
  }
}
