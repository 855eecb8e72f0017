import {
  type Decision,
  type Failure,
  type LedgerRow,
  type ModelId,
  promptTokens,
  type Step,
  splitModelId,
  type ToolCall,
  type Turn,
} from "@opencode-gimbal/core";
import type { Attributes } from "@opentelemetry/api";

// Everything here may be sent at every privacy level. Names follow the GenAI semantic conventions 1.41.

const PROVIDER_NAMES = new Map(
  Object.entries({
    "amazon-bedrock": "aws.bedrock",
    azure: "azure.ai.openai",
    google: "gcp.gemini",
    "google-vertex": "gcp.vertex_ai",
    "google-vertex-anthropic": "gcp.vertex_ai",
    mistral: "mistral_ai",
    xai: "x_ai",
  }),
);

/** Facts in words that come from Gimbal's own vocabulary. Any other could be a path or a person's name. */
const PLAIN_FACTS = new Set(["tier", "servedTier", "reason", "rule", "setting", "cap", "source", "tool", "provider"]);
const MODEL_FACTS = new Set(["model", "parentModel", "from", "to"]);

function providerName(model: ModelId): string {
  const { provider } = splitModelId(model);
  return PROVIDER_NAMES.get(provider) ?? provider;
}

/** Few enough for a metric. */
export function modelAttributes(model: ModelId): Attributes {
  return {
    "gen_ai.operation.name": "chat",
    "gen_ai.provider.name": providerName(model),
    "gen_ai.request.model": splitModelId(model).name,
  };
}

export function turnAttributes({ id, agent, session, requested }: Turn): Attributes {
  return {
    "gen_ai.operation.name": "invoke_agent",
    "gen_ai.provider.name": providerName(requested.model),
    "gen_ai.agent.name": agent,
    "gen_ai.conversation.id": session.id,
    "session.id": session.rootId,
    "gimbal.turn.id": id,
    "gimbal.depth": session.depth,
    "gimbal.model.requested": requested.model,
  };
}

export function requestAttributes({ model, turn, purpose }: Step, url: string | undefined): Attributes {
  const server = url !== undefined && URL.canParse(url) ? new URL(url) : undefined;
  return {
    ...modelAttributes(model.model),
    "gen_ai.conversation.id": turn.session.id,
    "gimbal.purpose": purpose,
    "gimbal.model.requested": turn.requested.model,
    "server.address": server?.hostname,
    "server.port": server && Number(server.port || (server.protocol === "https:" ? 443 : 80)),
  };
}

/** The conventions count the cache within the input, and reasoning within the output. The ledger does not. */
export function usageAttributes(row: LedgerRow): Attributes {
  return {
    "gen_ai.response.model": splitModelId(row.model).name,
    "gen_ai.usage.input_tokens": promptTokens(row),
    "gen_ai.usage.output_tokens": row.output + row.reasoning,
    "gen_ai.usage.cache_read.input_tokens": row.cacheRead,
    "gen_ai.usage.cache_creation.input_tokens": row.cacheWrite,
    "gen_ai.usage.reasoning.output_tokens": row.reasoning,
    "gimbal.model.answered": row.model,
    "gimbal.cost.usd": row.costUsd ?? undefined,
    "gimbal.complete": row.complete,
  };
}

export function errorType({ kind, source }: Failure): string {
  return source === "silence" || source === "network" ? source : kind;
}

export function failureAttributes(failure: Failure): Attributes {
  return { "error.type": errorType(failure), "http.response.status_code": failure.status };
}

export function toolAttributes({ id, name, kind, turn }: ToolCall): Attributes {
  return {
    "gen_ai.operation.name": "execute_tool",
    "gen_ai.tool.name": name,
    "gen_ai.tool.call.id": id,
    "gen_ai.tool.type": "function",
    "gen_ai.conversation.id": turn.session.id,
    "gimbal.tool.kind": kind,
  };
}

/** `named` holds the facts that may be sent only with names. */
export function decisionAttributes({ feature, facts }: Decision): { plain: Attributes; named: Record<string, string> } {
  const plain: Attributes = { "gimbal.feature": feature };
  const named: Record<string, string> = {};
  for (const [key, value] of Object.entries(facts)) {
    const isPlain = typeof value !== "string" || PLAIN_FACTS.has(key) || (MODEL_FACTS.has(key) && value.includes("/"));
    if (isPlain) plain[`gimbal.decision.${key}`] = value;
    else named[`gimbal.decision.${key}`] = value;
  }
  return { plain, named };
}
