import { fieldsOf, isRecord, type ModelDefinition, type Price, printable } from "@opencode-gimbal/core";
import { groupBy } from "@opencode-gimbal/files";
import { arePerMillion, listedPrice, litellmPrice, positive, type Row } from "./prices";

export interface DiscoveredModel extends ModelDefinition {
  /** What a gateway may send this model's requests to, by the id that its replies name. */
  deployments?: { id: string; price: Price | undefined }[];
}

const MOST_MODELS = 2000;
const NOT_FOR_CHAT = /embed|rerank|whisper|moderation|dall-e|(^|[-_/])(tts|stt)([-_]|$)/i;
/** What OpenCode asks for when a server names no limit. */
const USUAL_OUTPUT_TOKENS = 8192;

/** LiteLLM's `/model_group/info`, with the cache and long-context prices that only `/model/info` has. */
export function fromLitellm(groups: unknown, deployments: unknown): DiscoveredModel[] {
  const details = groupBy(rowsOf(deployments), ({ model_name }) => model_name);
  return distinct(
    rowsOf(groups).flatMap((row) => {
      const { model_group: id, mode, input_cost_per_token, output_cost_per_token } = row;
      if (!isChatName(id) || (typeof mode === "string" && mode !== "chat" && mode !== "responses")) return [];
      const infos = details.get(id)?.map(({ model_info }) => fieldsOf(model_info)) ?? [];
      const price = litellmPrice({ ...infos.at(-1), input_cost_per_token, output_cost_per_token });
      return {
        id,
        name: id,
        price,
        ...limits(row.max_input_tokens, row.max_output_tokens),
        // A group says false when nobody has said anything, so only a deployment's own false counts.
        tools:
          row.supports_function_calling === true || !infos.some((info) => info.supports_function_calling === false),
        images: row.supports_vision === true,
        reasoning: row.supports_reasoning === true,
        deployments: infos.flatMap((info) =>
          typeof info.id === "string" ? [{ id: info.id, price: litellmPrice(info) ?? price }] : [],
        ),
      };
    }),
  );
}

/** `/models`, which promises only ids. The rest is what OpenRouter, vLLM, Groq, llama.cpp and others add. */
export function fromOpenAi(listing: unknown): DiscoveredModel[] {
  const lists = (list: unknown, item: string) => Array.isArray(list) && list.includes(item);
  const rows = rowsOf(listing);
  const perMillion = arePerMillion(rows.map(({ pricing }) => fieldsOf(pricing)));
  return distinct(
    rows.flatMap((row) => {
      const { id, name, supported_parameters: parameters } = row;
      if (!isChatName(id)) return [];
      return {
        id,
        name: typeof name === "string" ? printable(name).slice(0, 200) : id,
        price: listedPrice(fieldsOf(row.pricing), perMillion),
        ...limits(
          // llama.cpp's `n_ctx` is the window that it serves, which is often far below `n_ctx_train`.
          fieldsOf(row.meta).n_ctx ??
            row.context_length ??
            row.max_model_len ??
            row.context_window ??
            row.max_context_length,
          fieldsOf(row.top_provider).max_completion_tokens ?? row.max_completion_tokens,
        ),
        tools: !Array.isArray(parameters) || lists(parameters, "tools"),
        images: lists(fieldsOf(row.architecture).input_modalities, "image"),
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

function distinct(models: DiscoveredModel[]): DiscoveredModel[] {
  return [...new Map(models.map((model) => [model.id, model])).values()];
}

function limits(context: unknown, output: unknown): Pick<ModelDefinition, "contextTokens" | "outputTokens"> {
  const contextTokens = Math.floor(positive(context));
  const usual = contextTokens > 0 ? Math.min(USUAL_OUTPUT_TOKENS, Math.ceil(contextTokens / 4)) : USUAL_OUTPUT_TOKENS;
  return { contextTokens, outputTokens: Math.floor(positive(output)) || usual };
}
