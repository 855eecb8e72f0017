import type { ModelInfo } from "../port/model";
import { isDearer } from "./compare";

// These go by prices, dates and abilities, and know no model by name, so that they hold for families yet to come.

const DAY_MS = 86_400_000;
const SMALLEST_WINDOW = 32_000;
/** Counted back from the provider's newest model. Only fast, for want of any other, may be older than `current`. */
const AGE_MS = { current: 270 * DAY_MS, usable: 540 * DAY_MS };
/** Prices fall, so beyond this gap a higher price is no evidence that the older model is the stronger. */
const GENERATION_MS = 120 * DAY_MS;
/** As shares of the price of the model beside it. */
const STEP = { up: 1.5, upIfNewer: 1.2, down: 0.8, farDown: 0.4, sameClass: 0.3, weakestBackup: 0.2 };

export type ProposedTiers = Record<"fast" | "medium" | "heavy", ModelInfo>;

/** Tiers from one provider, in which `own` is medium, or heavy where there is nothing stronger. */
export function proposeTiers(own: ModelInfo, models: readonly ModelInfo[]): ProposedTiers {
  const others = listPrice(own) > 0 ? relativesOf(own, models) : [];
  const recent = current(others, own);
  const below = (pool: ModelInfo[], model: ModelInfo, share: number) =>
    pool.filter((other) => !isDearer(other, model) && listPrice(other) <= share * listPrice(model));
  const fastFor = (model: ModelInfo) =>
    first(below(others, model, STEP.farDown), byNewest, byCheapest) ??
    first(below(others, model, STEP.down), byNewest, byCheapest);
  const isStronger = (other: ModelInfo) =>
    olderBy(other, own) < GENERATION_MS &&
    listPrice(other) >= (olderBy(other, own) < 0 ? STEP.upIfNewer : STEP.up) * listPrice(own);

  const heavy = first(recent.filter(isStronger), byCheapest, byNewest);
  const lower = first(below(recent, own, STEP.down), (a, b) => byCheapest(b, a), byNewest);
  const medium = !heavy && lower && fastFor(lower) ? lower : own;
  return { fast: fastFor(medium) ?? medium, medium, heavy: heavy ?? own };
}

/** The models that could do the work of `own`, best first: recent, and near it in price. Dearer ones come last. */
export function proposeStandIns(own: ModelInfo, models: readonly ModelInfo[]): ModelInfo[] {
  const level = (model: ModelInfo) => Math.log2(listPrice(model) + 0.001);
  // Half a year of age counts as much as a price twice as high or low.
  const distance = (model: ModelInfo) =>
    (own.price && model.price ? Math.abs(level(model) - level(own)) : 10) +
    Math.max(0, olderBy(model, own)) / (180 * DAY_MS);
  const isSafe = (model: ModelInfo) => Number(isSafeFor(own, model));
  const ranked = codingModels(models).sort(
    (a, b) => isSafe(b) - isSafe(a) || distance(a) - distance(b) || byNewest(a, b) || a.id.length - b.id.length,
  );
  // A gateway lists one model under several names.
  const keyOf = ({ id, provider, family, releasedAtMs }: ModelInfo) =>
    family && releasedAtMs ? `${provider} ${family} ${releasedAtMs}` : id;
  const seen = new Set([keyOf(own)]);
  return ranked.filter((model) => !seen.has(keyOf(model)) && seen.add(keyOf(model)));
}

/** Up to two backups at the provider of `own` that cost no more, and are not far weaker by their price. */
export function proposeBackups(own: ModelInfo, models: readonly ModelInfo[]): ModelInfo[] {
  const safe = current(relativesOf(own, models), own).filter((model) => isSafeFor(own, model));
  return proposeStandIns(own, safe).slice(0, 2);
}

function isSafeFor(own: ModelInfo, model: ModelInfo): boolean {
  return listPrice(own) > 0 && !isDearer(model, own) && listPrice(model) / listPrice(own) > STEP.weakestBackup - 1e-9;
}

/** A provider's model for ordinary work, where the user has named none: the middle of its main maker's prices. */
export function proposeDefault(provider: string, models: readonly ModelInfo[]): ModelInfo | undefined {
  const own = models.filter((model) => model.provider === provider);
  const usable = current(codingModels(own));
  const priced = usable.filter(listPrice);
  const sizeOf = (model: ModelInfo) => priced.filter((other) => lineOf(other) === lineOf(model)).length;
  const main = first(priced, (a, b) => sizeOf(b) - sizeOf(a), byNewest);
  const line = main && sizeOf(main) > 1 ? priced.filter((model) => lineOf(model) === lineOf(main)) : priced;
  const rungs = line
    .filter((model) => !line.some((other) => replaces(other, model)))
    .sort((a, b) => byCheapest(a, b) || byNewest(a, b))
    .filter((model, index, all) => listPrice(model) !== listPrice(all[index - 1]));
  const place = rungs.length < 3 ? rungs.length - 1 : Math.floor((rungs.length - 1) / 2);
  return rungs[place] ?? first(usable, byNewest) ?? own.find(({ tools }) => tools) ?? own[0];
}

