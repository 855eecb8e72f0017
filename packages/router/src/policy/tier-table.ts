import {
  isDearer,
  isVirtual,
  type ModelChoice,
  type ModelId,
  type ModelInfo,
  nearest,
  proposeDefault,
  proposeTiers,
  splitModelId,
  toModelChoice,
} from "@opencode-gimbal/core";
import type { Settings, TierSettings } from "../schema";
import { byTier, isAbove, TIERS, type Tier } from "../tier";

export interface Candidate {
  choice: ModelChoice;
  info: ModelInfo;
}

/** Each tier's models, best first. */
export interface TierTable {
  tiers: Record<Tier, Candidate[]>;
  /** Why a tier lacks a model that it should have, with the cure. */
  problems: Partial<Record<Tier | "baseline", string>>;
  /** Set when nothing said which of several providers to use. */
  guessedProvider?: string;
  /** The user's own model. A message's words choose no tier above its own. */
  baseline?: { info: ModelInfo; tier: Tier };
  /** What savings are stated against: the baseline, else the usual model, else medium's. */
  yardstick?: ModelInfo;
}

export interface TierSources {
  settings: Pick<Settings, "tiers" | "preset" | "presets">;
  models: readonly ModelInfo[];
  /** Chosen with /preset. It outranks `settings.tiers`, since the person asked for it later. */
  chosenPreset?: string;
  /** The default model, or failing that the last real one that the person picked. */
  usualModel?: ModelId;
  baseline?: ModelId;
}

const STRONG_VARIANTS = ["high", "thinking"];

export function presetNames({ settings, models }: Pick<TierSources, "settings" | "models">): string[] {
  return [...new Set([...Object.keys(settings.presets), ...models.map(({ provider }) => provider)])];
}

export function buildTierTable(sources: TierSources): TierTable {
  const { settings, models, chosenPreset } = sources;
  const infoOf = (model: ModelId | undefined) => models.find(({ id }) => id === model);
  const baseline = infoOf(sources.baseline);
  const usualModel = baseline?.id ?? sources.usualModel;
  const preset = chosenPreset ?? settings.preset;
  const presetTiers =
    preset !== undefined && Object.hasOwn(settings.presets, preset) ? settings.presets[preset] : undefined;
  const named = byTier((tier) => {
    const own = chosenPreset === undefined ? choicesIn(settings.tiers, tier) : [];
    return own.length > 0
      ? { key: `router.tiers.${tier}`, choices: own }
      : { key: `router.presets.${preset}.${tier}`, choices: choicesIn(presetTiers, tier) };
  });

  const connected = [...new Set(models.map(({ provider }) => provider))];
  const hinted = [usualModel, ...TIERS.flatMap((tier) => named[tier].choices.map(({ model }) => model))];
  // A preset of the user's own is completed from its own provider.
  if (presetTiers) hinted.push(hinted.shift());
  const stated = presetTiers ? undefined : preset;
  const implied = hinted.map((id) => splitModelId(id ?? "").provider).find((provider) => connected.includes(provider));
  // OpenCode's own provider is connected for everyone, so it is the last guess.
  const guesses = connected.filter((provider) => provider !== "opencode");
  const provider = stated ?? implied ?? guesses[0] ?? "opencode";
  const usual = infoOf(usualModel);
  // Without prices there is nothing to choose by, so the model that the person uses stands for every tier.
  const own = usual?.provider === provider && (baseline || !usual.price) ? usual : proposeDefault(provider, models);
  const derived = own && deriveTiers(own, models);

  const table: TierTable = { tiers: byTier(() => []), problems: {} };
  for (const tier of TIERS) {
    const { key, choices } = named[tier];
    if (choices.length === 0 && !derived) table.problems[tier] = explainNoTiers(stated, sources);
    if (choices.length === 0 && !stated && !implied && guesses.length > 1) table.guessedProvider = provider;
    for (const choice of choices.length === 0 && derived ? [derived[tier]] : choices) {
      const info = infoOf(choice.model);
      if (info) table.tiers[tier].push({ choice, info });
      else table.problems[tier] ??= explainUnknownModel(key, choice.model, models);
    }
  }
  if (baseline) placeBaseline(table, baseline, { keepsDearer: preset !== undefined });
  else if (sources.baseline) table.problems.baseline = explainUnknownModel("router.baseline", sources.baseline, models);
  table.yardstick = usual ?? table.tiers.medium[0]?.info;
  return table;
}

/** Where heavy has the same model as medium, it reasons harder. */
export function deriveTiers(own: ModelInfo, models: readonly ModelInfo[]): Record<Tier, ModelChoice> {
  const picks = proposeTiers(own, models);
  const variant = STRONG_VARIANTS.find((name) => picks.heavy === picks.medium && own.variants.includes(name));
  return byTier((tier) => ({ model: picks[tier].id, ...(tier === "heavy" && variant && { variant }) }));
}

/** The tier that names the baseline. Undefined where neither medium nor heavy does. */
export function tierNaming(baseline: ModelId, tiers: TierSettings): Tier | undefined {
  return TIERS.slice(1).find((tier) => choicesIn(tiers, tier).some(({ model }) => model === baseline));
}

/** Puts the baseline in the place of whatever is dearer at or below its tier. A preset is the user's own request. */
function placeBaseline(table: TierTable, info: ModelInfo, { keepsDearer }: { keepsDearer: boolean }): void {
  const has = (tier: Tier, test: (model: ModelInfo) => boolean) => table.tiers[tier].some((each) => test(each.info));
  const named = TIERS.slice(1).find((tier) => has(tier, (model) => model === info));
  const own =
    named ?? (has("heavy", (model) => !model.price || !info.price || isDearer(model, info)) ? "medium" : "heavy");
  table.baseline = { info, tier: own };
  for (const tier of keepsDearer ? [] : TIERS.filter((each) => !isAbove(each, own))) {
    const kept = table.tiers[tier].filter((candidate) => !isDearer(candidate.info, info));
    if (kept.length < table.tiers[tier].length)
      table.tiers[tier] = kept.length > 0 ? kept : [{ choice: { model: info.id }, info }];
  }
}

export function explainUnknownModel(key: string, model: ModelId, models: readonly ModelInfo[]): string {
  if (isVirtual(model)) return `${key} names ${model}, which only stands for a tier. Name a real model.`;
  const near = nearest(
    model,
    models.map(({ id }) => id),
  );
  const fix =
    near.length > 0 ? `Did you mean ${near.join(" or ")}?` : 'Run "opencode models" to list the ones that it has.';
  return `${key} names ${model}, which OpenCode does not have. ${fix}`;
}

function explainNoTiers(preset: string | undefined, sources: TierSources): string {
  const names = presetNames(sources);
  return preset !== undefined && names.length > 0
    ? `router.preset is "${preset}", which is neither a connected provider nor in router.presets. Use one of: ${names.join(", ")}.`
    : 'The router has no model to choose from. Run "opencode auth login" to connect a provider.';
}

function choicesIn(tiers: TierSettings | undefined, tier: Tier): ModelChoice[] {
  return [tiers?.[tier] ?? []].flat().map(toModelChoice);
}
