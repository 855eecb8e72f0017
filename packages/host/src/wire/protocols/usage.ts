import { fieldsOf, type Tokens } from "@opencode-gimbal/core";
import type { Progress } from "./progress";
import type { Json } from "./protocol";

const COPILOT_UNITS_PER_USD = 1e11;
const XAI_TICKS_PER_USD = 1e10;
const OUTPUT_KEYS = /^(?:text|content|delta|arguments|partial_json|thinking|reasoning_content|reasoning)$/;
const TOOL_INPUT_KEYS = /^(?:arguments|partial_json|args)$/;
const DEEPEST_OUTPUT = 8;

/** `prompt` includes the cache, and `completion` includes reasoning. */
type Totals = { prompt: number; completion: number } & Partial<Omit<Tokens, "input" | "output">>;

/** Notes totals as classes that do not overlap. All zeros say nothing: some servers end with such a chunk. */
export function noteTotals(progress: Progress, totals: Totals): void {
  const { prompt, completion, reasoning = 0, cacheRead = 0, cacheWrite = 0 } = totals;
  const input = Math.max(0, prompt - cacheRead - cacheWrite);
  const tokens = { input, output: Math.max(0, completion - reasoning), reasoning, cacheRead, cacheWrite };
  if (!Object.values(tokens).some(Boolean)) return;
  progress.tokens = tokens;
  progress.usageReported = true;
}

/** Notes a cost that an event states. Gateways use the same fields whatever protocol they serve. */
export function noteStatedCost(progress: Progress, event: Json): void {
  const response = fieldsOf(event.response);
  const usage = fieldsOf(event.usage ?? response.usage ?? event.usageMetadata);
  progress.hasUsageField ||= Object.keys(usage).length > 0;
  // With the user's own key, OpenRouter's `cost` is only its fee.
  const upstream = usage.is_byok === true ? amount(fieldsOf(usage.cost_details).upstream_inference_cost) : 0;
  const stated =
    amount(usage.cost) + upstream ||
    amount(fieldsOf(usage.cost).total_cost) ||
    amount(usage.estimated_cost) ||
    amount(usage.cost_in_usd_ticks) / XAI_TICKS_PER_USD ||
    amount(fieldsOf(event.copilot_usage ?? response.copilot_usage).total_nano_aiu) / COPILOT_UNITS_PER_USD ||
    amount(fieldsOf(fieldsOf(event.providerMetadata).gateway).cost);
  if (stated > 0) progress.statedCostUsd = stated;
}

/** Notes what a gateway's headers say. A cost in the body comes later, and replaces this one. */
export function noteHeaders(progress: Progress, headers: Headers): void {
  const stated = amount(headers.get("x-litellm-response-cost"));
  if (stated > 0) progress.statedCostUsd = stated;
  progress.answeredBy = headers.get("x-litellm-model-id")?.slice(0, 200) || undefined;
}

/** Each piece that the model wrote in one event, under the names that the protocols give it. */
export function outputIn(value: unknown, key = "", depth = 0): { text: string; isToolInput: boolean }[] {
  const isToolInput = TOOL_INPUT_KEYS.test(key);
  if (typeof value === "string") return OUTPUT_KEYS.test(key) ? [{ text: value, isToolInput }] : [];
  if (typeof value !== "object" || value === null || depth > DEEPEST_OUTPUT) return [];
  if (isToolInput) return [{ text: JSON.stringify(value), isToolInput }];
  return Object.entries(value).flatMap(([name, item]) => outputIn(item, name, depth + 1));
}

function amount(value: unknown): number {
  const number = typeof value === "number" || typeof value === "string" ? Number(value) : 0;
  return Number.isFinite(number) && number > 0 ? number : 0;
}
