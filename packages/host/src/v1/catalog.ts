import {
  flatCosts,
  type HostCost,
  isRecord,
  isUnsuited,
  type ModelInfo,
  type NestedCost,
  priceOf,
  splitModelId,
  VIRTUAL_PROVIDER,
} from "@opencode-gimbal/core";
import type { Catalog } from "../runtime/line";
import { timeLimitsIn } from "../runtime/stream-rules";
import { type Config, connectionOf } from "./config";

const USUAL_SILENCE_MS = 300_000;

export interface Model {
  id: string;
  name: string;
  api: { url?: string; npm?: string };
  cost?: NestedCost;
  limit: { context: number; input?: number };
  capabilities: { toolcall: boolean; reasoning: boolean; input: { image: boolean }; output?: Record<string, boolean> };
  family?: string;
  status?: string;
  variants?: Record<string, unknown>;
  release_date?: string;
}

export interface Provider {
  id: string;
  key?: string;
  options: { baseURL?: string; apiKey?: string };
  models: Record<string, Model>;
}

export function toCatalog(listed: readonly Provider[], config: Config): Catalog {
  const providers = listed.filter(({ id }) => id !== VIRTUAL_PROVIDER);
  return {
    models: providers.flatMap(({ id, models }) => Object.values(models).map((model) => toModel(id, model, config))),
    connections: new Map(
      providers.map(({ id, key, options, models }) => {
        const api = Object.values(models)[0]?.api.url || undefined;
        const merged = { apiKey: key, ...options, ...config.provider?.[id]?.options };
        return [id, connectionOf(id, { api, options: merged })];
      }),
    ),
    defaultModel: config.model,
    mcpServers: Object.keys(config.mcp ?? {}),
    streamRules(model) {
      const { provider } = splitModelId(model);
      const options = {
        ...providers.find(({ id }) => id === provider)?.options,
        ...config.provider?.[provider]?.options,
      };
      return timeLimitsIn(options, USUAL_SILENCE_MS);
    },
    agentModels: new Map(
      Object.entries(config.agent ?? {}).flatMap(([name, { model, variant }]) =>
        model ? [[name, { model, variant }]] : [],
      ),
    ),
  };
}

function toModel(provider: string, model: Model, config: Config): ModelInfo {
  const id = `${provider}/${model.id}`;
  const { cost: stated, release_date } = config.provider?.[provider]?.models?.[model.id] ?? {};
  const isInCatalog = Boolean(model.release_date) && release_date === undefined;
  const { cost, capabilities } = model;
  const costs = flatCosts(cost, cost?.experimentalOver200K ?? statedOver200k(stated));
  return {
    id,
    provider,
    name: model.name,
    price: priceOf(costs, stated !== undefined || isInCatalog),
    contextTokens: model.limit.input || model.limit.context,
    tools: capabilities.toolcall,
    images: capabilities.input.image,
    reasoning: capabilities.reasoning,
    variants: Object.keys(model.variants ?? {}),
    releasedAtMs: Date.parse(model.release_date ?? "") || undefined,
    family: model.family || undefined,
    unsuited: isUnsuited(model.status, capabilities.output),
  };
}

/** OpenCode 1 accepts this key in the config, and then drops it from its catalog. */
function statedOver200k(cost: unknown): HostCost | undefined {
  if (!isRecord(cost) || !isRecord(cost.context_over_200k)) return undefined;
  const { input = 0, output = 0, cache_read, cache_write } = cost.context_over_200k as Record<string, number>;
  return { input, output, cache: { read: cache_read, write: cache_write } };
}
