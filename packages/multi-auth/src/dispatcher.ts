import {
  type Attempt,
  type Authorization,
  backupService,
  bestEffort,
  type Classification,
  type Failure,
  type Host,
  hasOtherAccount,
  isVirtual,
  type ModelId,
  type Recovery,
  type Step,
  type Stop,
  splitModelId,
} from "@opencode-gimbal/core";
import { sleep } from "@opencode-gimbal/files";
import { PlanHosts } from "./copilot/plan-hosts";
import { digestOf } from "./credentials/secret";
import { type Account, isCopilot } from "./pool/account";
import { AccountCooldowns, obstacleOf } from "./pool/account-cooldowns";
import {
  allowsModel,
  type Candidate,
  concernsModel,
  firstBack,
  inOrderOfUse,
  isGuess,
  type Obstacle,
} from "./pool/choose-account";
import { ConversationAccounts } from "./pool/conversation-accounts";
import { PaidTries } from "./pool/paid-tries";
import { type PoolSources, Pools } from "./pool/pools";
import { evidentFault, Secrets } from "./pool/secrets";
import { DAY_MS, usageSince } from "./pool/usage";
import { type Addresses, configuredAddresses } from "./request/configured-addresses";
import { destinationOf } from "./request/destination";
import { type Outgoing, placeKey } from "./request/place-key";
import { describeObstacle, describeObstacles, poolSpent } from "./wording";

/** The accounts that one step has tried. */
interface StepTries {
  /** By account name. Each is tried once, however short its cooldown. */
  obstacles: Map<string, Obstacle>;
  sentOn?: Account;
  hasBegun?: boolean;
  /** No other model is left, so a cooldown is no reason not to try: the account may have been topped up. */
  lastResort?: boolean;
  /** No account was ready, so those whose limit named no time are tried all the same. */
  ignoresGuessedWaits?: boolean;
  /** Then an account whose payment was refused is left until the backups have failed too. */
  hasBackup?: boolean;
  /** Every account lacked the model, which is more likely an outage that may be over, so all are tried. */
  ignoresMissingModel?: boolean;
  /** A reply after which OpenCode alone would have tried again. */
  retryable?: Failure;
  /** The latest reply that turned the request down without blaming the key. */
  denial?: Failure;
  /** Set when no account was left: the words for the person. */
  spent?: string;
  /** Why the conversation is leaving its account. */
  move?: { from: string; reason: string; words: string };
}

/** Gives each request an account, and the next one when it fails. */
export class Dispatcher {
  readonly #host: Host;
  readonly #pools: Pools;
  readonly #cooldowns: AccountCooldowns;
  readonly #conversations: ConversationAccounts;
  readonly #secrets: Secrets;
  readonly #planHosts = new PlanHosts();
  readonly #paidTries = new PaidTries();
  readonly #steps = new WeakMap<Step, StepTries>();
  /** By turn id. A reply that broke off goes on as a new step, in which each account must not get a new try. */
  readonly #triedBeforeBreak = new Map<string, StepTries["obstacles"]>();
  /** OpenCode may still run on a project file that has since been changed, so one that set an address is not forgotten. */
  readonly #projectFiles = new Map<string, string>();

  constructor(
    private readonly sources: PoolSources & { host: Host },
    private readonly now: () => number = () => Date.now(),
  ) {
    const { host, env } = sources;
    this.#host = host;
    this.#pools = new Pools(sources, host.directory);
    this.#cooldowns = new AccountCooldowns(host.store);
    this.#conversations = new ConversationAccounts(host.store);
    this.#secrets = new Secrets(env, host.storedAccount);
  }

  /** Stops a step that no account may serve from this folder. */
  refusal(step: Step): Stop | undefined {
    if (isVirtual(step.model.model)) return undefined;
    const pool = this.#pools.of(splitModelId(step.model.model).provider);
    return pool && "stop" in pool ? this.#refuse(step, pool) : undefined;
  }

