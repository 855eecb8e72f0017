import { currentJob, type ModelInfo } from "@opencode-gimbal/core";
import type { Verdict } from "../classifier/classify";
import type { Placement } from "../policy/pick-model";
import type { TierTable } from "../policy/tier-table";
import { TIERS } from "../tier";

/** Where `gimbal run` wants this attempt. It stays there, since the job moves up by starting afresh. */
export function rungOf(
  table: TierTable,
  models: readonly ModelInfo[],
): { verdict: Verdict; pick: Placement } | undefined {
  const choice = currentJob()?.rung;
  const info = models.find(({ id }) => id === choice?.model);
  if (!choice || !info) return undefined;
  const tier = TIERS.find((each) => table.tiers[each].some((candidate) => candidate.info.id === info.id)) ?? "medium";
  return { verdict: { tier, basis: "forced", reason: "the job has come to this rung" }, pick: { choice, info, tier } };
}
