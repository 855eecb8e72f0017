import { addText, count, events, object, objects, type Protocol, splitTotals } from "./protocol";

const reply = (text: string) =>
  events({ candidates: [{ index: 0, content: { role: "model", parts: [{ text }] }, finishReason: "STOP" }] });

export const gemini: Protocol = {
  path: /\/models\/[^/]+:streamGenerateContent$/,
  read(event, progress) {
    if (event.error) return "failed";
    const [candidate = {}] = objects(event.candidates);
    for (const part of objects(object(candidate.content).parts)) {
      progress.started = true;
      progress.calledTools ||= part.functionCall !== undefined;
      if (!part.thought) addText(progress, part.text);
    }
    progress.finished ||= Boolean(candidate.finishReason ?? object(event.promptFeedback).blockReason);

    const usage = object(event.usageMetadata);
    if (usage.promptTokenCount === undefined) return undefined;
    const reasoning = count(usage.thoughtsTokenCount);
    progress.tokens = splitTotals({
      prompt: count(usage.promptTokenCount),
      completion: count(usage.candidatesTokenCount) + reasoning,
      reasoning,
      cacheRead: count(usage.cachedContentTokenCount),
      cacheWrite: 0,
    });
    return undefined;
  },
  ending: () => reply(""),
  reply,
};
