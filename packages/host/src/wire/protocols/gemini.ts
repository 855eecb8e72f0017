import { fieldsOf } from "@opencode-gimbal/core";
import { addText, beginToolCall, type Endings, endWith, type Progress } from "./progress";
import { count, dropFrom, events, type Json, objects, type Protocol } from "./protocol";
import { needsSignatures, PLACEHOLDER_SIGNATURE } from "./thought-signature";
import { noteTotals } from "./usage";

const ENDINGS: Endings = {
  stop: /^(STOP|CONTINUATION)$/,
  length: /^MAX_TOKENS$/,
  refusal: /SAFETY|RECITATION|BLOCKLIST|PROHIBITED_CONTENT|SPII|MODEL_ARMOR|^LANGUAGE$/,
  failed: /^MALFORMED_|_TOOL_CALLS?$|^MISSING_THOUGHT_SIGNATURE$|^NO_IMAGE$|error$/,
};

const chunk = (parts: Json[], finishReason: string) =>
  events({ candidates: [{ index: 0, content: { role: "model", parts }, finishReason }] });

export const gemini: Protocol = {
  path: /:streamGenerateContent$/,
  speaks: (event) => "candidates" in event || "usageMetadata" in event || "promptFeedback" in event,
  read(event, progress) {
    const usage = fieldsOf(event.usageMetadata);
    const reasoning = count(usage.thoughtsTokenCount);
    noteTotals(progress, {
      prompt: count(usage.promptTokenCount) + count(usage.toolUsePromptTokenCount),
      completion: count(usage.candidatesTokenCount) + reasoning,
      reasoning,
      cacheRead: count(usage.cachedContentTokenCount),
    });
    const [candidate = {}] = objects(event.candidates);
    const outputs = objects(fieldsOf(candidate.content).parts).map((part) => readPart(part, progress));
    if (fieldsOf(event.promptFeedback).blockReason) progress.ending = "refusal";
    return endWith(progress, candidate.finishReason, ENDINGS) ?? outputs.find(Boolean);
  },
  ending: () => chunk([], "STOP"),
  reply: (text) => chunk([{ text }], "STOP"),
  blank: chunk([], "OTHER"),
  fitHistory(request, { pathname }) {
    const dropped = dropFrom(request, "contents", ({ role, parts }) => role === "model" && objects(parts).length === 0);
    if (!needsSignatures(pathname)) return dropped;
    const unsigned = objects(request.contents)
      .map(({ parts }) => objects(parts).find((part) => part.functionCall))
      .filter((call) => call !== undefined)
      .filter((call) => !call.thoughtSignature && !call.thought_signature);
    for (const call of unsigned) call.thoughtSignature = PLACEHOLDER_SIGNATURE;
    return dropped || unsigned.length > 0;
  },
};

function readPart(part: Json, progress: Progress): "output" | undefined {
  if (part.functionCall !== undefined) {
    beginToolCall(progress);
    progress.inToolCall = fieldsOf(part.functionCall).willContinue === true;
    return "output";
  }
  if (part.thought) return "output";
  if (part.text !== undefined) return addText(progress, part.text);
  progress.hasContent ||= Object.keys(part).some((key) => key !== "thoughtSignature");
  return "output";
}
