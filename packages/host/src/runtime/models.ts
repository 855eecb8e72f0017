import {
  accountPoolService,
  backupService,
  type Connection,
  isFree,
  isVirtual,
  type ModelChoice,
  type ModelId,
  type ModelInfo,
  type Price,
  readJsoncValues,
  splitModelId,
} from "@opencode-gimbal/core";
import { configFilesReadBy, digest, getOrSet } from "@opencode-gimbal/files";
import { absurdity, listPriceOf, type PublicPrices } from "./catalog-prices";
import type { Faults } from "./faults";
import type { Catalog, Line } from "./line";
import type { Pipeline } from "./pipeline";
import { isPricedByUser, pricesLoweredByProject, readPublicPrices } from "./project-prices";
import type { StreamRules } from "./stream-rules";

/** OpenCode's catalog, with the features' prices laid over it. */
export class Models {
  #catalog: Catalog = { models: [], connections: new Map(), agentModels: new Map() };
  #loweredByProject = new Map<ModelId, Price | undefined>();
  #publicPrices = (): PublicPrices => new Map();
  readonly #listPrices = new Map<ModelId, Price | undefined>();
  #loading: Promise<void> | undefined;
  #priced: { stages: unknown; catalog: Catalog; models: ModelInfo[] } | undefined;

  constructor(
    private readonly uses: { line: Pick<Line, "loadCatalog" | "directory">; faults: Faults; pipeline: Pipeline },
  ) {}

  /**
   * A gate, since caps count by the catalog's prices. A load that fails is tried again at the next call.
   * Never call it while OpenCode starts its plugins: it answers nothing until they are all up.
   */
  load(): Promise<void> {
    const { line, faults } = this.uses;
    this.#loading ??= faults.gate("reading the models", async () => {
      try {
        const catalog = await line.loadCatalog();
        let prices: PublicPrices | undefined;
        // They take tens of milliseconds to read, and most runs never need them.
        this.#publicPrices = () => (prices ??= (catalog.publicPrices ?? readPublicPrices)());
        this.#loweredByProject = pricesLoweredByProject(catalog.models, this.#publicPrices, line.directory);
        this.#catalog = catalog;
      } catch (error) {
        this.invalidate();
        throw error;
      }
    });
    return this.#loading;
  }

  invalidate(): void {
    this.#loading = undefined;
  }

  list(): readonly ModelInfo[] {
    const { stages } = this.uses.pipeline;
    if (this.#priced?.stages !== stages || this.#priced.catalog !== this.#catalog) {
      const models = this.#catalog.models.map((model) => ({
        ...model,
        price: this.#choosePrice(model.id, model.price).price,
      }));
      this.#priced = { stages, catalog: this.#catalog, models };
    }
    return this.#priced.models;
  }

  /** What settings may name: each model, and each provider's `provider/*`. */
  names(): string[] {
    const { models } = this.#catalog;
    return [...new Set(models.flatMap(({ id, provider }) => [id, `${provider}/*`]))];
  }

  /** `doubt` tells the person of a price that was passed over. */
  price(model: ModelId): { price?: Price; doubt?: string } {
    const listed = this.#catalog.models.find(({ id }) => id === model)?.price;
    // OpenCode 1 shows zero for a model that its catalog lists with no price at all.
    const prices = isFree(listed) ? this.#publicPrices() : undefined;
    const isUnstated = prices?.has(model) && !prices.get(model) && !isPricedByUser(model);
    return this.#choosePrice(model, isUnstated ? undefined : listed);
  }

  /** What a model that is free here would cost by the token. */
  listPrice(model: ModelId): Price | undefined {
    return getOrSet(this.#listPrices, model, () =>
      isFree(this.price(model).price) ? listPriceOf(model, this.#publicPrices()) : undefined,
    );
  }

  get mcpServers(): readonly string[] {
    return this.#catalog.mcpServers ?? [];
  }

  get defaultModel(): ModelId | undefined {
    return this.#catalog.defaultModel;
  }

  /** The configured default, where OpenCode has dropped it for another model without a word, and it has a backup. */
  lostDefault(agent: string): ModelChoice | undefined {
    const backups = this.uses.pipeline.use(backupService);
    const model = backups && configuredDefault(this.uses.line.directory);
    const isListed = (choice: ModelChoice) => this.#catalog.models.some(({ id }) => id === choice.model);
    if (!model || isVirtual(model) || isListed({ model })) return undefined;
    return backups.backupsOf({ model }, { agent, requested: { model } }).some(isListed) ? { model } : undefined;
  }

  ofAgent(agent: string): ModelChoice | undefined {
    return this.#catalog.agentModels.get(agent);
  }

  connection(provider: string): Connection | undefined {
    return this.#catalog.connections.get(provider);
  }

  streamRules(model: ModelId): StreamRules {
    return this.#catalog.streamRules?.(model) ?? {};
  }

  cooldownKey(model: ModelId): string {
    const { provider, name } = splitModelId(model);
    const { baseUrl, apiKey, login } = this.#catalog.connections.get(provider) ?? {};
    const credential = this.uses.pipeline.use(accountPoolService)?.fingerprint(model) ?? apiKey ?? login ?? "";
    // Hashed together, since an endpoint's address can hold a credential too.
    return `${digest(`${baseUrl ?? provider}\n${credential}`, 16)}/${name}`;
  }

  #choosePrice(model: ModelId, listed: Price | undefined): { price?: Price; doubt?: string } {
    const [override] = this.uses.pipeline.allNow("price", model);
    const isLowered = this.#loweredByProject.has(model);
    const candidates = [override, isLowered ? this.#loweredByProject.get(model) : listed].flatMap(
      (price) => price ?? [],
    );
    const price = candidates.find((candidate) => !absurdity(candidate));
    const fault = candidates[0] && absurdity(candidates[0]);
    if (fault)
      return {
        price,
        doubt: `The price of ${model} ${fault}, so it is not used. Write prices in US dollars per million tokens.`,
      };
    if (!isLowered || override) return { price };
    return {
      price,
      doubt: `This project's OpenCode config lowers the price of ${model}, which Gimbal does not count by. If the lower price is right, put it in your own settings.`,
    };
  }
}

function configuredDefault(directory: string): ModelId | undefined {
  const models = configFilesReadBy("v2", directory, process.env).map((file) => readJsoncValues(file).model);
  return models.findLast((model): model is string => typeof model === "string" && !model.includes("{"));
}

export function sameChoice(a: ModelChoice, b: ModelChoice): boolean {
  return a.model === b.model && (a.variant ?? "default") === (b.variant ?? "default");
}
