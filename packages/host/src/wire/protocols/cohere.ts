import { fieldsOf } from "@opencode-gimbal/core";
import { addText, beginToolCall, type Endings, endWith } from "./progress";
import { count, events, type Protocol } from "./protocol";
import { noteTotals } from "./usage";

const ENDINGS: Endings = {
  stop: /^(COMPLETE|STOP_SEQUENCE|TOOL_CALL)$/,
  length: /^MAX_TOKENS$/,
  refusal: /^ERROR_TOXIC$/,
  failed: /^(ERROR|TIMEOUT)$/,
};

const opening = events({ type: "message-start", id: "gimbal", delta: { message: { role: "assistant" } } });
const none = { input_tokens: 0, output_tokens: 0 };
const stop = (reason: string) =>
  events({ type: "message-end", delta: { finish_reason: reason, usage: { tokens: none, billed_units: none } } });
const ending: Protocol["ending"] = ({ openBlock }) =>
  (openBlock === undefined ? "" : events({ type: "content-end", index: openBlock })) + stop("COMPLETE");

export const cohere: Protocol = {
  path: /\/v2\/chat\/?$/,
  speaks: ({ type }) => /^(message|content|tool-call|tool-plan)-(start|delta|end)$/.test(String(type)),
  read(event, progress) {
    const delta = fieldsOf(event.delta);
    const content = fieldsOf(fieldsOf(delta.message).content);
    switch (event.type) {
      case "content-start":
        progress.openBlock = count(event.index);
        return addText(progress, content.text);
      case "content-delta":
        return content.thinking ? "output" : addText(progress, content.text);
      case "content-end":
        progress.openBlock = undefined;
        return undefined;
      case "tool-plan-delta":
        return "output";
      case "tool-call-start":
      case "tool-call-delta":
        return beginToolCall(progress);
      case "tool-call-end":
        progress.inToolCall = false;
        return undefined;
      case "message-end": {
        const usage = fieldsOf(delta.usage);
        const tokens = fieldsOf(usage.tokens);
        noteTotals(progress, {
          prompt: count(tokens.input_tokens),
          completion: count(tokens.output_tokens),
          reasoning: count(tokens.reasoning_tokens),
          cacheRead: count(usage.cached_tokens),
        });
        progress.closed = true;
        return endWith(progress, delta.finish_reason, ENDINGS);
      }
    }
    return undefined;
  },
  ending,
  reply: (text) =>
    opening +
    events(
      { type: "content-start", index: 0, delta: { message: { content: { type: "text", text: "" } } } },
      { type: "content-delta", index: 0, delta: { message: { content: { text } } } },
    ) +
    ending({ openBlock: 0 }),
  blank: opening + stop("MOVED"),
};
