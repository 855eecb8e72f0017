import { setTimeout as sleep } from "node:timers/promises";
import { type Connection, type Host, type ModelId, messageOf, type Price } from "@opencode-gimbal/core";
import { counted, digest } from "@opencode-gimbal/files";
import { type DiscoveredModel, fromLitellm, fromOpenAi, listIn } from "./listing";
import { Refused, requestJson } from "./request-json";
import type { Server } from "./schema";

const MIGRATIONS = [
  "CREATE TABLE discovered_models (server TEXT PRIMARY KEY, fetched_ms INTEGER NOT NULL, models TEXT NOT NULL)",
];
const FETCH_LIMIT_MS = 10_000;
const CLOSE_LIMIT_MS = 1000;
const BUSY = [408, 429];

/** Answers from the store at once, and refreshes it in the background for the next start. */
export class Discovery {
  readonly #refreshing = new Map<string, Promise<void>>();
  readonly #deploymentPrices = new Map<ModelId, Price | undefined>();
  readonly #closing = new AbortController();

  constructor(
    private readonly host: Pick<Host, "store" | "decide">,
    private readonly maxAgeMs: number,
  ) {}

  modelsOf(connection: Connection, server: Server): DiscoveredModel[] {
    const { provider, baseUrl } = connection;
    if (!baseUrl || server.kind === "none") return [];
    const { store } = this.host;
    store.migrate("providers", MIGRATIONS);
    const apiKey = server.apiKey || connection.apiKey;
    const headers = { ...(apiKey && { authorization: `Bearer ${apiKey}` }), ...connection.headers, ...server.headers };
    // Each key may see other models.
    const id = digest(JSON.stringify([baseUrl, headers, server.kind]), 32);
    const query = "SELECT * FROM discovered_models WHERE server = ?";
    const cached = store.get<{ fetched_ms: number; models: string }>(query, id);

    const refresh = async () => {
      const signal = AbortSignal.any([this.#closing.signal, AbortSignal.timeout(FETCH_LIMIT_MS)]);
      try {
        const models = await fetchModels(baseUrl, server.kind, { headers, signal });
        const json = JSON.stringify(models);
        store.run("INSERT OR REPLACE INTO discovered_models VALUES (?, ?, ?)", id, Date.now(), json);
        this.#notePrices(provider, models);
        const them = models.length === 1 ? "it" : "them";
        const summary = `${provider} now offers ${counted(models.length, "model")}. Restart OpenCode to see ${them}.`;
        if (json !== cached?.models) this.host.decide({ kind: "discovered", summary, notice: "info" });
      } catch (error) {
        if (this.#closing.signal.aborted) return;
        const outcome = cached ? "The last list is used." : `Check provider.${provider}.options in OpenCode's config.`;
        const summary = `${provider} did not list its models: ${messageOf(error)}. ${outcome}`;
        this.host.decide({ kind: "discovery-failed", summary, notice: "warning" });
      }
    };
    const stale = !cached || Math.abs(Date.now() - cached.fetched_ms) >= this.maxAgeMs;
    if (stale && !this.#refreshing.has(id)) this.#refreshing.set(id, refresh());
    const known: DiscoveredModel[] = JSON.parse(cached?.models ?? "[]");
    this.#notePrices(provider, known);
    return known;
  }

  /** The price of `provider/<deployment id>`, which is how a gateway's reply names the model that really answered. */
  deploymentPrice(id: ModelId): Price | undefined {
    return this.#deploymentPrices.get(id);
  }

  #notePrices(provider: string, models: readonly DiscoveredModel[]): void {
    for (const { id, price } of models.flatMap(({ deployments = [] }) => deployments))
      this.#deploymentPrices.set(`${provider}/${id}`, price);
  }

  /** A short wait, or a brief `opencode run` could never fill the cache. */
  async close(): Promise<void> {
    await Promise.race([Promise.all(this.#refreshing.values()), sleep(CLOSE_LIMIT_MS, undefined, { ref: false })]);
    this.#closing.abort();
  }
}

async function fetchModels(baseUrl: string, kind: Server["kind"], init: RequestInit): Promise<DiscoveredModel[]> {
  const base = baseUrl.replace(/\/+$/, "");
  if (kind === "litellm") {
    // LiteLLM's own routes hang off the root. A key that may call only models is refused them.
    const root = base.replace(/\/v1$/, "");
    const [groups, deployments] = await Promise.allSettled(
      ["model_group", "model"].map((route) => requestJson(`${root}/${route}/info`, init)),
    );
    if (groups?.status === "fulfilled")
      return fromLitellm(requireList(groups.value), deployments?.status === "fulfilled" ? deployments.value : []);
    // A proxy in trouble must not replace a list that has prices with one that has none.
    if (!(groups?.reason instanceof Refused) || groups.reason.status >= 500 || BUSY.includes(groups.reason.status))
      throw groups?.reason;
  }
  return fromOpenAi(requireList(await requestJson(`${base}/models`, init)));
}

/** Some gateways send an error with status 200, which must not pass for a list of no models. */
function requireList(reply: unknown): unknown[] {
  const list = listIn(reply);
  if (!list) throw new Error("its reply is not a list of models");
  return list;
}
