import { addText, count, events, type Json, object, type Progress, type Protocol } from "./protocol";

const USAGE_FIELDS = {
  input: "input_tokens",
  output: "output_tokens",
  cacheRead: "cache_read_input_tokens",
  cacheWrite: "cache_creation_input_tokens",
} as const;

const ending = ({ openBlock }: Pick<Progress, "openBlock">) =>
  events(
    ...(openBlock === undefined ? [] : [{ type: "content_block_stop", index: openBlock }]),
    { type: "message_delta", delta: { stop_reason: "end_turn", stop_sequence: null }, usage: { output_tokens: 0 } },
    { type: "message_stop" },
  );

export const anthropic: Protocol = {
  path: /(\/messages\/?|:streamRawPredict)$/,
  read(event, progress) {
    const block = object(event.content_block);
    switch (event.type) {
      case "error":
        return "failed";
      case "message_start":
        readUsage(object(object(event.message).usage), progress);
        break;
      case "content_block_start":
        progress.calledTools ||= block.type === "tool_use";
        progress.started ||= block.type !== "text";
        progress.openBlock = block.type === "text" ? count(event.index) : undefined;
        break;
      case "content_block_delta":
        addText(progress, object(event.delta).text);
        break;
      case "content_block_stop":
        progress.openBlock = undefined;
        break;
      case "message_delta":
        readUsage(object(event.usage), progress);
        progress.finished ||= Boolean(object(event.delta).stop_reason);
        break;
      case "message_stop":
        progress.finished = progress.closed = true;
    }
    return undefined;
  },
  ending,
  reply: (text) =>
    events(
      {
        type: "message_start",
        message: {
          id: "msg_gimbal",
          type: "message",
          role: "assistant",
          content: [],
          usage: { input_tokens: 0, output_tokens: 0 },
        },
      },
      { type: "content_block_start", index: 0, content_block: { type: "text", text: "" } },
      { type: "content_block_delta", index: 0, delta: { type: "text_delta", text } },
    ) + ending({ openBlock: 0 }),
};

/** Counts are cumulative, and a later event may leave some out. */
function readUsage(usage: Json, progress: Progress): void {
  for (const [name, field] of Object.entries(USAGE_FIELDS)) {
    if (count(usage[field]) > 0) progress.tokens = { ...progress.tokens, [name]: count(usage[field]) };
  }
}
