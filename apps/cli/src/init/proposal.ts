import { isVirtual, type ModelChoice, type ModelId, type ModelInfo, splitModelId } from "@opencode-gimbal/core";
import { deriveTiers } from "@opencode-gimbal/router/tiers";

export interface Proposal {
  tiers: Record<string, ModelId | ModelChoice>;
  chains: Record<string, ModelId[]>;
}

/** Tiers and chains within one provider: the default model's, else the connected one with the most priced models. */
export function propose(models: readonly ModelInfo[], defaultModel: string | undefined): Proposal | undefined {
  const priced = (provider: string) =>
    models.filter((model) => model.provider === provider && model.price?.output).length;
  const named = defaultModel && !isVirtual(defaultModel) ? splitModelId(defaultModel).provider : undefined;
  const [provider] = named
    ? [named]
    : models
        .map((model) => model.provider)
        .filter(priced)
        .sort((a, b) => priced(b) - priced(a));
  const derived = provider === undefined ? undefined : deriveTiers(models, { provider, fallback: defaultModel });
  if (!derived) return undefined;

  const tiers = Object.fromEntries(
    Object.entries(derived).map(([tier, choice]) => [tier, choice.variant ? choice : choice.model]),
  );
  const [fast, medium, heavy] = [derived.fast.model, derived.medium.model, derived.heavy.model];
  // No chain leads to fast: hard work is better stopped than left to the weakest model.
  const backups: [string, ModelId[]][] = [
    [fast, [medium]],
    [heavy, [medium]],
    [medium, [heavy]],
    [`${provider}/*`, [medium]],
  ];
  const chains = Object.fromEntries(backups.filter(([key, [backup]]) => key !== backup));
  return { tiers, chains };
}
