import {
  activeCooldowns,
  bestEffort,
  blamesKey,
  type Classification,
  type Cooldown,
  clearCooldowns,
  clearCooldownsByPrefix,
  type Failure,
  readCooldown,
  type Store,
  writeCooldown,
} from "@opencode-gimbal/core";
import type { Account } from "./account";
import { isGuess, type Obstacle } from "./choose-account";

const DEFAULT_COOLDOWN_MS = 90_000;
const SHORTEST_COOLDOWN_MS = 1000;
const LONGEST_COOLDOWN_MS = 31 * 24 * 3_600_000;
/** How long before a parked key, or a model that an account lacked, is tried again. */
const PROBE_AFTER_MS = 15 * 60_000;

type Refusal = Classification & Partial<Pick<Failure, "status" | "text">>;

/** What a failure means for the account that met it. Undefined: another account would fail too. */
export function obstacleOf({ kind, retryAfterMs, status = 0, text }: Refusal, nowMs: number): Obstacle | undefined {
  if (kind === "auth") return { kind: blamesKey({ status, body: text }) ? "auth" : "denied" };
  if (kind === "model_unavailable") return { kind, untilMs: nowMs + PROBE_AFTER_MS };
  if (kind !== "rate_limit" && kind !== "quota") return undefined;
  // Providers count most limits by model, so only a refused payment is taken to hold for all of them.
  // Gemini states under a minute for a daily limit.
  const shortest = kind === "quota" ? DEFAULT_COOLDOWN_MS : SHORTEST_COOLDOWN_MS;
  const untilMs = nowMs + Math.min(LONGEST_COOLDOWN_MS, Math.max(shortest, retryAfterMs ?? DEFAULT_COOLDOWN_MS));
  return { kind, untilMs, guessed: retryAfterMs === null, isAccountWide: status === 402 };
}

/** The accounts' rows among the cooldowns that all processes share. What cannot be saved, this process remembers. */
export class AccountCooldowns {
  readonly #unsaved = new Map<string, Cooldown>();

  constructor(private readonly store: Store) {}

  /** A parked account has a row of kind `auth`. Once that runs out, the next request finds out if the key works. */
  of(account: Account, nowMs: number, model?: string): Obstacle | undefined {
    for (const key of model === undefined ? [keyOf(account)] : [keyOf(account), keyOf(account, model)]) {
      const obstacle = obstacleIn(this.#read(key), nowMs);
      if (obstacle) return obstacle;
    }
    return undefined;
  }

  /** For reports: what holds the whole account back, else the limit of one of its models that ends last. */
  worst(account: Account, nowMs: number): Obstacle | undefined {
    const limits = activeCooldowns(this.store, nowMs).filter(
      ({ key, kind }) => key.startsWith(keyOf(account)) && kind !== "model_unavailable",
    );
    return this.of(account, nowMs) ?? obstacleIn(limits.at(-1), nowMs);
  }

  /** Its key was refused and has not worked since, even if it is due for another try. */
  wasParked(account: Account): boolean {
    return this.#read(keyOf(account))?.kind === "auth";
  }

  record(account: Account, obstacle: Obstacle, { model, nowMs }: { model?: string; nowMs: number }): void {
    if (obstacle.kind === "no_key" || obstacle.kind === "model_rule" || obstacle.kind === "denied") return;
    const scope = obstacle.untilMs === undefined || obstacle.isAccountWide ? undefined : model;
    const cooldown: Cooldown = {
      key: keyOf(account, scope),
      label: `${account.provider}${scope ? `/${scope}` : ""} on account ${account.name}`,
      kind: obstacle.kind,
      sinceMs: nowMs,
      untilMs: obstacle.untilMs ?? nowMs + PROBE_AFTER_MS,
      // No strike marks a time that Gimbal guessed.
      strikes: isGuess(obstacle) ? 0 : 1,
    };
    try {
      this.store.transaction(() => {
        // Of requests that failed together, the late one must not shorten the wait or unpark the account.
        const earlier = readCooldown(this.store, cooldown.key);
        const outlasts = earlier && earlier.untilMs > (earlier.kind === "auth" ? nowMs : cooldown.untilMs);
        if (!outlasts || cooldown.kind === "auth") writeCooldown(this.store, cooldown);
      });
      this.#unsaved.delete(cooldown.key);
    } catch {
      this.#unsaved.set(cooldown.key, cooldown);
    }
  }

  /** It answered although it was parked or in cooldown. */
  recovered(account: Account, model: string): void {
    for (const key of [keyOf(account, model), keyOf(account)]) {
      this.#unsaved.delete(key);
      bestEffort(() => clearCooldowns(this.store, key));
    }
  }

  clear(account: Account): void {
    clearCooldownsByPrefix(this.store, keyOf(account));
  }

  #read(key: string): Cooldown | undefined {
    return this.#unsaved.get(key) ?? readCooldown(this.store, key);
  }
}

function obstacleIn(cooldown: Cooldown | undefined, nowMs: number): Obstacle | undefined {
  const { key, kind, untilMs = 0, strikes } = cooldown ?? {};
  if (untilMs <= nowMs) return undefined;
  if (kind === "auth") return { kind };
  const isLimit = kind === "rate_limit" || kind === "quota" || kind === "model_unavailable";
  return isLimit ? { kind, untilMs, guessed: strikes === 0, isAccountWide: key?.endsWith(" ") } : undefined;
}

function keyOf({ provider, digest }: Account, model = ""): string {
  return `account ${provider} ${digest} ${model}`;
}
