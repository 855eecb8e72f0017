import { join } from "node:path";
import {
  type Connection,
  isRecord,
  type ModelDefinition,
  mergeSettings,
  type ProviderDefinition,
  readJsoncValues,
  VIRTUAL_PROVIDER,
} from "@opencode-gimbal/core";
import { openCodeDataFolder } from "@opencode-gimbal/files";
import { accessRules } from "../runtime/access";
import { type Contributions, NO_KEY, VIRTUAL_BASE_URL, VIRTUAL_LIMITS } from "../runtime/contributions";

type Permissions = Record<string, unknown>;

interface ProviderConfig {
  name?: string;
  npm?: string;
  api?: string;
  options?: { baseURL?: string; apiKey?: string; headers?: Record<string, string> };
  models?: Record<string, Record<string, unknown>>;
}

/** The parts of OpenCode 1's resolved config that Gimbal reads or adds to. */
export interface Config {
  model?: string;
  shell?: string;
  subagent_depth?: number;
  enabled_providers?: string[];
  mcp?: Record<string, unknown>;
  provider?: Record<string, ProviderConfig>;
  agent?: Record<string, { model?: string; variant?: string; mode?: string; permission?: Permissions }>;
  command?: Record<string, { template: string; description?: string }>;
}

const BUILT_IN_SUBAGENTS = ["general", "explore"];

/** Adds the features' models, agents and commands. What the user wrote wins. */
export function contribute(config: Config, contributions: Contributions): void {
  // OpenCode cannot be asked for its logins while it reads its config.
  const logins = readJsoncValues(join(openCodeDataFolder(), "auth.json"));
  config.provider ??= {};
  for (const [provider, entry] of Object.entries(config.provider)) {
    if (provider === VIRTUAL_PROVIDER) continue;
    const connection = connectionOf(provider, entry);
    const login = logins[provider];
    if (isRecord(login) && typeof login.key === "string") connection.apiKey ??= login.key;
    for (const model of contributions.discoveredModels(connection)) {
      entry.models ??= {};
      entry.models[model.id] = { ...modelConfig(model), ...entry.models[model.id] };
    }
  }
  addVirtualModels(config, contributions.virtualModels);
  for (const provider of contributions.providers) addProvider(config, provider);
  addAgents(config, contributions);
  for (const { name, description } of contributions.commands) {
    config.command = { [name]: { template: COMMAND_TEMPLATE, description }, ...config.command };
  }
}

/** It holds a numbered placeholder, so OpenCode does not append the arguments and then run the !`commands` in them. */
export const COMMAND_TEMPLATE = "Gimbal command$999";

export function connectionOf(provider: string, { api, options = {} }: ProviderConfig): Connection {
  return { provider, baseUrl: options.baseURL ?? api, apiKey: options.apiKey, headers: options.headers };
}

function addVirtualModels(config: Config, models: readonly { id: string; name: string }[]): void {
  if (models.length === 0) return;
  enable(config, VIRTUAL_PROVIDER);
  const abilities = {
    tool_call: true,
    attachment: true,
    modalities: { input: ["text", "image", "pdf"], output: ["text"] },
  };
  config.provider = {
    ...config.provider,
    [VIRTUAL_PROVIDER]: {
      name: "Gimbal",
      npm: "@ai-sdk/openai-compatible",
      options: { baseURL: VIRTUAL_BASE_URL },
      models: Object.fromEntries(models.map(({ id, name }) => [id, { name, limit: VIRTUAL_LIMITS, ...abilities }])),
    },
  };
}

function addProvider(config: Config, { id, name, protocol, models }: ProviderDefinition): void {
  enable(config, id);
  const listed = Object.fromEntries(models.map((model) => [model.id, modelConfig(model)]));
  config.provider = {
    ...config.provider,
    [id]: {
      name,
      npm: protocol === "anthropic" ? "@ai-sdk/anthropic" : "@ai-sdk/openai-compatible",
      options: { baseURL: VIRTUAL_BASE_URL, apiKey: NO_KEY },
      models: mergeSettings(listed, config.provider?.[id]?.models ?? {}) as ProviderConfig["models"],
    },
  };
}

function enable({ enabled_providers: enabled }: Config, provider: string): void {
  if (enabled?.includes(provider) === false) enabled.push(provider);
}

function addAgents(config: Config, { agents, tools }: Contributions): void {
  config.agent ??= {};
  const forPrimaries = tools.filter(({ offeredTo }) => offeredTo === "primary");
  const denied = Object.fromEntries(forPrimaries.map(({ name }) => [name, "deny"]));
  const subagents = Object.entries(config.agent).filter(([, { mode }]) => mode === "subagent");
  for (const name of forPrimaries.length === 0 ? [] : [...BUILT_IN_SUBAGENTS, ...subagents.map(([name]) => name)]) {
    config.agent[name] = { ...config.agent[name], permission: { ...config.agent[name]?.permission, ...denied } };
  }

  for (const { name, description, prompt, mode, hidden, model, access, tools: allowed = [] } of agents) {
    const permission: Record<string, string | Record<string, string>> = {};
    for (const { action, resource, effect } of accessRules(access)) {
      permission[action] = { ...(permission[action] as Record<string, string>), [resource]: effect };
    }
    if (mode === "subagent") Object.assign(permission, denied);
    for (const tool of allowed) permission[tool] = "allow";
    const agent = { description, prompt, mode, hidden, ...model, ...config.agent[name], permission };
    config.agent[name] = agent;
  }
}

function modelConfig({
  name,
  price,
  contextTokens,
  outputTokens,
  tools,
  images,
  reasoning,
  variants,
}: ModelDefinition) {
  return {
    name,
    tool_call: tools,
    reasoning,
    ...(variants && { variants: Object.fromEntries(variants.map((variant) => [variant, {}])) }),
    attachment: images,
    modalities: { input: images ? ["text", "image"] : ["text"], output: ["text"] },
    limit: { context: contextTokens, output: outputTokens },
    ...(price && {
      cost: { input: price.input, output: price.output, cache_read: price.cacheRead, cache_write: price.cacheWrite },
    }),
  };
}
