import {
  blendedPrice,
  type CliContext,
  GimbalError,
  type ModelChoice,
  type ModelId,
  type ModelInfo,
  toModelChoice,
} from "@opencode-gimbal/core";
import { findBaseline } from "./baseline";
import { taggedTier } from "./classifier/tier-tag";
import { planClimb } from "./policy/plan-climb";
import { buildTierTable, explainUnknownModel } from "./policy/tier-table";
import { openRecords } from "./records";
import { section } from "./schema";
import { TIERS } from "./tier";

interface ClimbSources {
  message: string;
  defaultModel: ModelId | undefined;
  listModels(): Promise<readonly ModelInfo[]>;
}

export type Climb = NonNullable<Awaited<ReturnType<typeof openClimb>>>;

/** The ladder for a job under Auto. Undefined where the router is off, or the message names its own tier. */
export async function openClimb(context: CliContext, { message, defaultModel, listModels }: ClimbSources) {
  const { settings, enabled, usable } = await context.settings(section);
  if (!enabled || !usable || taggedTier(message)) return undefined;
  const [store, models] = await Promise.all([context.store(), listModels()]);
  const records = openRecords(store, settings);
  const named = findBaseline(settings, { store, checkout: context.checkout, defaultModel });
  const table = buildTierTable({
    settings,
    models,
    chosenPreset: records.chosenPreset(),
    usualModel: named,
    baseline: named,
  });
  const baseline = table.yardstick;
  if (!baseline) return undefined;

  const rungOf = (choice: ModelChoice) => {
    const info = models.find(({ id }) => id === choice.model);
    if (info) return { ...choice, price: info.price && blendedPrice(info) };
    const message = explainUnknownModel("router.ladder", choice.model, models);
    throw new GimbalError({ code: "unknown-model", message, fix: "Nothing was run." });
  };
  const tiers = TIERS.flatMap((tier) => table.tiers[tier][0]?.choice ?? []);
  const choices = settings.ladder?.map(toModelChoice) ?? tiers;
  const ladder = [...new Map(choices.map((choice) => [`${choice.model} ${choice.variant}`, choice])).values()].map(
    rungOf,
  );
  const own = ladder.find(({ model }) => model === baseline.id) ?? rungOf({ model: baseline.id });

  return {
    baseline: baseline.id,
    /** `hasGoal`: the check fails before any work, so a pass proves something, and a cheap model is worth a try. */
    rungs(hasGoal: boolean): { tried: ModelChoice[]; skipped: ModelId[] } {
      const place = ladder.indexOf(own);
      const above =
        place < 0 ? ladder.filter(({ price = 0 }) => price > (own.price ?? Infinity)) : ladder.slice(place + 1);
      const offered = hasGoal ? ladder : [own, ...above];
      const tried = planClimb(offered, own, records.pastJobs(context.project));
      const skipped = offered.filter((rung) => !tried.includes(rung)).map(({ model }) => model);
      return { tried: tried.map(({ model, variant }) => ({ model, variant })), skipped };
    },
    saveAttempt: records.saveAttempt,
    setAside: records.setAside,
    savingOf: (rootId: string) => records.saving({ rootId }),
  };
}
