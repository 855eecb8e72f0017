import {
  type Connection,
  type HostCost,
  isRecord,
  isUnsuited,
  type ModelInfo,
  priceOf,
  VIRTUAL_PROVIDER,
} from "@opencode-gimbal/core";
import type { PublicPrices } from "../runtime/catalog-prices";
import type { Catalog } from "../runtime/line";
import { timeLimitsIn } from "../runtime/stream-rules";
import { type Context, type Registrations, toChoice } from "./context";

const USUAL_SILENCE_MS = 900_000;

type Model = Awaited<ReturnType<Context["model"]["list"]>>["data"][number];

/** Follows the public catalog, as it is before any config is laid over it. */
export function followPublicPrices(context: Context, registrations: Registrations): () => PublicPrices {
  let providers: (readonly [string, ReadonlyMap<string, { cost: readonly HostCost[] }>])[] = [];
  registrations.add(
    context.provider.transform((editor) => {
      providers = editor.list().map(({ provider, models }) => [provider.id, models]);
    }),
  );
  return () =>
    new Map(
      providers.flatMap(([id, models]) =>
        [...models].map(([name, { cost }]) => [`${id}/${name}`, priceOf(cost, true)] as const),
      ),
    );
}

export async function loadCatalog(context: Context): Promise<Catalog> {
  const [listed, preferred, agents, providers] = await Promise.all([
    context.model.list(),
    context.model.default(),
    context.agent.list(),
    context.provider.list(),
  ]);
  const models = listed.data.filter(({ providerID, enabled }) => enabled && providerID !== VIRTUAL_PROVIDER);
  const samples = new Map(models.map((model) => [model.providerID, model]));
  const connections = await Promise.all(
    [...samples].map(async ([provider, model]) => {
      const active = await context.integration.connection.active(provider).catch(() => undefined);
      // A key from the environment has no id, and may differ between processes.
      const login = active?.type === "env" ? process.env[active.name] : active?.id;
      return [provider, { ...connectionOf(provider, model), login }] as const;
    }),
  );
  return {
    models: models.map(toModel),
    connections: new Map(connections),
    defaultModel: preferred.data ? toChoice(preferred.data).model : undefined,
    streamRules(wanted) {
      const model = models.find(({ providerID, id }) => `${providerID}/${id}` === wanted);
      const finishOptional = model?.compatibility?.requireFinishReason === false;
      const settings = { ...providers.data.find(({ id }) => id === model?.providerID)?.settings, ...model?.settings };
      return { ...timeLimitsIn(settings, USUAL_SILENCE_MS), finishOptional };
    },
    agentModels: new Map(agents.data.flatMap(({ id, model }) => (model ? [[id, toChoice(model)]] : []))),
  };
}

export function connectionOf(
  provider: string,
  source: { settings?: unknown; headers?: Record<string, string> },
): Connection {
  const { baseURL, apiKey } = isRecord(source.settings) ? source.settings : {};
  const text = (value: unknown) => (typeof value === "string" && value !== "" ? value : undefined);
  return { provider, baseUrl: text(baseURL), apiKey: text(apiKey), headers: source.headers };
}

function toModel({ providerID, id: name, cost, limit, capabilities, variants, time, ...model }: Model): ModelInfo {
  const id = `${providerID}/${name}`;
  return {
    id,
    provider: providerID,
    name: model.name,
    // A model that nobody has priced has an empty list.
    price: priceOf(cost, true),
    contextTokens: limit.input || limit.context,
    tools: capabilities.tools,
    images: capabilities.input.includes("image"),
    reasoning: variants.length > 0,
    variants: variants.map((variant) => variant.id),
    releasedAtMs: time.released || undefined,
    family: model.family,
    unsuited: isUnsuited(model.status, capabilities.output),
  };
}
