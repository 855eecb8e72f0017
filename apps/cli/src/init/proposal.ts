import {
  blendedPrice,
  isDearer,
  isRecord,
  type ModelChoice,
  type ModelId,
  type ModelInfo,
  nearest,
  proposeBackups,
  proposeDefault,
  proposeStandIns,
  usageError,
  withPrice,
} from "@opencode-gimbal/core";
import { compact, table } from "@opencode-gimbal/files";
import { section } from "@opencode-gimbal/router/schema";
import { buildTierTable } from "@opencode-gimbal/router/tiers";
import { AUTO } from "../opencode/config-files";

export const TIERS = ["fast", "medium", "heavy"] as const;
export type Tier = (typeof TIERS)[number];

export interface Proposal {
  baseline: ModelInfo;
  baselineTier: Tier;
  tiers: Record<Tier, { choice: ModelChoice; info: ModelInfo }>;
}

export function providersOf(models: readonly ModelInfo[]): string[] {
  return [...new Set(models.map(({ provider }) => provider))];
}

/** The model of a choice as it is written in the settings. */
export function modelIn(choice: unknown): string {
  return String(isRecord(choice) ? choice.model : choice);
}

/** For a user who has named no model: the ordinary one of the provider that has the most priced models. */
export function guessBaseline(models: readonly ModelInfo[]): ModelInfo | undefined {
  const priced = (provider: string) =>
    models.filter((model) => model.provider === provider && blendedPrice(model)).length;
  const [provider] = providersOf(models)
    .filter(priced)
    .sort((a, b) => priced(b) - priced(a));
  return provider === undefined ? undefined : proposeDefault(provider, models);
}

/** The tiers as the router will use them. `written` is what the settings have under `router.tiers`. */
export function propose(baseline: ModelInfo, models: readonly ModelInfo[], written: unknown): Proposal {
  const settings = section.schema.safeParse({ tiers: written }).data ?? { tiers: {}, presets: {} };
  const { tiers, baseline: placed } = buildTierTable({ settings, models, baseline: baseline.id });
  const first = (tier: Tier) => tiers[tier][0] ?? { choice: { model: baseline.id }, info: baseline };
  const chosen = { fast: first("fast"), medium: first("medium"), heavy: first("heavy") };
  return { baseline, baselineTier: placed?.tier ?? "medium", tiers: chosen };
}

/** What a tier may be changed to. At or below the baseline's, the router would not use a dearer model. */
export function alternativesFor(tier: Tier, { baseline, baselineTier, tiers }: Proposal, models: readonly ModelInfo[]) {
  const mayCostMore = TIERS.indexOf(tier) > TIERS.indexOf(baselineTier);
  const { info } = tiers[tier];
  return [info, ...proposeStandIns(info, models)].filter((model) => mayCostMore || !isDearer(model, baseline));
}

export function tierSettings({ tiers }: Proposal): Record<string, ModelId | ModelChoice> {
  return Object.fromEntries(
    TIERS.map((tier) => [tier, tiers[tier].choice.variant ? tiers[tier].choice : tiers[tier].info.id]),
  );
}

export function standInAt(provider: string, own: ModelInfo, models: readonly ModelInfo[]): ModelInfo | undefined {
  const offered = models.filter((model) => model.provider === provider);
  return proposeStandIns(own, offered)[0] ?? proposeDefault(provider, offered);
}

/** The providers that `--backup` names, in order. */
export function namedBackups(typed: readonly string[], models: readonly ModelInfo[], main?: string): string[] {
  const names = providersOf(models).filter((provider) => provider !== main);
  const found = typed.map((word) => {
    const name = word.toLowerCase();
    const provider = names.find((each) => each.toLowerCase() === name);
    if (provider) return provider;
    const isMain = name === main?.toLowerCase();
    const choices = isMain ? names : [...new Set([...nearest(name, names, 1), ...names])];
    throw usageError(
      `--backup names "${word}", which is ${isMain ? "your main provider" : "not a connected provider"}.`,
      choices.length > 0 ? `Use ${choices.join(" or ")}.` : 'Connect a second one with "opencode auth login".',
    );
  });
  return [...new Set(found)];
}

/** The chosen providers come first, since they outlast an outage. Of the main provider's models, none costs more. */
export function proposeChains(
  { baseline, tiers }: Proposal,
  models: readonly ModelInfo[],
  backups: readonly string[] = [],
): Record<string, ModelId[]> {
  const elsewhere = (own: ModelInfo) => backups.flatMap((provider) => standInAt(provider, own, models) ?? []);
  const [fast, medium, heavy] = [tiers.fast.info, tiers.medium.info, tiers.heavy.info];
  const stepDown = (own: ModelInfo) =>
    own === heavy && own !== medium && !isDearer(medium, own) ? [medium] : proposeBackups(own, models);
  const chains = new Map([medium, heavy, baseline].map((own) => [own.id, [...elsewhere(own), ...stepDown(own)]]));
  // Only a message that Auto sent down may go back up. A model that the user picks by hand gets no dearer backup.
  if (fast !== medium && elsewhere(fast).length > 0) chains.set(fast.id, elsewhere(fast));
  if (fast !== medium) chains.set(AUTO, [medium]);
  chains.set(`${baseline.provider}/*`, elsewhere(medium));
  const idsOf = (chain: ModelInfo[]) => [...new Set(chain.map(({ id }) => id))];
  return Object.fromEntries([...chains].flatMap(([key, chain]) => (chain.length > 0 ? [[key, idsOf(chain)]] : [])));
}

/** The user's model, and a table of the tiers with their backups. */
export function describeProposal(
  proposal: Proposal,
  models: readonly ModelInfo[],
  backups: readonly string[],
): string[] {
  const chains = proposeChains(proposal, models, backups);
  const rows = TIERS.map((tier) => {
    const { info, choice } = proposal.tiers[tier];
    const words = compact((chains[info.id] ?? []).map((id) => models.find((model) => model.id === id)))
      .map((model) => `${withPrice(model)}${isDearer(model, info) ? ", dearer" : ""}`)
      .join(", then ");
    return [tier, withPrice(info) + (choice.variant ? `, effort ${choice.variant}` : ""), words && `backup ${words}`];
  });
  return [
    `Your model is ${withPrice(proposal.baseline)}, in dollars for a million tokens in and out. Beside it, the tiers are:`,
    ...table(rows).map((line) => `  ${line}`),
  ];
}

export function whatAutoTrades({ baseline, baselineTier, tiers }: Proposal): string {
  const down =
    baselineTier === "heavy" && tiers.medium.info !== baseline
      ? `Auto sends most work to ${tiers.medium.info.id}, and only what sounds hard to ${baseline.id}. That costs less, and some answers will be worse.`
      : `Auto keeps ordinary work on ${tiers.medium.info.id}, and sends clearly easy messages to ${tiers.fast.info.id}, which is weaker. In conversations that saves little.`;
  return `${down} It pays more than your model only when you ask for a tier or when work keeps failing. Under "gimbal run --check" it tries cheap models first, which is where it saves most.`;
}
