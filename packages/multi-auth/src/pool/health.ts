import {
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
import { isGuess, type Setback } from "./choose-account";

const DEFAULT_COOLDOWN_MS = 90_000;
const SHORTEST_COOLDOWN_MS = 1000;
const LONGEST_COOLDOWN_MS = 31 * 24 * 3_600_000;
/** How long before a parked key, or a model that an account lacked, is tried again. */
const PROBE_AFTER_MS = 15 * 60_000;

type Trouble = Classification & Partial<Pick<Failure, "status" | "text">>;

/** What a failure means for the account that met it. Undefined: another account would fail too. */
export function setbackOf({ kind, retryAfterMs, status = 0, text }: Trouble, nowMs: number): Setback | undefined {
  if (kind === "auth") return { kind: blamesKey({ status, body: text }) ? "auth" : "denied" };
  if (kind === "model_unavailable") return { kind, untilMs: nowMs + PROBE_AFTER_MS };
  if (kind !== "rate_limit" && kind !== "quota") return undefined;
  // Gemini states under a minute for a daily limit.
  const shortest = kind === "quota" ? DEFAULT_COOLDOWN_MS : SHORTEST_COOLDOWN_MS;
  const untilMs = nowMs + Math.min(LONGEST_COOLDOWN_MS, Math.max(shortest, retryAfterMs ?? DEFAULT_COOLDOWN_MS));
  return { kind, untilMs, guessed: retryAfterMs === null };
}

/** The accounts' rows among the cooldowns that all processes share. What cannot be saved, this process remembers. */
export class Health {
  readonly #unsaved = new Map<string, Cooldown>();

  constructor(private readonly store: Store) {}

  /** A parked account has a row of kind `auth`. Once that runs out, the next request finds out if the key works. */
  of(account: Account, nowMs: number, model?: string): Setback | undefined {
    for (const key of model === undefined ? [keyOf(account)] : [keyOf(account, model), keyOf(account)]) {
      const { kind, untilMs = 0, strikes } = this.#read(key) ?? {};
      if (untilMs <= nowMs) continue;
      if (kind === "auth") return { kind };
      if (kind === "rate_limit" || kind === "quota" || kind === "model_unavailable")
        return { kind, untilMs, guessed: strikes === 0 };
    }
    return undefined;
  }

  /** Its key was refused and has not worked since, even if it is due for another try. */
  wasParked(account: Account): boolean {
    return this.#read(keyOf(account))?.kind === "auth";
  }

  record(account: Account, setback: Setback, { model, nowMs }: { model?: string; nowMs: number }): void {
    if (setback.kind === "no_key" || setback.kind === "model_rule" || setback.kind === "denied") return;
    const scope = setback.kind === "model_unavailable" ? model : undefined;
    const cooldown: Cooldown = {
      key: keyOf(account, scope),
      label: `${account.provider}${scope ? `/${scope}` : ""} on account ${account.name}`,
      kind: setback.kind,
      sinceMs: nowMs,
      untilMs: setback.untilMs ?? nowMs + PROBE_AFTER_MS,
      // No strike marks a time that Gimbal guessed.
      strikes: isGuess(setback) ? 0 : 1,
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

function keyOf({ provider, digest }: Account, model = ""): string {
  return `account ${provider} ${digest} ${model}`;
}
