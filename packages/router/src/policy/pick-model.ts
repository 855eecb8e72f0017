import {
  blendedPrice,
  isDearer,
  type ModelChoice,
  type ModelId,
  type ModelInfo,
  type Needs,
  unmetNeed,
} from "@opencode-gimbal/core";
import { isAbove, TIERS, type Tier } from "../tier";
import { isWarm, type LastStep, switchPays } from "./cache";
import type { Candidate, TierTable } from "./tier-table";

/** A window fuller than this leaves too little for the next tool result. */
const FULL = 0.85;
/** How far the price of a stand-in from outside the tiers may be from the wanted model's. */
const SIBLING_PRICE_RATIO = 3;

/** Some providers keep a cache this long. With a baseline to stay under, the router allows for that. */
const LONGEST_CACHE_MS = 3_600_000;

export interface Placement extends Candidate {
  /** The tier that the model belongs to. */
  tier: Tier;
  /** Why this is not the wanted tier's first model, as a sentence. */
  detour?: string;
}

export interface Situation {
  table: TierTable;
  models: readonly ModelInfo[];
  needs: Needs;
  isCooling(model: ModelId): boolean;
  /** The user's chain for a model. */
  backupsOf?(model: ModelChoice): readonly ModelChoice[];
  /** Given when the conversation may stay on its last model for the cache's sake. */
  cache?: { last: LastStep | undefined; nowMs: number; isQuestion?: boolean };
}

/** The model for work of `tier`. Undefined when the tier has none: a dearer one is never a silent stand-in. */
export function pickModel(tier: Tier, situation: Situation): Placement | undefined {
  const [first] = situation.table.tiers[tier];
  if (!first) return undefined;
  const wanted: Placement = { ...first, tier };
  const obstacle = obstacleFor(wanted.info, situation);
  const pick = obstacle ? standIn(wanted, obstacle, situation) : wanted;
  return warmerThan(pick, situation) ?? mediumForQuestion(pick, situation) ?? pick;
}

/** Why `model` should not take a request, as the end of a sentence. */
export function shortcoming(model: ModelInfo, needs: Needs): string | undefined {
  const unmet = unmetNeed(model, { ...needs, contextTokens: needs.contextTokens / FULL });
  return unmet && { tools: "cannot call tools", images: "cannot read images", window: "has too small a window" }[unmet];
}

function obstacleFor(model: ModelInfo, { needs, isCooling }: Situation): string | undefined {
  return shortcoming(model, needs) ?? (isCooling(model.id) ? "is in cooldown" : undefined);
}

function standIn(wanted: Placement, obstacle: string, situation: Situation): Placement {
  const { models, needs, isCooling } = situation;
  const upwards = TIERS.filter((tier) => !isAbove(wanted.tier, tier));
  const downwards = TIERS.filter((tier) => isAbove(wanted.tier, tier)).reverse();
  const distance = (model: ModelInfo) => Math.abs(Math.log(blendedPrice(model) / blendedPrice(wanted.info)));
  const siblings = models
    .filter((model) => model.provider === wanted.info.provider && distance(model) <= Math.log(SIBLING_PRICE_RATIO))
    .sort((a, b) => distance(a) - distance(b))
    .map((info) => ({ info, choice: { model: info.id }, tier: wanted.tier }));
  const ranked = [...upwards, ...downwards].flatMap((tier) => withBackups(tier, situation));
  // A model that no tier names is used for what it can do, never to get round a cooldown.
  const offered = ranked.some(({ info }) => !shortcoming(info, needs)) ? ranked : [...ranked, ...siblings];
  const all = withinBaseline(offered, wanted, situation);

  const able = all.filter(({ info }) => !unmetNeed(info, { ...needs, contextTokens: 0 }));
  const fitting = able.filter(({ info }) => !unmetNeed(info, needs));
  const pick =
    all.find(({ info }) => !obstacleFor(info, situation)) ??
    fitting.find(({ info }) => !isCooling(info.id)) ??
    fitting[0] ??
    // Nothing holds the conversation, so OpenCode will compact it.
    able[0] ??
    wanted;
  return pick.info === wanted.info ? wanted : { ...pick, detour: `${wanted.info.id} ${obstacle}.` };
}

/** Neither a cooldown nor a full window is a reason to pay more than the baseline, or to leave real work to fast. */
function withinBaseline(
  offered: Placement[],
  wanted: Placement,
  { table: { baseline }, needs }: Situation,
): Placement[] {
  if (!baseline) return offered;
  const costsMore = ({ info }: Placement) => isDearer(info, baseline.info) && isDearer(info, wanted.info);
  const within = offered.filter((each) => !costsMore(each) && (each.tier !== "fast" || wanted.tier === "fast"));
  return within.some(({ info }) => !unmetNeed(info, { ...needs, contextTokens: 0 })) ? within : offered;
}

/** A tier's models, and then the user's chain for each that is in cooldown. */
function withBackups(tier: Tier, { table, models, isCooling, backupsOf }: Situation): Placement[] {
  const own = table.tiers[tier];
  const backups = own
    .flatMap(({ info, choice }) => (isCooling(info.id) ? (backupsOf?.(choice) ?? []) : []))
    .flatMap((choice) => models.filter(({ id }) => id === choice.model).map((info) => ({ info, choice })));
  return [...own, ...backups].map((candidate) => ({ ...candidate, tier }));
}

function warmerThan(pick: Placement, situation: Situation): Placement | undefined {
  const { cache, table } = situation;
  const last = cache?.last;
  const lifetimeMs = table.baseline ? LONGEST_CACHE_MS : undefined;
  if (!cache || !isWarm(last, cache.nowMs, lifetimeMs) || last.model === pick.info.id) return undefined;
  const warm = TIERS.filter((tier) => !isAbove(pick.tier, tier))
    .flatMap((tier) => table.tiers[tier].map((candidate) => ({ ...candidate, tier })))
    .find(({ info }) => info.id === last.model && !obstacleFor(info, situation));
  const [from, to] = [warm?.info.price, pick.info.price];
  if (!warm || !from || !to || warm.tier === pick.tier) return undefined;
  if (switchPays({ from, to, tier: pick.tier, contextTokens: last.promptTokens })) return undefined;
  const cached = last.promptTokens.toLocaleString("en");
  return { ...warm, detour: `Moving ${cached} cached tokens to ${pick.info.id} would cost more than it saves.` };
}

/** An answer is soon followed by a message for medium, which would then fill its own cache after fast has filled one. */
function mediumForQuestion(pick: Placement, situation: Situation): Placement | undefined {
  const { cache, table, needs } = situation;
  const [medium] = table.tiers.medium;
  if (!table.baseline || !cache?.isQuestion || pick.tier !== "fast" || !medium || obstacleFor(medium.info, situation))
    return undefined;
  const [from, to] = [medium.info.price, pick.info.price];
  if (
    !from ||
    !to ||
    medium.info === pick.info ||
    (isWarm(cache.last, cache.nowMs) && cache.last.model === pick.info.id)
  )
    return undefined;
  if (switchPays({ from, to, tier: "fast", contextTokens: needs.contextTokens, isCold: true })) return undefined;
  return {
    ...medium,
    tier: "medium",
    detour: `Filling the cache of ${pick.info.id} for one question would cost more than it saves.`,
  };
}
