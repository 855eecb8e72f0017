import { fieldsOf } from "@opencode-gimbal/core";
import { parseJson } from "@opencode-gimbal/files";
import { addText, beginToolCall, type Endings, endWith, type Progress } from "./progress";
import { count, dropFrom, events, firstCount, type Json, objects, type Protocol } from "./protocol";
import { needsSignatures, PLACEHOLDER_SIGNATURE } from "./thought-signature";
import { noteTotals } from "./usage";

const ENDINGS: Endings = {
  stop: /^(stop|end|tool_calls|function_call)$/,
  length: /^(length|model_length)$/,
  refusal: /content_filter|sensitive|safety|refusal|recitation|prohibited|guardrail/i,
  failed: /error$|^insufficient_system_resource$/,
};

const chunk = (choice: Json) =>
  events({ id: "gimbal", object: "chat.completion.chunk", choices: [{ index: 0, ...choice }] });
const stop = (reason: string) => `${chunk({ delta: {}, finish_reason: reason })}data: [DONE]\n\n`;
const isFilled = (value: unknown) => Object(value).length > 0;

export const openaiChat: Protocol = {
  path: /(\/chat\/completions\/?|:streamRawPredict)$/,
  speaks: (event) => Array.isArray(event.choices),
  isStray: (event) => typeof event.type === "string" && !("choices" in event || "usage" in event),
  read(event, progress) {
    const [choice] = objects(event.choices);
    const usage = fieldsOf(event.usage ?? choice?.usage ?? fieldsOf(event.x_groq).usage);
    readUsage(usage, progress);
    if (!choice) {
      progress.sawTotals ||= progress.hasContent && count(usage.completion_tokens) > 0;
      return undefined;
    }
    const output = readDelta(fieldsOf(choice.delta), progress);
    if (output) progress.sawTotals = false;
    if (choice.error) return "failed";
    return endWith(progress, choice.finish_reason, ENDINGS) ?? output;
  },
  ending: () => stop("stop"),
  reply: (text) => chunk({ delta: { role: "assistant", content: text } }) + stop("stop"),
  blank: stop("moved"),
  fitHistory(request, { hostname }) {
    // Mistral, Moonshot and others refuse a message with nothing in it, which is what a break during reasoning leaves.
    const dropped = dropFrom(
      request,
      "messages",
      ({ role, content, tool_calls, function_call }, index, all) =>
        role === "assistant" && index < all.length - 1 && !isFilled(content) && !isFilled(tool_calls) && !function_call,
    );
    if (!hostname.endsWith(".googleapis.com") || !needsSignatures(String(request.model))) return dropped;
    const unsigned = objects(request.messages)
      .flatMap(({ tool_calls }) => objects(tool_calls).slice(0, 1))
      .filter((call) => !call.extra_content);
    for (const call of unsigned) call.extra_content = { google: { thought_signature: PLACEHOLDER_SIGNATURE } };
    return dropped || unsigned.length > 0;
  },
  /** Gateways pass a vendor's encrypted reasoning on under these names. */
  dropBound: (request) =>
    objects(request.messages)
      .flatMap((message) => [
        "reasoning_opaque" in message && delete message.reasoning_opaque,
        dropFrom(message, "reasoning_details", ({ type }) => type === "reasoning.encrypted"),
      ])
      .includes(true),
};

function readDelta(delta: Json, progress: Progress): "output" | undefined {
  const { role: _role, content, refusal, ...rest } = delta;
  // Mistral sends a list of text and thinking parts.
  const parts = objects(content);
  const texts = [content, refusal, ...parts.map(({ text }) => text)].map((text) => addText(progress, text));
  if (isFilled(delta.tool_calls)) return readCalls(objects(delta.tool_calls), progress);
  progress.hasContent ||= isFilled(delta.images);
  // Vendors name their reasoning fields as they like, so anything else counts as output.
  return parts.length > 0 || Object.values(rest).some(isFilled) ? "output" : texts.find(Boolean);
}

/** No event ends a call here. It is whole once its arguments parse, which is also when OpenCode 1 runs it. */
function readCalls(calls: readonly Json[], progress: Progress): "output" {
  beginToolCall(progress);
  progress.openCalls ??= new Map();
  for (const { index, function: called } of calls) {
    const more = String(fieldsOf(called).arguments ?? "");
    const input = (progress.openCalls.get(index) ?? "") + more;
    if (more.trimEnd().endsWith("}") && parseJson(input)) progress.openCalls.delete(index);
    else progress.openCalls.set(index, input);
  }
  progress.inToolCall = progress.openCalls.size > 0;
  return "output";
}

function readUsage(usage: Json, progress: Progress): void {
  const cache = fieldsOf(usage.prompt_tokens_details ?? usage.prompt_token_details);
  const prompt = count(usage.prompt_tokens);
  noteTotals(progress, {
    prompt,
    // Some vendors leave reasoning out of the completion count, but not out of the total.
    completion: Math.max(count(usage.completion_tokens), count(usage.total_tokens) - prompt),
    reasoning: firstCount(fieldsOf(usage.completion_tokens_details).reasoning_tokens, usage.reasoning_tokens),
    cacheRead: firstCount(
      cache.cached_tokens,
      usage.prompt_cache_hit_tokens,
      usage.cached_tokens,
      usage.num_cached_tokens,
      usage.cache_read_input_tokens,
    ),
    cacheWrite: firstCount(
      cache.cache_write_tokens,
      cache.cache_creation_tokens,
      cache.cache_creation_input_tokens,
      usage.cache_creation_input_tokens,
      usage.cache_created_input_tokens,
    ),
  });
  const lifetimes = fieldsOf(cache.cache_creation_token_details ?? usage.cache_creation);
  progress.hourCacheWriteTokens = count(lifetimes.ephemeral_1h_input_tokens) || progress.hourCacheWriteTokens;
}
