import { fieldsOf } from "@opencode-gimbal/core";
import { addText, beginToolCall, type Endings, endWith, type Progress } from "./progress";
import { count, dropFrom, events, type Json, objects, type Protocol } from "./protocol";
import { noteTotals } from "./usage";

const ENDINGS: Endings = {
  stop: /^completed$/,
  length: /^(max_output_tokens|max_tokens|length)$/,
  refusal: /^content_filter$/,
  failed: /^failed$|error$/,
};
/** Calls that OpenCode runs. The provider runs the other kinds itself. */
const LOCAL_CALL = /^(function|custom_tool|apply_patch|local_shell)_call$/;

// xAI's reader requires `object`, and a status on each item.
const response = { id: "resp_gimbal", object: "response", created_at: 0, model: "gimbal", output: [] };
const usage = { input_tokens: 0, output_tokens: 0, total_tokens: 0 };
const created = { type: "response.created", response: { ...response, status: "in_progress" } };
const completed = { type: "response.completed", response: { ...response, status: "completed", usage } };

export const openaiResponses: Protocol = {
  path: /\/responses\/?$/,
  speaks: ({ type }) => String(type).startsWith("response."),
  read(event, progress) {
    const item = fieldsOf(event.item);
    switch (event.type) {
      case "response.created":
      case "response.queued":
      case "response.in_progress":
        return undefined;
      case "response.output_item.added":
        if (item.type === "message") return undefined;
        progress.hasContent ||= item.type !== "reasoning";
        return LOCAL_CALL.test(String(item.type)) ? beginToolCall(progress) : "output";
      case "response.output_item.done":
        return finishItem(item, progress);
      case "response.output_text.delta":
      case "response.refusal.delta":
        return addText(progress, event.delta);
      case "response.completed":
      case "response.done":
      case "response.incomplete":
      case "response.failed":
        return finish(event.type, fieldsOf(event.response), progress);
    }
    return /^response\.(?!content_part|output_text)/.test(String(event.type)) ? "output" : undefined;
  },
  ending: () => events(completed),
  reply(text) {
    const item = { id: "msg_gimbal", type: "message", role: "assistant" };
    const content = [{ type: "output_text", text, annotations: [] }];
    return events(
      created,
      { type: "response.output_item.added", output_index: 0, item: { ...item, status: "in_progress", content: [] } },
      { type: "response.output_text.delta", item_id: item.id, output_index: 0, content_index: 0, delta: text },
      { type: "response.output_item.done", output_index: 0, item: { ...item, status: "completed", content } },
      completed,
    );
  },
  blank: events(created, {
    type: "response.incomplete",
    response: { ...response, status: "incomplete", incomplete_details: { reason: "moved" }, usage },
  }),
  /** OpenAI refuses reasoning "without its required following item", which is what a break during reasoning leaves. */
  fitHistory: (request) =>
    dropFrom(request, "input", ({ type }, index, all) => {
      if (type !== "reasoning") return false;
      let next = index + 1;
      while (all[next]?.type === "reasoning") next++;
      return next === all.length || /^(user|developer|system)$/.test(String(all[next]?.role));
    }),
  /** Reasoning is encrypted for one organisation, and an item with an id is refused without the reasoning before it. */
  dropBound(request) {
    const isBound = ({ type, id }: Json) =>
      type === "reasoning" || (type === "item_reference" && /^rs_/.test(String(id)));
    if (!dropFrom(request, "input", isBound)) return false;
    for (const item of objects(request.input))
      if (item.type === "function_call" || item.role === "assistant") delete item.id;
    return true;
  },
};

/** Some gateways send an item only once it is whole. */
function finishItem(item: Json, progress: Progress): "output" | undefined {
  if (LOCAL_CALL.test(String(item.type))) {
    beginToolCall(progress);
    progress.inToolCall = false;
  }
  if (item.type !== "message") return "output";
  if (progress.text !== "") return undefined;
  return objects(item.content)
    .map(({ text }) => addText(progress, text))
    .find(Boolean);
}

function finish(type: string, { usage: stated, incomplete_details, status }: Json, progress: Progress) {
  const totals = fieldsOf(stated);
  const cache = fieldsOf(totals.input_tokens_details);
  noteTotals(progress, {
    prompt: count(totals.input_tokens),
    completion: count(totals.output_tokens),
    reasoning: count(fieldsOf(totals.output_tokens_details).reasoning_tokens),
    cacheRead: count(cache.cached_tokens),
    cacheWrite: count(cache.cache_write_tokens),
  });
  if (type === "response.failed" || status === "failed") return "failed";
  progress.closed = true;
  const reason = fieldsOf(incomplete_details).reason ?? (type === "response.incomplete" ? "incomplete" : "completed");
  return endWith(progress, reason, ENDINGS);
}
