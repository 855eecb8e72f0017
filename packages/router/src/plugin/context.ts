import { type Host, isVirtual, type ModelId, type Needs, readCooldown } from "@opencode-gimbal/core";
import { buildLadder, type Ladder } from "../policy/ladder";
import type { Situation } from "../policy/pick-model";
import { openRecords } from "../records";
import type { Settings } from "../schema";

/** After this long a cooling model is offered again, so that the fallback plugin can probe it. */
const PROBE_AFTER_MS = 15 * 60_000;

export type Context = ReturnType<typeof createContext>;

/** Reads what the policy needs from OpenCode and the store. */
export function createContext(host: Host, settings: Settings) {
  const records = openRecords(host.store, settings);

  const ladder = (): Ladder => {
    const configured = host.defaultModel();
    const usualModel = configured && !isVirtual(configured) ? configured : records.lastPicked(host.project);
    return buildLadder({ settings, models: host.models(), chosenPreset: records.chosenPreset(), usualModel });
  };

  const isCooling = (model: ModelId) => {
    const cooldown = readCooldown(host.store, host.cooldownKey(model));
    return cooldown !== undefined && Date.now() < Math.min(cooldown.untilMs, cooldown.sinceMs + PROBE_AFTER_MS);
  };

  const situation = (tiers: Ladder, needs: Needs): Situation => ({
    ladder: tiers,
    models: host.models(),
    needs,
    isCooling,
  });
  return { host, settings, records, ladder, situation };
}
