import { fieldsOf } from "@opencode-gimbal/core";
import { addText, beginToolCall, type Endings, endWith, type Progress } from "./progress";
import { count, dropFrom, events, type Json, objects, type Protocol } from "./protocol";

const ENDINGS: Endings = {
  stop: /^(end_turn|stop_sequence|tool_use|pause_turn|compaction)$/,
  length: /^(max_tokens|model_context_window_exceeded)$/,
  refusal: /^(refusal|sensitive)$/,
  failed: /error$/,
};

const closing = events({ type: "message_stop" });
const opening = events({
  type: "message_start",
  message: {
    id: "msg_gimbal",
    type: "message",
    role: "assistant",
    content: [],
    usage: { input_tokens: 0, output_tokens: 0 },
  },
});
const stop = (reason: string) =>
  events({ type: "message_delta", delta: { stop_reason: reason, stop_sequence: null }, usage: { output_tokens: 0 } }) +
  closing;
const ending: Protocol["ending"] = ({ openBlock }) =>
  (openBlock === undefined ? "" : events({ type: "content_block_stop", index: openBlock })) + stop("end_turn");

const speaks = ({ type }: Json) => /^(message|content_block)_(start|delta|stop)$/.test(String(type));
const isThinking = ({ type }: Json) => type === "thinking" || type === "redacted_thinking";

export const anthropic: Protocol = {
  path: /(\/messages\/?|\/anthropic\/models\/[^/]+:streamRawPredict)$/,
  speaks,
  isStray: (event) => !speaks(event) && event.type !== "ping",
  read(event, progress) {
    const delta = fieldsOf(event.delta);
    switch (event.type) {
      case "message_start": {
        const message = fieldsOf(event.message);
        // Some proxies retry behind the client's back, and splice a second reply into the first.
        if (progress.started && message.id !== progress.replyId) return "failed";
        progress.replyId = message.id;
        progress.countedAhead = true;
        readUsage(fieldsOf(message.usage), progress);
        // A tool call that the provider's own code makes comes whole, in the first event.
        if (objects(message.content).some(({ type }) => type === "tool_use"))
          progress.hasContent = progress.calledTools = true;
        return endWith(progress, message.stop_reason, ENDINGS);
      }
      case "content_block_start":
        return startBlock(fieldsOf(event.content_block), count(event.index), progress);
      case "content_block_delta":
        if (delta.type === "compaction_delta" || delta.text === undefined) return "output";
        return addText(progress, delta.text);
      case "content_block_stop":
        progress.openBlock = undefined;
        progress.inToolCall = false;
        return undefined;
      case "message_delta":
        progress.countedAhead = false;
        readUsage(fieldsOf(event.usage), progress);
        return endWith(progress, delta.stop_reason, ENDINGS);
      case "message_stop":
        progress.closed = true;
    }
    return undefined;
  },
  ending,
  closing,
  reply: (text) =>
    opening +
    events(
      { type: "content_block_start", index: 0, content_block: { type: "text", text: "" } },
      { type: "content_block_delta", index: 0, delta: { type: "text_delta", text } },
    ) +
    ending({ openBlock: 0 }),
  blank: opening + stop("moved"),
  /** Anthropic refuses a message that is empty or ends in thinking, which is what a break during thinking leaves. */
  fitHistory(request) {
    const earlier = objects(request.messages).slice(0, -1);
    const trimmed = earlier.filter((message) =>
      dropFrom(message, "content", (_block, index, all) => all.slice(index).every(isThinking)),
    );
    const isEmpty = ({ role, content }: Json) => role === "assistant" && Object(content).length === 0;
    const dropped = dropFrom(request, "messages", (message, index) => index < earlier.length && isEmpty(message));
    return dropped || trimmed.length > 0;
  },
};

function startBlock(block: Json, index: number, progress: Progress): "output" | undefined {
  if (block.type === "tool_use") return beginToolCall(progress);
  if (block.type === "text" || isThinking(block)) progress.openBlock = index;
  else progress.hasContent = true;
  // A tool that the provider runs itself streams its arguments too.
  progress.inToolCall = String(block.type).endsWith("_tool_use");
  return block.type === "text" ? addText(progress, block.text) : "output";
}

/** Counts are cumulative, and a later event may leave some out. */
function readUsage(usage: Json, progress: Progress): void {
  // An advisor is another model with its own price, and a pass that was handed to a fallback model is not billed.
  const listed = objects(usage.iterations);
  const own = listed.filter(({ type }) => type === "message" || type === "compaction");
  const passes = own.length > 0 && !listed.some(({ type }) => type === "fallback_message") ? own : [usage];
  const sum = (read: (pass: Json) => unknown) => passes.reduce((total, pass) => total + count(read(pass)), 0);

  const before = progress.tokens;
  const input = sum((pass) => pass.input_tokens);
  const cacheRead = sum((pass) => pass.cache_read_input_tokens);
  const cacheWrite = sum((pass) => pass.cache_creation_input_tokens);
  const completion = sum((pass) => pass.output_tokens) || before.output + before.reasoning;
  const reasoning = Math.min(
    completion,
    sum((pass) => fieldsOf(pass.output_tokens_details).thinking_tokens),
  );
  // Zero is a real count beside a cached prompt. Alone, it is a gateway's way to leave the count out.
  const allCached = usage.input_tokens === 0 && cacheRead + cacheWrite > 0;
  progress.tokens = {
    input: allCached ? input : input || before.input,
    output: completion - reasoning,
    reasoning,
    cacheRead: cacheRead || before.cacheRead,
    cacheWrite: cacheWrite || before.cacheWrite,
  };
  progress.usageReported = Object.values(progress.tokens).some(Boolean);
  progress.hourCacheWriteTokens =
    sum((pass) => fieldsOf(pass.cache_creation).ephemeral_1h_input_tokens) || progress.hourCacheWriteTokens;

  const last = passes.length > 1 ? passes.at(-1) : undefined;
  if (!last) return;
  const counts = [
    last.input_tokens,
    last.cache_read_input_tokens,
    last.cache_creation_input_tokens,
    last.output_tokens,
  ];
  progress.contextTokens = counts.map(count).reduce((total, each) => total + each);
}
