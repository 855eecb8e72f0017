import { type CliContext, isDearer, type ModelInfo, toModelChoice, withPrice } from "@opencode-gimbal/core";
import { section as fallbackSection } from "@opencode-gimbal/fallback/schema";
import { section as routerSection } from "@opencode-gimbal/router/schema";
import { buildTierTable, findBaseline } from "@opencode-gimbal/router/tiers";
import { TIERS } from "../init/proposal";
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

  const dearerIn = (key: string, choices: Parameters<typeof toModelChoice>[0][]) =>
    choices.flatMap((choice) => {
      const info = infoOf(toModelChoice(choice).model);
      return info && isDearer(info, baseline) ? [{ info, words: `${key} has ${withPrice(info)}` }] : [];
    });
  const top = buildTierTable({ settings, models, baseline: baseline.id }).baseline?.tier ?? "medium";
  const tiers = TIERS.flatMap((tier) =>
    dearerIn(`router.tiers.${tier}`, [settings.tiers[tier] ?? []].flat()).map((found) => ({
      ...found,
      isMeant: TIERS.indexOf(tier) > TIERS.indexOf(top),
      fix: named
        ? "The router uses the baseline in its place. Name a cheaper model, or remove it."
        : "Set router.baseline.",
    })),
  );
  const backups = Object.entries(chains).flatMap(([key, chain]) =>
    dearerIn(`fallback.chains["${key}"]`, chain).map((found) => ({
      ...found,
      // It only stands in for a model that is as dear.
      isMeant: infoOf(key) !== undefined && !isDearer(found.info, infoOf(key)),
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
