import {
  bestEffort,
  type Cooldown,
  claimLease,
  clearCooldowns,
  type Host,
  type ModelId,
  readCooldown,
  releaseLease,
  writeCooldown,
} from "@opencode-gimbal/core";
import { coolDown, type Incident, isDueForProbe } from "./cooldown";

/** Long enough for a first token. If the prober dies, another takes over after this. */
const PROBE_LEASE_MS = 150_000;

/** The cooldowns that all processes share. When the store cannot be written, this process still remembers its own. */
export class ModelCooldowns {
  readonly #unsaved = new Map<string, Cooldown | undefined>();

  constructor(private readonly host: Pick<Host, "store" | "cooldownKey" | "project">) {}

  of(model: ModelId): Cooldown | undefined {
    const [latest] = this.#keysOf(model)
      .flatMap((key) => this.#read(key) ?? [])
      .sort((a, b) => b.sinceMs - a.sinceMs);
    // Another project may know the same endpoint by another name.
    return latest && { ...latest, label: model };
  }

  /** True for one holder at a time, once the cooldown is due for a look. */
  claimProbe(cooldown: Cooldown, holder: string, nowMs: number): boolean {
    const claim = { name: probeOf(cooldown), holder, nowMs, durationMs: PROBE_LEASE_MS };
    return isDueForProbe(cooldown, nowMs) && (bestEffort(() => claimLease(this.host.store, claim)) ?? true);
  }

  releaseProbe(cooldown: Cooldown, holder: string): void {
    bestEffort(() => releaseLease(this.host.store, { name: probeOf(cooldown), holder }));
  }

  /** `isLocal`: only this project takes the failure for one. */
  failed(model: ModelId, incident: Incident, { isLocal = false } = {}): Cooldown {
    const [shared, local] = this.#keysOf(model);
    const key = isLocal ? local : shared;
    const cooldown = coolDown({ key, label: model }, this.#read(key), incident);
    this.#save(key, cooldown, () => writeCooldown(this.host.store, cooldown));
    return cooldown;
  }

  recovered(model: ModelId): void {
    for (const key of this.#keysOf(model)) this.#save(key, undefined, () => clearCooldowns(this.host.store, key));
  }

  #keysOf(model: ModelId): [shared: string, local: string] {
    const key = this.host.cooldownKey(model);
    return [key, `${key} in ${this.host.project}`];
  }

  #read(key: string): Cooldown | undefined {
    return this.#unsaved.has(key) ? this.#unsaved.get(key) : bestEffort(() => readCooldown(this.host.store, key));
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
