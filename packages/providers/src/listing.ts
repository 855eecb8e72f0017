import { isRecord, type ModelDefinition, type Price, printable } from "@opencode-gimbal/core";

type Row = Record<string, unknown>;

const MOST_MODELS = 2000;
const NOT_FOR_CHAT = /embed|rerank|whisper|moderation|dall-e|(^|[-_/])(tts|stt)([-_]|$)/i;
/** What OpenCode asks for when a server names no limit. */
const USUAL_OUTPUT_TOKENS = 8192;

/** LiteLLM's `/model_group/info`, with the cache prices that only `/model/info` has. */
export function fromLitellm(groups: unknown, deployments: unknown): ModelDefinition[] {
  const details = new Map(
    rowsOf(deployments).map(({ model_name, model_info }) => [model_name, isRecord(model_info) ? model_info : {}]),
  );
  return distinct(
    rowsOf(groups).flatMap((row) => {
      const { model_group: id, mode } = row;
      if (!isChatName(id) || (typeof mode === "string" && mode !== "chat" && mode !== "responses")) return [];
      const { cache_read_input_token_cost, cache_creation_input_token_cost } = details.get(id) ?? {};
      return {
        id,
        name: id,
        price: priceOf(
          row.input_cost_per_token,
          row.output_cost_per_token,
          cache_read_input_token_cost,
          cache_creation_input_token_cost,
        ),
        ...limits(row.max_input_tokens, row.max_output_tokens),
        // LiteLLM says false when it merely does not know the model, and then it knows no window either.
        tools: row.supports_function_calling === true || !positive(row.max_input_tokens),
        images: row.supports_vision === true,
        reasoning: row.supports_reasoning === true,
      };
    }),
  );
}

/** `/models`, which promises only ids. The rest is what OpenRouter, vLLM, Groq and others add. */
export function fromOpenAi(listing: unknown): ModelDefinition[] {
  const part = (value: unknown): Row => (isRecord(value) ? value : {});
  const lists = (list: unknown, item: string) => Array.isArray(list) && list.includes(item);
  return distinct(
    rowsOf(listing).flatMap((row) => {
      const { id, name, supported_parameters: parameters } = row;
      if (!isChatName(id)) return [];
      const { prompt, completion, input_cache_read, input_cache_write } = part(row.pricing);
      return {
        id,
        name: typeof name === "string" ? printable(name).slice(0, 200) : id,
        price: priceOf(prompt, completion, input_cache_read, input_cache_write),
        ...limits(
          row.context_length ?? row.max_model_len ?? row.context_window,
          part(row.top_provider).max_completion_tokens ?? row.max_completion_tokens,
        ),
        tools: !Array.isArray(parameters) || lists(parameters, "tools"),
        images: lists(part(row.architecture).input_modalities, "image"),
        reasoning: lists(parameters, "reasoning"),
      };
    }),
  );
}

/** Servers send the list bare, or under `data`. */
export function listIn(reply: unknown): unknown[] | undefined {
  const list = isRecord(reply) ? reply.data : reply;
  return Array.isArray(list) ? list : undefined;
}

function rowsOf(listing: unknown): Row[] {
  return listIn(listing)?.slice(0, MOST_MODELS).filter(isRecord) ?? [];
}

/** A name with a star is a route for other names, and cannot be called. */
function isChatName(id: unknown): id is string {
  return (
    typeof id === "string" &&
    /^[^\s*\p{Cc}][^*\p{Cc}]{0,199}$/u.test(id) &&
    !(id in Object.prototype) &&
    !NOT_FOR_CHAT.test(id)
  );
}

function distinct(models: ModelDefinition[]): ModelDefinition[] {
  return [...new Map(models.map((model) => [model.id, model])).values()];
}

function limits(context: unknown, output: unknown): Pick<ModelDefinition, "contextTokens" | "outputTokens"> {
  const contextTokens = Math.floor(positive(context));
  const usual = contextTokens > 0 ? Math.min(USUAL_OUTPUT_TOKENS, Math.ceil(contextTokens / 4)) : USUAL_OUTPUT_TOKENS;
  return { contextTokens, outputTokens: Math.floor(positive(output)) || usual };
}

/** From dollars a token. Servers write zero for a price that they do not know. */
function priceOf(...perToken: unknown[]): Price | undefined {
  const [input = 0, output = 0, cacheRead, cacheWrite] = perToken.map((value) =>
    Number((positive(value) * 1e6).toPrecision(10)),
  );
  return input > 0 || output > 0
    ? { input, output, cacheRead: cacheRead || input, cacheWrite: cacheWrite || input }
    : undefined;
}

function positive(value: unknown): number {
  const number = typeof value === "string" || typeof value === "number" ? Number(value) : 0;
  return number > 0 && number < 1e12 ? number : 0;
}