/** What the models of one maker have in common, such as `claude`, whichever provider serves them. */
export function makerOf({ family, id }: ModelInfo): string {
  return /[a-z]{2,}/.exec((family ?? id.slice(id.lastIndexOf("/") + 1)).toLowerCase())?.[0] ?? id;
}

/** The maker, with what comes before its name in the id. That can be a region, which data must not leave. */
function lineOf(model: ModelInfo): string {
  const maker = makerOf(model);
  return model.id.slice(0, Math.max(0, model.id.toLowerCase().lastIndexOf(maker))) + maker;
}

/** Those fit for an agent's work, without the old ones and the dearer modes of another. */
function codingModels(models: readonly ModelInfo[]): ModelInfo[] {
  const able = models.filter(
    ({ tools, unsuited, contextTokens }) =>
      tools && !unsuited && !(contextTokens > 0 && contextTokens < SMALLEST_WINDOW),
  );
  return [...new Set(able.map(({ provider }) => provider))].flatMap((provider) => {
    const own = able.filter((model) => model.provider === provider);
    return newerThan(AGE_MS.usable, own, own).filter((model) => !own.some((other) => isModeOf(model, other)));
  });
}

/** The other priced models at the provider of `own` that none has replaced: those of its line, where it has some. */
function relativesOf(own: ModelInfo, models: readonly ModelInfo[]): ModelInfo[] {
  const others = codingModels(models.filter(({ provider }) => provider === own.provider)).filter(
    (model) => listPrice(model) > 0 && model.id !== own.id,
  );
  const related = others.filter((model) => lineOf(model) === lineOf(own));
  const pool = related.length > 0 ? related : others;
  return pool.filter(
    (model) => !pool.some((other) => replaces(other, model)) && !(replaces(own, model) && isDearer(model, own)),
  );
}

/** `x-fast` beside `x`, of the same day and no cheaper. */
function isModeOf(model: ModelInfo, base: ModelInfo): boolean {
  const isLonger = model.id.startsWith(base.id) && /^[-:@]/.test(model.id.slice(base.id.length));
  return isLonger && Boolean(base.releasedAtMs) && olderBy(model, base) === 0 && listPrice(model) >= listPrice(base);
}

/** A later model that is listed no higher. A far cheaper one is a smaller size, and replaces nothing. */
function replaces(model: ModelInfo, old: ModelInfo): boolean {
  const isSameFamily = model.family !== undefined && model.family === old.family;
  const isLater = olderBy(old, model) > (isSameFamily ? 0 : GENERATION_MS) && makerOf(model) === makerOf(old);
  return isLater && listPrice(model) <= listPrice(old) && listPrice(model) > STEP.sameClass * listPrice(old);
}

function current(models: readonly ModelInfo[], ...beside: ModelInfo[]): ModelInfo[] {
  return newerThan(AGE_MS.current, models, [...models, ...beside]);
}

function newerThan(ageMs: number, models: readonly ModelInfo[], among: readonly ModelInfo[]): ModelInfo[] {
  const newestMs = Math.max(...among.map(({ releasedAtMs = 0 }) => releasedAtMs));
  return models.filter(({ releasedAtMs = newestMs }) => newestMs - releasedAtMs < ageMs);
}

/** The catalog's only measure of strength. It is 0 for no price. */
function listPrice(model: ModelInfo | undefined): number {
  return model?.price ? model.price.input * 0.8 + model.price.output * 0.2 : 0;
}

function olderBy(model: ModelInfo, than: ModelInfo): number {
  return model.releasedAtMs && than.releasedAtMs ? than.releasedAtMs - model.releasedAtMs : 0;
}

type Order = (a: ModelInfo, b: ModelInfo) => number;
const byNewest: Order = (a, b) => (b.releasedAtMs ?? 0) - (a.releasedAtMs ?? 0);
const byCheapest: Order = (a, b) => listPrice(a) - listPrice(b);

/** Among equals, the shorter id is the alias that follows new snapshots. */
function first(models: readonly ModelInfo[], order: Order, then: Order = byNewest): ModelInfo | undefined {
  return models.toSorted((a, b) => order(a, b) || then(a, b) || a.id.length - b.id.length)[0];
}
