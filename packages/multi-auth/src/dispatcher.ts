import {
  type Attempt,
  type Authorization,
  type Classification,
  type Failure,
  type Host,
  isVirtual,
  type ModelId,
  type Recovery,
  type Step,
  type Stop,
  splitModelId,
} from "@opencode-gimbal/core";
import { PlanHosts } from "./copilot/plan-hosts";
import { digestOf } from "./credentials/secret";
import { type Account, isCopilot } from "./pool/account";
import {
  allowsModel,
  type Candidate,
  concernsModel,
  firstBack,
  isGuess,
  lineUp,
  type Setback,
} from "./pool/choose-account";
import { Health, setbackOf } from "./pool/health";
import { type PoolSources, Pools } from "./pool/pools";
import { Seats } from "./pool/seats";
import { evidentFault, Secrets } from "./pool/secrets";
import { DAY_MS, usageSince } from "./pool/usage";
import { type Addresses, configuredAddresses } from "./request/configured-addresses";
import { destinationOf } from "./request/destination";
import { type Outgoing, placeKey } from "./request/place-key";
import { describeSetback, describeSetbacks, poolSpent } from "./wording";

/** A spent pool whose rate limit ends this soon is waited for, even with no backup. */
const LONGEST_BRIEF_MS = 30_000;

/** What one step has been through. */
interface Round {
  /** By account name. Each is tried once, however short its cooldown. */
  setbacks: Map<string, Setback>;
  sentOn?: Account;
  /** No other model is left, so a cooldown is no reason not to try: the account may have been topped up. */
  lastResort?: boolean;
  /** No account was ready, so those whose rate limit named no time are tried. */
  doubtsGuesses?: boolean;
  /** Every account lacked the model, which is more likely an outage that may be over, so all are tried. */
  doubtsModel?: boolean;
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
  readonly #health: Health;
  readonly #seats: Seats;
  readonly #secrets: Secrets;
  readonly #planHosts = new PlanHosts();
  readonly #rounds = new WeakMap<Step, Round>();
  /** OpenCode may still run on a project file that has since been changed, so one that set an address is not forgotten. */
  readonly #projectFiles = new Map<string, string | undefined>();

  constructor(
    private readonly sources: PoolSources & { host: Host },
    private readonly now: () => number = Date.now,
  ) {
    const { host, env } = sources;
    this.#host = host;
    this.#pools = new Pools(sources, host.directory);
    this.#health = new Health(host.store);
    this.#seats = new Seats(host.store);
    this.#secrets = new Secrets(env, host.storedAccount);
  }

  /** Stops a step that no account may serve from this folder. */
  refusal(step: Step): Stop | undefined {
    if (isVirtual(step.model.model)) return undefined;
    const pool = this.#pools.of(splitModelId(step.model.model).provider);
    return pool && "stop" in pool ? this.#refuse(step, pool) : undefined;
  }

