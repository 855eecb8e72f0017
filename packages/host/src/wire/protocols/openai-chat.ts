import { addText, count, events, type Json, object, objects, type Protocol, splitTotals } from "./protocol";

const chunk = (choice: Json) => ({ id: "gimbal", object: "chat.completion.chunk", choices: [{ index: 0, ...choice }] });
const ending = () => `${events(chunk({ delta: {}, finish_reason: "stop" }))}data: [DONE]\n\n`;

export const openaiChat: Protocol = {
  path: /\/chat\/completions\/?$/,
  read(event, progress) {
    const [choice = {}] = objects(event.choices);
    if (event.error || choice.error || choice.finish_reason === "error") return "failed";
    const delta = object(choice.delta);
    addText(progress, delta.content);
    progress.calledTools ||= objects(delta.tool_calls).length > 0;
    // Vendors name their reasoning fields as they like, so anything but the role counts.
    progress.started ||= Object.entries(delta).some(([key, value]) => key !== "role" && Object(value).length > 0);
    progress.finished ||= Boolean(choice.finish_reason);

    const usage = object(event.usage ?? choice.usage ?? object(event.x_groq).usage);
    if (usage.prompt_tokens === undefined) return undefined;
    const cache = object(usage.prompt_tokens_details);
    const prompt = count(usage.prompt_tokens);
    progress.tokens = splitTotals({
      prompt,
      // Some vendors leave reasoning out of the completion count, but not out of the total.
      completion: Math.max(count(usage.completion_tokens), count(usage.total_tokens) - prompt),
      reasoning: count(object(usage.completion_tokens_details).reasoning_tokens),
      cacheRead: count(cache.cached_tokens ?? usage.prompt_cache_hit_tokens ?? usage.cached_tokens),
      cacheWrite: count(cache.cache_write_tokens ?? cache.cache_creation_tokens ?? usage.cache_creation_input_tokens),
    });
    return undefined;
  },
  ending,
  reply: (text) => events(chunk({ delta: { role: "assistant", content: text } })) + ending(),
};
