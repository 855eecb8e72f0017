import { fieldsOf } from "@opencode-gimbal/core";
import { addText, beginToolCall, type Endings, endWith } from "./progress";
import { count, events, type Protocol } from "./protocol";
import { noteTotals } from "./usage";

const ENDINGS: Endings = {
  stop: /^(stop|tool-calls)$/,
  length: /^length$/,
  refusal: /^content-filter$/,
  failed: /^error$/,
};

const stop = (unified: string) =>
  events({
    type: "finish",
    finishReason: { unified },
    usage: { inputTokens: { total: 0 }, outputTokens: { total: 0 } },
  });

/** Vercel's AI Gateway streams the AI SDK's own parts. */
export const vercelGateway: Protocol = {
  path: /\/language-model\/?$/,
  speaks: ({ type }) => /^(stream-start|response-metadata|(text|reasoning|tool-input)-start)$/.test(String(type)),
  read(event, progress) {
    switch (event.type) {
      case "text-delta":
        return addText(progress, event.delta);
      case "reasoning-delta":
        return "output";
      case "tool-input-start":
      case "tool-input-delta":
        progress.inToolCall = true;
        return "output";
      case "tool-call":
        if (event.providerExecuted) progress.hasContent = true;
        else beginToolCall(progress);
        progress.inToolCall = false;
        return "output";
      case "file":
        progress.hasContent = true;
        return "output";
      case "finish": {
        const input = fieldsOf(fieldsOf(event.usage).inputTokens);
        const output = fieldsOf(fieldsOf(event.usage).outputTokens);
        noteTotals(progress, {
          prompt: count(input.total),
          completion: count(output.total),
          reasoning: count(output.reasoning),
          cacheRead: count(input.cacheRead),
          cacheWrite: count(input.cacheWrite),
        });
        progress.closed = true;
        return endWith(progress, fieldsOf(event.finishReason).unified ?? event.finishReason, ENDINGS);
      }
    }
    return undefined;
  },
  ending: () => stop("stop"),
  reply: (delta) =>
    events(
      { type: "text-start", id: "gimbal" },
      { type: "text-delta", id: "gimbal", delta },
      { type: "text-end", id: "gimbal" },
    ) + stop("stop"),
  blank: stop("other"),
};
