import { addText, count, events, object, type Protocol, splitTotals } from "./protocol";

const response = { id: "resp_gimbal", created_at: 0, model: "gimbal", output: [] };
const completed = {
  type: "response.completed",
  response: { ...response, status: "completed", usage: { input_tokens: 0, output_tokens: 0, total_tokens: 0 } },
};

export const openaiResponses: Protocol = {
  path: /\/responses\/?$/,
  read(event, progress) {
    switch (event.type) {
      case "error":
      case "response.failed":
        return "failed";
      case "response.output_item.added":
        progress.started = true;
        progress.calledTools ||= /^(function|custom_tool)_call$/.test(String(object(event.item).type));
        break;
      case "response.output_text.delta":
        addText(progress, event.delta);
        break;
      case "response.completed":
      case "response.incomplete": {
        const usage = object(object(event.response).usage);
        const cache = object(usage.input_tokens_details);
        progress.finished = progress.closed = true;
        progress.tokens = splitTotals({
          prompt: count(usage.input_tokens),
          completion: count(usage.output_tokens),
          reasoning: count(object(usage.output_tokens_details).reasoning_tokens),
          cacheRead: count(cache.cached_tokens),
          cacheWrite: count(cache.cache_write_tokens),
        });
      }
    }
    return undefined;
  },
  ending: () => events(completed),
  reply(text) {
    const item = { id: "msg_gimbal", type: "message", role: "assistant" };
    const content = [{ type: "output_text", text, annotations: [] }];
    return events(
      { type: "response.created", response: { ...response, status: "in_progress" } },
      { type: "response.output_item.added", output_index: 0, item: { ...item, content: [] } },
      { type: "response.output_text.delta", item_id: item.id, output_index: 0, content_index: 0, delta: text },
      { type: "response.output_item.done", output_index: 0, item: { ...item, status: "completed", content } },
      completed,
    );
  },
};
