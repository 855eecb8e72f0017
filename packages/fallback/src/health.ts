import {
  type Attempt,
  bestEffort,
  type Cooldown,
  claimLease,
  clearCooldowns,
  type Failure,
  type Host,
  type ModelId,
  readCooldown,
  releaseLease,
  writeCooldown,
} from "@opencode-gimbal/core";
import { coolDown, isDueForProbe } from "./cooldown";

/** Long enough for a first token. If the prober dies, another takes over after this. */
const PROBE_LEASE_MS = 150_000;

/** The cooldowns that all processes share. When the store cannot be written, this process still remembers its own. */
export class Health {
  readonly #unsaved = new Map<string, Cooldown | undefined>();

  constructor(private readonly host: Pick<Host, "store" | "cooldownKey">) {}

  of(model: ModelId): Cooldown | undefined {
    const key = this.host.cooldownKey(model);
    const cooldown = this.#unsaved.has(key)
      ? this.#unsaved.get(key)
      : bestEffort(() => readCooldown(this.host.store, key));
    // Another project may know the same endpoint by another name.
    return cooldown && { ...cooldown, label: model };
  }

  /** True for one holder at a time, once the cooldown is due for a look. */
  claimProbe(cooldown: Cooldown, holder: string, nowMs: number): boolean {
    const claim = { name: probeOf(cooldown), holder, nowMs, durationMs: PROBE_LEASE_MS };
    return isDueForProbe(cooldown, nowMs) && (bestEffort(() => claimLease(this.host.store, claim)) ?? true);
  }

  releaseProbe(cooldown: Cooldown, holder: string): void {
    bestEffort(() => releaseLease(this.host.store, { name: probeOf(cooldown), holder }));
  }

  failed({ step, startedAtMs }: Attempt, failure: Failure, nowMs: number): Cooldown {
    const { model } = step.model;
    const subject = { key: this.host.cooldownKey(model), label: model };
    const cooldown = coolDown(subject, this.of(model), { failure, sentAtMs: startedAtMs, nowMs });
    this.#save(cooldown.key, cooldown, () => writeCooldown(this.host.store, cooldown));
    return cooldown;
  }

  recovered({ key }: Cooldown): void {
    this.#save(key, undefined, () => clearCooldowns(this.host.store, key));
  }

  #save(key: string, cooldown: Cooldown | undefined, write: () => unknown): void {
    try {
      write();
      this.#unsaved.delete(key);
    } catch {
      this.#unsaved.set(key, cooldown);
    }
  }
}

/** Named after the failure too, so that a probe which fails holds up no later one. */
function probeOf({ key, sinceMs }: Cooldown): string {
  return `probe ${key} ${sinceMs}`;
}