  async authorize({
    step,
    lastResort,
    ...request
  }: Outgoing & { step: Step; lastResort?: boolean }): Promise<Authorization | undefined> {
    const { provider, name: model } = splitModelId(step.model.model);
    const pool = this.#pools.of(provider);
    if (!pool || "stop" in pool) return pool && this.#refuse(step, pool);
    const round: Round = this.#rounds.get(step) ?? { setbacks: new Map() };
    round.lastResort = lastResort;
    this.#rounds.set(step, round);

    for (;;) {
      const candidates = pool.map((account) => ({ account, setback: this.#setback(account, model, round) }));
      const seat = this.#seats.of(step.turn.session.rootId, provider);
      const line = this.#lineUp(candidates, provider, seat);
      const account = line.find(({ setback }) => !setback)?.account;
      for (const candidate of line) this.#warnOfMissingKey(step, candidate);
      if (!account && !round.doubtsGuesses) {
        round.doubtsGuesses = true;
        round.doubtsModel = candidates.every(({ setback }) => concernsModel(setback));
        continue;
      }
      if (!account) {
        const withheld = candidates.some(({ setback }) => !setback);
        round.spent = poolSpent(step.model.model, line, withheld, this.now());
        // The provider is well, so neither its cooldown nor a move to another provider would be right.
        if (isOwnFault(line)) return this.#refuse(step, { stop: round.spent });
        return { unavailable: this.#asFailure(line) };
      }

      const secret = await this.#secrets.of(account);
      if ("cause" in secret) {
        round.setbacks.set(account.name, { kind: "no_key", cause: secret.cause });
        continue;
      }
      const asked = isCopilot(provider) ? await this.#planHosts.addressFor(request, secret) : request.url;
      const url = destinationOf(asked, { ...account, ...secret }, this.#addresses(provider));
      if (typeof url !== "string") return this.#refuse(step, url);
      this.#seat(step, round, { account, seat, candidates });
      round.sentOn = account;
      const key = { token: secret.token, header: account.header, hostKey: this.#host.connection(provider)?.apiKey };
      return { account: account.name, ...placeKey({ ...request, url }, key) };
    }
  }

  /** Always resends: `authorize` then finds the next account, or that there is none. */
  recover({ step }: Attempt, failure: Failure): Recovery | undefined {
    const round = this.#rounds.get(step);
    if (round?.spent !== undefined) {
      const message = round.spent;
      // Fallback may wait and send the step again, and then each account has a new turn.
      this.#rounds.delete(step);
      if (step.purpose !== "title") this.#host.decide({ kind: "pool-spent", summary: message, turn: step.turn });
      const isBrief = failure.kind === "rate_limit" && (failure.retryAfterMs ?? 0) <= LONGEST_BRIEF_MS;
      return { action: "pass", failure: (failure.kind === "auth" && round.denial) || failure, message, isBrief };
    }

    const nowMs = this.now();
    const account = round?.sentOn;
    const setback = failure.source === "reply" ? setbackOf(failure, nowMs) : undefined;
    if (!account || !setback) return undefined;
    const wasParked = this.#health.wasParked(account);
    if (setback.kind === "denied") round.denial = failure;
    this.#health.record(account, setback, { model: splitModelId(step.model.model).name, nowMs });
    round.setbacks.set(account.name, setback);
    if (setback.kind === "auth" && !wasParked) {
      const summary = `The ${account.provider} account ${describeSetback(account, setback, nowMs)}.`;
      const facts = { provider: account.provider, account: account.name };
      this.#host.decide({ kind: "account-parked", summary, turn: step.turn, facts, notice: "error" });
    }
    return { action: "resend" };
  }

  /** A move is told once it has worked, so a spent pool makes one message and not one for each account. */
  answered({ step, account: to }: Attempt): void {
    const { move, lastResort, doubtsGuesses, sentOn } = this.#rounds.get(step) ?? {};
    const wasDue = sentOn && this.#health.wasParked(sentOn) && !this.#health.of(sentOn, this.now());
    if (sentOn && (lastResort || doubtsGuesses || wasDue))
      this.#health.recovered(sentOn, splitModelId(step.model.model).name);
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
      (each) => allowsModel(each, model) && this.#health.of(each, this.now())?.kind !== "auth",
    );
    return digestOf(
      usable
        .map(({ digest }) => digest)
        .sort()
        .join(),
    );
  }

  #setback(account: Account, model: string, round: Round): Setback | undefined {
    if (!allowsModel(account, model)) return { kind: "model_rule" };
    const cause = evidentFault(account);
    if (cause) return { kind: "no_key", cause };
    const known = this.#health.of(account, this.now(), model);
    const waived =
      round.lastResort ||
      (round.doubtsGuesses && known?.kind === "rate_limit" && isGuess(known)) ||
      (round.doubtsModel && known?.kind === "model_unavailable");
    return (waived ? undefined : known) ?? round.setbacks.get(account.name);
  }

  #lineUp(candidates: readonly Candidate[], provider: string, seat: string | undefined): Candidate[] {
    let usage: ReturnType<typeof usageSince> | undefined;
    return lineUp(candidates, {
      seat,
      switchesOnFailure: !isCopilot(provider) || this.sources.settings.switchCopilotLogins,
      requestsOf: (account) => {
        usage ??= usageSince(this.#host.store, this.now() - DAY_MS);
        return usage(account).requests;
      },
    });
  }

  #seat(step: Step, round: Round, choice: { account: Account; seat?: string; candidates: Candidate[] }): void {
    const { account, seat, candidates } = choice;
    if (account.name === seat) return;
    const left = candidates.filter((each) => each.account.name === seat || round.setbacks.has(each.account.name));
    const [{ account: from, setback } = {}] = left;
    if (from && setback && (round.setbacks.size > 0 || !concernsModel(setback))) {
      round.move = { from: from.name, reason: setback.kind, words: describeSetbacks(left, this.now()) };
    }
    // A detour for one model, such as a title's, leaves the conversation and its prompt cache where they are.
    const detour = candidates.some(
      (each) => concernsModel(each.setback) && (each.account.name === seat || (!seat && step.purpose === "title")),
    );
    if (detour) return;
    this.#seats.take(step.turn.session.rootId, account, this.now());
    if (round.move) return;
    const summary = `This conversation uses the ${account.provider} account ${account.name}.`;
    this.#host.decide({ kind: "account", summary, turn: step.turn, facts: { account: account.name } });
  }

  #asFailure(line: readonly Candidate[]): Classification {
    if (line.some(({ setback }) => setback?.kind === "rate_limit" && isGuess(setback)))
      return { kind: "rate_limit", retryAfterMs: null };
    const soonest = firstBack(line)?.setback;
    if (soonest?.untilMs !== undefined) {
      const isStated = soonest.kind !== "model_unavailable" && !soonest.guessed;
      return { kind: soonest.kind, retryAfterMs: isStated ? Math.max(0, soonest.untilMs - this.now()) : null };
    }
    return {
      kind: line.every(({ setback }) => concernsModel(setback)) ? "model_unavailable" : "auth",
      retryAfterMs: null,
    };
  }

  #addresses(provider: string): Addresses {
    const { user, projectFile } = configuredAddresses(provider, this.#host.directory, this.sources.env);
    this.#projectFiles.set(provider, projectFile ?? this.#projectFiles.get(provider));
    return { user, projectFile: this.#projectFiles.get(provider) };
  }

  #warnOfMissingKey({ turn }: Step, { account, setback }: Candidate): void {
    if (setback?.kind !== "no_key") return;
    const summary = `The ${account.provider} account ${describeSetback(account, setback, this.now())}.`;
    this.#host.decide({ kind: "settings", summary, turn, notice: "warning", onceKey: summary });
  }

  #refuse({ turn, purpose }: Step, refusal: Stop): Stop {
    if (purpose !== "title") this.#host.decide({ kind: "block", summary: refusal.stop, turn, onceKey: turn.id });
    return refusal;
  }
}

/** A key that this process cannot read may serve in another, and a pool with no key at all was never asked. */
function isOwnFault(line: readonly Candidate[]): boolean {
  const keyless = line.filter(({ setback }) => setback?.kind === "no_key");
  const others = line.filter(({ setback }) => setback?.kind !== "no_key" && setback?.kind !== "model_rule");
  return (
    keyless.some(({ account }) => account.source.kind === "keychain") || (keyless.length > 0 && others.length === 0)
  );
}
