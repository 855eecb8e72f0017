import { fieldsOf } from "@opencode-gimbal/core";
import { addText, beginToolCall, type Endings, endWith } from "./progress";
import { count, events, objects, type Protocol } from "./protocol";
import { noteTotals } from "./usage";

const ENDINGS: Endings = {
  stop: /^(completed|requires_action)$/,
  length: /^(incomplete|budget_exceeded)$/,
  refusal: /^blocked$/,
  failed: /^(failed|cancelled)$/,
};

const interaction = (status: string) => ({ id: "gimbal", object: "interaction", status });
const opening = events({ event_type: "interaction.created", interaction: interaction("in_progress") });
const stop = (status: string) => events({ event_type: "interaction.completed", interaction: interaction(status) });
const ending: Protocol["ending"] = ({ openBlock }) =>
  (openBlock === undefined ? "" : events({ event_type: "step.stop", index: openBlock })) + stop("completed");

export const geminiInteractions: Protocol = {
  path: /\/interactions\/?$/,
  speaks: ({ event_type }) => /^(interaction|step)\./.test(String(event_type)),
  read(event, progress) {
    const step = fieldsOf(event.step);
    const delta = fieldsOf(event.delta);
    switch (event.event_type) {
      case "step.start":
        if (step.type === "function_call") return beginToolCall(progress);
        progress.openBlock = count(event.index);
        if (step.type !== "model_output") return "output";
        return objects(step.content)
          .map(({ text }) => addText(progress, text))
          .find(Boolean);
      case "step.delta":
        progress.hasContent ||= delta.type === "image" || delta.type === "audio";
        return delta.type === "text" ? addText(progress, delta.text) : "output";
      case "step.stop":
        progress.openBlock = undefined;
        progress.inToolCall = false;
        return undefined;
      case "interaction.completed": {
        const { status, usage: stated } = fieldsOf(event.interaction);
        const usage = fieldsOf(stated);
        const reasoning = count(usage.total_thought_tokens);
        noteTotals(progress, {
          prompt: count(usage.total_input_tokens) + count(usage.total_tool_use_tokens),
          completion: count(usage.total_output_tokens) + reasoning,
          reasoning,
          cacheRead: count(usage.total_cached_tokens),
        });
        progress.closed = true;
        return endWith(progress, status, ENDINGS);
      }
    }
    return undefined;
  },
  ending,
  reply: (text) =>
    opening +
    events(
      { event_type: "step.start", index: 0, step: { type: "model_output" } },
      { event_type: "step.delta", index: 0, delta: { type: "text", text } },
    ) +
    ending({ openBlock: 0 }),
  blank: opening + stop("in_progress"),
};
