import {
  isVirtual,
  type ModelChoice,
  type ModelId,
  type ModelInfo,
  nearest,
  splitModelId,
  toModelChoice,
} from "@opencode-gimbal/core";
import type { Settings, TierSettings } from "../schema";
import { byTier, TIERS, type Tier } from "../tier";
import { deriveTiers } from "./derive-tiers";

export interface Candidate {
  choice: ModelChoice;
  info: ModelInfo;
}

/** Each tier's models, best first. */
export interface Ladder {
  tiers: Record<Tier, Candidate[]>;
  /** Why a tier lacks a model that it should have, with the cure. */
  problems: Partial<Record<Tier, string>>;
  /** Set when nothing said which of several providers to use. */
  guessedProvider?: string;
}

export interface LadderSources {
  settings: Pick<Settings, "tiers" | "preset" | "presets">;
  models: readonly ModelInfo[];
  /** Chosen with /preset. It outranks `settings.tiers`, since the person asked for it later. */
  chosenPreset?: string;
  /** The default model, or failing that the last real one that the person picked. */
  usualModel?: ModelId;
}

export function presetNames({ settings, models }: Pick<LadderSources, "settings" | "models">): string[] {
  return [...new Set([...Object.keys(settings.presets), ...models.map(({ provider }) => provider)])];
}

export function buildLadder(sources: LadderSources): Ladder {
  const { settings, models, chosenPreset, usualModel } = sources;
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
  const derived = deriveTiers(models, { provider, fallback: usualModel });

  const ladder: Ladder = { tiers: byTier(() => []), problems: {} };
  for (const tier of TIERS) {
    const { key, choices } = named[tier];
    if (choices.length === 0 && !derived) ladder.problems[tier] = explainNoTiers(stated, sources);
    if (choices.length === 0 && !stated && !implied && guesses.length > 1) ladder.guessedProvider = provider;
    for (const choice of choices.length === 0 && derived ? [derived[tier]] : choices) {
      const info = models.find(({ id }) => id === choice.model);
      if (info) ladder.tiers[tier].push({ choice, info });
      else ladder.problems[tier] ??= explainUnknownModel(key, choice.model, models);
    }
  }
  return ladder;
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

function explainNoTiers(preset: string | undefined, sources: LadderSources): string {
  const names = presetNames(sources);
  return preset !== undefined && names.length > 0
    ? `router.preset is "${preset}", which is neither a connected provider nor in router.presets. Use one of: ${names.join(", ")}.`
    : 'The router has no model to choose from. Run "opencode auth login" to connect a provider.';
}

function choicesIn(tiers: TierSettings | undefined, tier: Tier): ModelChoice[] {
  return [tiers?.[tier] ?? []].flat().map(toModelChoice);
}