  async authorize(given: Outgoing & { step: Step; lastResort?: boolean }): Promise<Authorization | undefined> {
    const { step, lastResort, ...request } = given;
    const { provider, name: model } = splitModelId(step.model.model);
    const pool = this.#pools.of(provider);
    if (!pool || "stop" in pool) return pool && this.#refuse(step, pool);
    const tries = this.#steps.get(step) ?? this.#firstTries(step);
    tries.lastResort = lastResort;
    this.#steps.set(step, tries);

    for (;;) {
      const candidates = pool.map((account) => ({ account, obstacle: this.#obstacle(account, model, tries) }));
      const current = this.#conversations.of(step.turn.session.rootId, provider);
      const ordered = this.#inOrderOfUse(candidates, provider, current);
      const account = ordered.find(({ obstacle }) => !obstacle)?.account;
      for (const candidate of ordered) this.#warnOfMissingKey(step, candidate);
      if (!account && !tries.ignoresGuessedWaits) {
        tries.ignoresGuessedWaits = true;
        tries.hasBackup = Boolean(this.#host.use(backupService)?.backupsOf(step.model, step.turn).length);
        tries.ignoresMissingModel = candidates.every(({ obstacle }) => concernsModel(obstacle));
        continue;
      }
      if (!account) {
        const withheld = candidates.some(({ obstacle }) => !obstacle);
        tries.spent = poolSpent(step.model.model, ordered, withheld, this.now());
        // The provider is well, so neither its cooldown nor a move to another provider would be right.
        if (isOwnFault(ordered)) return this.#refuse(step, { stop: tries.spent });
        return { unavailable: this.#asFailure(ordered) };
      }

      const secret = await this.#secrets.of(account);
      if ("cause" in secret) {
        tries.obstacles.set(account.name, { kind: "no_key", cause: secret.cause });
        continue;
      }
      const asked = isCopilot(provider) ? await this.#planHosts.addressFor(request, secret) : request.url;
      const url = destinationOf(asked, { ...account, ...secret }, this.#addresses(provider));
      if (typeof url !== "string") return this.#refuse(step, url);
      const waitMs = this.#paidTries.waitMs(step, this.now());
      // A cancel is for the sender to notice.
      if (waitMs > 0) await sleep(waitMs, step.turn.signal).catch(() => {});
      this.#assign(step, tries, { account, current, candidates });
      tries.sentOn = account;
      const key = { token: secret.token, header: account.header, hostKey: this.#host.connection(provider)?.apiKey };
      const sharesHistory = bestEffort(() =>
        hasOtherAccount(this.#host.store, step.turn.session, provider, account.name),
      );
      return { account: account.name, sharesHistory, ...placeKey({ ...request, url }, key) };
    }
  }

  /** Always resends: `authorize` then finds the next account, or that there is none. */
  recover({ step }: Attempt, failure: Failure): Recovery | undefined {
    const tries = this.#steps.get(step);
    if (tries?.spent !== undefined) {
      const message = tries.spent;
      // Fallback may wait and send the step again, and then each account has a new turn.
      this.#steps.delete(step);
      if (step.purpose !== "title") this.#host.decide({ kind: "pool-spent", summary: message, turn: step.turn });
      const { status, isWaitInHeader } = tries.retryable ?? {};
      const amended = (failure.kind === "auth" && tries.denial) || { ...failure, status, isWaitInHeader };
      return { action: "pass", failure: amended, message, isBrief: failure.kind === "rate_limit" || status === 429 };
    }

    const nowMs = this.now();
    const account = tries?.sentOn;
    if (account) this.#paidTries.failed(step, failure, nowMs);
    const obstacle = failure.source === "reply" ? obstacleOf(failure, nowMs) : undefined;
    if (!account || !obstacle) return undefined;
    const wasParked = this.#cooldowns.wasParked(account);
    if (failure.status === 429 && (failure.isWaitInHeader || failure.retryAfterMs === null)) tries.retryable = failure;
    if (obstacle.kind === "denied") tries.denial = failure;
    this.#cooldowns.record(account, obstacle, { model: splitModelId(step.model.model).name, nowMs });
    tries.obstacles.set(account.name, obstacle);
    if (tries.hasBegun) this.#triedBeforeBreak.set(step.turn.id, tries.obstacles);
    if (obstacle.kind === "auth" && !wasParked) {
      const summary = `The ${account.provider} account ${describeObstacle(account, obstacle, nowMs)}.`;
      const facts = { provider: account.provider, account: account.name };
      this.#host.decide({ kind: "account-parked", summary, turn: step.turn, facts, notice: "error" });
    }
    return { action: "resend" };
  }

  /** A move is told once it has worked, so a spent pool makes one message and not one for each account. */
  answered({ step, account: to }: Attempt): void {
    const tries = this.#steps.get(step);
    if (!tries) return;
    tries.hasBegun = true;
    const { move, lastResort, ignoresGuessedWaits, sentOn } = tries;
    const wasDue = sentOn && this.#cooldowns.wasParked(sentOn) && !this.#cooldowns.of(sentOn, this.now());
    if (sentOn && (lastResort || ignoresGuessedWaits || wasDue))
      this.#cooldowns.recovered(sentOn, splitModelId(step.model.model).name);
    if (!move || to === undefined) return;
    this.#host.decide({
      kind: "account-switch",
      summary: `${step.model.model} moved to account ${to}: ${move.words}.`,
      turn: step.turn,
      facts: { model: step.model.model, from: move.from, to, reason: move.reason },
      // Parking has a notice of its own.
      notice: move.reason === "auth" ? undefined : "warning",
    });
  }

  serves(provider: string): boolean {
    return this.#pools.of(provider) !== undefined;
  }

  /** Changes when an account is added or mended, which ends the cooldown that fallback gave the model. */
  fingerprint(id: ModelId): string | undefined {
    const { provider, name: model } = splitModelId(id);
    const pool = this.#pools.of(provider);
    if (!pool || "stop" in pool) return pool && "refused";
    const usable = pool.filter(
      (each) => allowsModel(each, model) && this.#cooldowns.of(each, this.now())?.kind !== "auth",
    );
    const digests = usable.map(({ digest }) => digest).sort();
    return digestOf(digests.join());
  }

  #firstTries({ purpose, turn }: Step): StepTries {
    const obstacles = purpose === "turn" ? this.#triedBeforeBreak.get(turn.id) : undefined;
    if (obstacles) this.#triedBeforeBreak.delete(turn.id);
    return { obstacles: obstacles ?? new Map() };
  }

  #obstacle(account: Account, model: string, tries: StepTries): Obstacle | undefined {
    if (!allowsModel(account, model)) return { kind: "model_rule" };
    const cause = evidentFault(account);
    if (cause) return { kind: "no_key", cause };
    const known = this.#cooldowns.of(account, this.now(), model);
    const isUnpaid = known?.untilMs !== undefined && known.isAccountWide;
    const waived =
      tries.lastResort ||
      (tries.ignoresGuessedWaits && isGuess(known) && !(tries.hasBackup && isUnpaid)) ||
      (tries.ignoresMissingModel && known?.kind === "model_unavailable");
    return (waived ? undefined : known) ?? tries.obstacles.get(account.name);
  }

  #inOrderOfUse(candidates: readonly Candidate[], provider: string, current: string | undefined): Candidate[] {
    let usage: ReturnType<typeof usageSince> | undefined;
    return inOrderOfUse(candidates, {
      current,
      switchesOnFailure: !isCopilot(provider) || this.sources.settings.switchCopilotLogins,
      requestsOf: (account) => {
        usage ??= usageSince(this.#host.store, this.now() - DAY_MS);
        return usage(account).requests;
      },
    });
  }

  #assign(step: Step, tries: StepTries, choice: { account: Account; current?: string; candidates: Candidate[] }): void {
    const { account, current, candidates } = choice;
    if (account.name === current) return;
    const left = candidates.filter((each) => each.account.name === current || tries.obstacles.has(each.account.name));
    const [{ account: from, obstacle } = {}] = left;
    if (from && obstacle && (tries.obstacles.size > 0 || !concernsModel(obstacle))) {
      tries.move = { from: from.name, reason: obstacle.kind, words: describeObstacles(left, this.now()) };
    }
    // A detour for one model, such as a title's, leaves the conversation and its prompt cache where they are.
    const detour = candidates.some(
      (each) =>
        concernsModel(each.obstacle) && (each.account.name === current || (!current && step.purpose === "title")),
    );
    if (detour) return;
    this.#conversations.take(step.turn.session.rootId, account, this.now());
    if (tries.move) return;
    const summary = `This conversation uses the ${account.provider} account ${account.name}.`;
    this.#host.decide({ kind: "account", summary, turn: step.turn, facts: { account: account.name } });
  }

  #asFailure(ordered: readonly Candidate[]): Classification {
    if (ordered.some(({ obstacle }) => obstacle?.kind === "rate_limit" && isGuess(obstacle)))
      return { kind: "rate_limit", retryAfterMs: null };
    const soonest = firstBack(ordered)?.obstacle;
    if (soonest?.untilMs !== undefined) {
      const isStated = soonest.kind !== "model_unavailable" && !soonest.guessed;
      return { kind: soonest.kind, retryAfterMs: isStated ? Math.max(0, soonest.untilMs - this.now()) : null };
    }
    return {
      kind: ordered.every(({ obstacle }) => concernsModel(obstacle)) ? "model_unavailable" : "auth",
      retryAfterMs: null,
    };
  }

  #addresses(provider: string): Addresses {
    const { user, projectFile } = configuredAddresses(provider, this.#host.directory, this.sources.env);
    if (projectFile) this.#projectFiles.set(provider, projectFile);
    return { user, projectFile: this.#projectFiles.get(provider) };
  }

  #warnOfMissingKey({ turn }: Step, { account, obstacle }: Candidate): void {
    if (obstacle?.kind !== "no_key") return;
    const summary = `The ${account.provider} account ${describeObstacle(account, obstacle, this.now())}.`;
    this.#host.decide({ kind: "settings", summary, turn, notice: "warning", onceKey: summary });
  }

  #refuse({ turn, purpose }: Step, refusal: Stop): Stop {
    if (purpose !== "title") this.#host.decide({ kind: "block", summary: refusal.stop, turn, onceKey: turn.id });
    return refusal;
  }
}

/** A key that this process cannot read may serve in another, and a pool with no key at all was never asked. */
function isOwnFault(ordered: readonly Candidate[]): boolean {
  const keyless = ordered.filter(({ obstacle }) => obstacle?.kind === "no_key");
  const others = ordered.filter(({ obstacle }) => obstacle?.kind !== "no_key" && obstacle?.kind !== "model_rule");
  return (
    keyless.some(({ account }) => account.source.kind === "keychain") || (keyless.length > 0 && others.length === 0)
  );
}
