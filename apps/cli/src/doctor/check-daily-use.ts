import { type CliContext, isVirtual, type ModelInfo } from "@opencode-gimbal/core";
import { section as fallbackSection } from "@opencode-gimbal/fallback/schema";
import { compact } from "@opencode-gimbal/files";
import { section as routerSection } from "@opencode-gimbal/router/schema";
import { features } from "../features";
import { modelIn, providersOf } from "../init/proposal";
import { AGENT_MODELS, AUTO, configLayers, defaultModelLayer, valueIn } from "../opencode/config-files";
import { type Finding, findings, warning } from "./finding";

const RECENT_STEPS = 200;

/** Warns when the router is installed and nothing goes through it. */
export async function checkAuto(models: readonly ModelInfo[], context: CliContext): Promise<Finding[]> {
  if (!models.some(({ id }) => id === AUTO)) return [];
  const layers = configLayers(context);
  const modelAt = (path: string[]) => layers.map((layer) => valueIn(layer, path)).findLast((id) => id !== undefined);
  const warn = (message: string) => warning(message, 'Run "gimbal init --auto".');
  if (isVirtual(String(modelAt(["model"])))) {
    // The init that wrote a baseline let the user choose whether Plan keeps its model.
    const { baseline } = (await context.settings(routerSection)).settings;
    const pinned = AGENT_MODELS.filter(
      (path) => !isVirtual(String(modelAt(path) ?? AUTO)) && !(baseline && path[1] === "plan"),
    );
    const faults = pinned.map((path) => warn(`${path.join(".")} is ${modelAt(path)}, so that agent is not on Auto.`));
    return findings("auto", faults, "Auto is the default model.");
  }
  const isUsed = (await context.store()).get(
    "SELECT 1 FROM ledger WHERE rowid > (SELECT max(rowid) FROM ledger) - ? AND requested_model LIKE 'gimbal/%'",
    RECENT_STEPS,
  );
  const unused = warn("Auto is not the default model, and no recent message was routed.");
  return findings("auto", [!isUsed && unused], "Recent messages were routed.");
}

/** Warns when one provider's outage would stop all work. */
export async function checkBackup(models: readonly ModelInfo[], context: CliContext): Promise<Finding[]> {
  const fallback = await context.settings(fallbackSection);
  const router = await context.settings(routerSection);
  const real = models.filter(({ id }) => !isVirtual(id));
  const providersIn = (choices: unknown[]) =>
    providersOf(compact(choices.flat().map((choice) => real.find(({ id }) => id === modelIn(choice)))));
  const usual = defaultModelLayer(context)?.value.model;
  const inUse = providersIn([usual, ...Object.values(router.settings.tiers)]);
  const [only, other] = new Set([...inUse, ...providersIn(Object.values(fallback.settings.chains))]);
  if (!fallback.enabled || !only) return [];
  const spare = providersOf(real).find((provider) => provider !== only);
  const fix = `${spare ? "Run" : 'Connect a second provider with "opencode auth login", then run'} "gimbal init --backup ${spare ?? "<provider>"}".`;
  const fault = warning(`All work depends on ${only}, so one outage there would stop it.`, fix);
  return findings("backup", [!other && fault], "Work can go on at a second provider.");
}

/** Warns when nothing limits what an unattended OpenCode can spend. */
export async function checkCap(context: CliContext): Promise<Finding[]> {
  const budget = features["budget-sidebar"] && (await context.settings(features["budget-sidebar"].section));
  const caps = Object.entries(budget?.enabled ? Object(budget.settings) : {}).flatMap(([key, limit]) =>
    /(Usd|Tokens|Requests)$/.test(key) && limit !== undefined ? `budget.${key}` : [],
  );
  const fix = 'Add "budget": { "dayUsd": 20 } to gimbal.jsonc.';
  const fault = warning("No spending cap is set, so nothing limits the bill.", fix);
  return findings("cap", [caps.length === 0 && fault], `Spending is capped by ${caps.join(" and ")}.`);
}
