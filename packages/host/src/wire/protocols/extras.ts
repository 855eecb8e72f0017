import { fieldsOf } from "@opencode-gimbal/core";
import type { Extras } from "./progress";
import { count, type Json, objects } from "./protocol";

/** List prices for one search: Anthropic's and OpenAI's, and Google's for one query. */
const SEARCH_USD = 0.01;
const GOOGLE_SEARCH_USD = 0.014;

/** Notes what a reply states that is billed beside its tokens, or at another rate. */
export function noteExtras(extras: Extras, event: Json): void {
  const reply = fieldsOf(event.response ?? event.message ?? event);
  const usage = fieldsOf(reply.usage ?? event.usage ?? reply.usageMetadata);

  // Anthropic's `usage.service_tier` is left out: its priority tier is paid for ahead, at the usual rates.
  const stated = reply.service_tier ?? usage.serviceTier ?? usage.trafficType;
  if (typeof stated === "string")
    extras.tier = /priority|fast/i.test(stated) ? "priority" : /flex/i.test(stated) ? "flex" : undefined;
  if (usage.speed === "fast") extras.tier = "fast";
  if (usage.inference_geo === "us") extras.isUsOnly = true;

  const item = fieldsOf(event.item);
  const isSearch = item.type === "web_search_call" && (fieldsOf(item.action).type ?? "search") === "search";
  const queries = fieldsOf(objects(reply.candidates)[0]?.groundingMetadata).webSearchQueries;
  const totalUsd =
    count(fieldsOf(usage.server_tool_use).web_search_requests) * SEARCH_USD +
    count(Object(queries).length) * GOOGLE_SEARCH_USD;
  if (totalUsd > 0) extras.searchesUsd = totalUsd;
  else if (isSearch && event.type === "response.output_item.done")
    extras.searchesUsd = (extras.searchesUsd ?? 0) + SEARCH_USD;

  const advice = objects(usage.iterations).filter(({ type }) => type === "advisor_message");
  if (advice.length === 0) return;
  const sum = (key: string) => advice.reduce((total, pass) => total + count(pass[key]), 0);
  extras.advisor = String(advice[0]?.model);
  extras.advisorTokens = {
    input: sum("input_tokens"),
    output: sum("output_tokens"),
    reasoning: 0,
    cacheRead: sum("cache_read_input_tokens"),
    cacheWrite: sum("cache_creation_input_tokens"),
  };
}
