import {
  backupService,
  type Host,
  isCooling,
  isVirtual,
  type ModelId,
  readCooldown,
  type Step,
} from "@opencode-gimbal/core";
import { findBaseline } from "../baseline";
import type { Situation } from "../policy/pick-model";
import { buildTierTable, type TierTable } from "../policy/tier-table";
import { openRecords } from "../records";
import type { Settings } from "../schema";

export type Context = ReturnType<typeof createContext>;

/** Reads what the policy needs from OpenCode and the store. */
export function createContext(host: Host, settings: Settings) {
  const records = openRecords(host.store, settings);

  const baseline = () =>
    findBaseline(settings, { store: host.store, checkout: host.checkout, defaultModel: host.defaultModel() });

  const table = (): TierTable => {
    const configured = host.defaultModel();
    const usualModel = configured && !isVirtual(configured) ? configured : records.lastPicked(host.project);
    const chosenPreset = records.chosenPreset();
    return buildTierTable({ settings, models: host.models(), chosenPreset, usualModel, baseline: baseline() });
  };

  const hasCooldown = (model: ModelId) => {
    const cooldown = readCooldown(host.store, host.cooldownKey(model));
    return cooldown !== undefined && isCooling(cooldown, Date.now());
  };

  const situation = (tiers: TierTable, { needs, turn }: Step): Situation => ({
    table: tiers,
    models: host.models(),
    needs,
    isCooling: hasCooldown,
    backupsOf: (model) => host.use(backupService)?.backupsOf(model, turn) ?? [],
  });
  return { host, settings, records, baseline, table, situation };
}
