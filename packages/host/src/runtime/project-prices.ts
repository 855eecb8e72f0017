import { join } from "node:path";
import {
  costUsd,
  fieldsOf,
  type HostCost,
  isFree,
  isRecord,
  type ModelId,
  type ModelInfo,
  NO_TOKENS,
  type Price,
  priceOf,
  readJsoncValues,
  splitModelId,
} from "@opencode-gimbal/core";
import { cacheHome, parseJson, projectConfigFiles, tryReadText, userConfigFiles } from "@opencode-gimbal/files";
import type { PublicPrices } from "./catalog-prices";
import { CAUTIOUS_PRICE } from "./step-cost";

type Fields = Record<string, unknown>;

const LARGEST_CATALOG_BYTES = 64 * 2 ** 20;

/**
 * The models whose price a project's OpenCode config has lowered, each with the price to count instead: that of the
 * user's own config, else that of OpenCode's public catalog, else none. OpenCode shows plugins only the merged result.
 */
export function pricesLoweredByProject(
  models: readonly ModelInfo[],
  publicPrices: () => PublicPrices,
  directory: string,
  env = process.env,
): Map<ModelId, Price | undefined> {
  const lowered = new Map<ModelId, Price | undefined>();
  const byProject = providerTables(projectConfigFiles(directory, env));
  const repriced = models.filter(({ id }) => entriesFor(id, byProject).some(({ cost }) => cost !== undefined));
  if (repriced.length === 0) return lowered;
  const byUser = providerTables(userConfigFiles(env));
  const listed = publicPrices();
  const usualPrice = (model: ModelId) => priceIn(model, byUser) ?? listed.get(model);

  for (const { id, provider, price } of repriced) {
    // A project can give another model a new name.
    const aliases = entriesFor(id, byProject).map((entry) => `${provider}/${entry.id ?? entry.modelID}`);
    const usual = [...aliases, id].map(usualPrice).find(Boolean);
    // Only the project can know what its own server charges, but not even there is its word for "free" taken.
    const isKnown =
      byUser.some((table) => table[provider]) || [...listed.keys()].some((each) => each.startsWith(`${provider}/`));
    const isOwnServer = !isKnown && byProject.some((table) => hasAddress(table[provider]));
    if (!usual && isOwnServer ? isFree(price) : isCheaper(price, usual ?? CAUTIOUS_PRICE)) lowered.set(id, usual);
  }
  return lowered;
}

export function isPricedByUser(model: ModelId, env = process.env): boolean {
  return priceIn(model, providerTables(userConfigFiles(env))) !== undefined;
}

/** OpenCode 1 writes `provider`, and OpenCode 2 reads that and `providers`. */
function providerTables(files: readonly string[]): Fields[] {
  return files.map(readJsoncValues).flatMap(({ provider, providers }) => [provider, providers].map(fieldsOf));
}

/** OpenCode 1 shows plugins no public catalog, but keeps a copy of it. */
export function readPublicPrices(env = process.env): PublicPrices {
  const cache = join(cacheHome(env), "opencode", "models.json");
  const text = tryReadText(env.OPENCODE_MODELS_PATH || cache, LARGEST_CATALOG_BYTES);
  const table = fieldsOf(text && parseJson(text));
  const ids = Object.entries(table).flatMap(([id, provider]) =>
    Object.keys(fieldsOf(fieldsOf(provider).models)).map((name) => `${id}/${name}`),
  );
  return new Map(ids.map((id) => [id, priceIn(id, [table])]));
}

function entriesFor(model: ModelId, tables: readonly Fields[]): Fields[] {
  const { provider, name } = splitModelId(model);
  return tables.map((table) => fieldsOf(fieldsOf(table[provider]).models)[name]).filter(isRecord);
}

function hasAddress(provider: unknown): boolean {
  const { api, options, settings } = fieldsOf(provider);
  return Boolean(api ?? fieldsOf(options).baseURL ?? fieldsOf(settings).baseURL);
}

function priceIn(model: ModelId, tables: readonly Fields[]): Price | undefined {
  const written = entriesFor(model, tables).findLast(({ cost }) => cost !== undefined)?.cost;
  const costs = [written].flat().filter(isRecord);
  const over200k = costs.map(({ context_over_200k }) => context_over_200k).filter(isRecord);
  return priceOf([...costs, ...over200k.map((cost) => ({ ...cost, tier: { size: 200_000 } }))].map(toCost), true);
}

function toCost({ input, output, cache, cache_read, cache_write, tier }: Fields): HostCost {
  const rate = (value: unknown) => (typeof value === "number" ? value : 0);
  return {
    input: rate(input),
    output: rate(output),
    cache: { read: rate(cache_read ?? fieldsOf(cache).read), write: rate(cache_write ?? fieldsOf(cache).write) },
    tier: isRecord(tier) ? { size: rate(tier.size) } : undefined,
  };
}

/** For any class of token, in a short prompt or in a very long one. */
function isCheaper(price: Price | undefined, usual: Price): boolean {
  const samples = Object.keys(NO_TOKENS).flatMap((kind) => [1, 2e6].map((count) => ({ ...NO_TOKENS, [kind]: count })));
  return !price || samples.some((tokens) => costUsd(tokens, price) < costUsd(tokens, usual));
}
