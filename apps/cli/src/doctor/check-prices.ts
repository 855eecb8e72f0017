import { type CliContext, isDearer, type ModelInfo, withPrice } from "@opencode-gimbal/core";
import { section as fallbackSection } from "@opencode-gimbal/fallback/schema";
import { compact } from "@opencode-gimbal/files";
import { section as routerSection } from "@opencode-gimbal/router/schema";
import { buildTierTable, findBaseline } from "@opencode-gimbal/router/tiers";
import { modelIn, TIERS } from "../init/proposal";
import { defaultModelOf } from "../opencode/config-files";
import { type Finding, findings, warning } from "./finding";

/** Names each tier and backup that costs more than the user's own model. */
export async function checkPrices(models: readonly ModelInfo[], context: CliContext): Promise<Finding[]> {
  const { settings } = await context.settings(routerSection);
  const { chains } = (await context.settings(fallbackSection)).settings;
  const infoOf = (model: string | undefined) => models.find(({ id }) => id === model);
  const defaultModel = defaultModelOf(context);
  const named = findBaseline(settings, { store: await context.store(), checkout: context.checkout, defaultModel });
  const baseline = infoOf(named ?? defaultModel);
  if (!baseline || baseline.provider === "gimbal") {
    const fix = 'Set router.baseline to the model that you would otherwise run, or run "gimbal init".';
    return findings("prices", [warning("There is no baseline, so a message's words can choose a dearer model.", fix)]);
  }

  const dearerIn = (choices: unknown) =>
    compact([choices].flat().map((choice) => infoOf(modelIn(choice)))).filter((info) => isDearer(info, baseline));
  const top = buildTierTable({ settings, models, baseline: baseline.id }).baseline?.tier ?? "medium";
  const tiers = TIERS.flatMap((tier) =>
    dearerIn(settings.tiers[tier]).map((info) => ({
      words: `router.tiers.${tier} has ${withPrice(info)}`,
      isMeant: TIERS.indexOf(tier) > TIERS.indexOf(top),
      fix: named
        ? "The router uses the baseline in its place. Name a cheaper model, or remove it."
        : "Set router.baseline.",
    })),
  );
  const backups = Object.entries(chains).flatMap(([key, chain]) =>
    dearerIn(chain).map((info) => ({
      words: `fallback.chains["${key}"] has ${withPrice(info)}`,
      // It only stands in for a model that is as dear.
      isMeant: infoOf(key) !== undefined && !isDearer(info, infoOf(key)),
      fix: "Gimbal sits out a short wait before it pays more. Remove it if you would rather always wait.",
    })),
  );
  const all = [...tiers, ...backups];
  const faults = all.flatMap(({ words, isMeant, fix }) =>
    isMeant ? [] : [warning(`${words}, which is dearer than the baseline, ${withPrice(baseline)}.`, fix)],
  );
  const listed = all.map(({ words }) => words).join("; ");
  const dearer = listed && ` Dearer, and used only on request or after failures: ${listed}.`;
  return findings("prices", faults, `The baseline is ${withPrice(baseline)}.${dearer}`);
}
