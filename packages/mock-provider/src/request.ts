import type { IncomingHttpHeaders } from "node:http";
import { asChat, type Protocol } from "./as-chat";
import { type Json, objectOf, objectsOf, parseObject, stringOf } from "./json";
import type { Usage } from "./usage";

export type { Protocol };
export type Purpose = "turn" | "title" | "compaction";

export interface Message {
  role: "user" | "assistant" | "tool";
  text: string;
  reasoning: string;
  /** The types of its other parts, such as `image_url` or `document`. */
  attachments: string[];
  toolCalls: { id: string; name: string; input: Json }[];
  /** On a tool's result. */
  callId?: string;
}

export interface ToolResult {
  id: string;
  name: string;
  input: Json;
  text: string;
}

/** One request, the same in every protocol. Times are in milliseconds since the epoch. */
export interface MockRequest {
  /** Its place in the order of arrival. */
  index: number;
  /** The first segment of the path. */
  provider: string;
  model: string;
  /** `provider/model`. */
  modelId: string;
  protocol: Protocol;
  purpose: Purpose;
  path: string;
  headers: Record<string, string>;
  apiKey: string | undefined;
  sessionId: string | undefined;
  parentSessionId: string | undefined;
  rawBody: string;
  body: Json;
  system: string;
  messages: Message[];
  /** The text of the newest user message. */
  prompt: string;
  /** How many rounds of tool calls follow the newest user message. */
  step: number;
  toolResults: ToolResult[];
  /** The names of the tools on offer. */
  tools: string[];
  arrivedAtMs: number;
  /** When the reply's status and headers went out. */
  repliedAtMs?: number;
  endedAtMs?: number;
  status?: number;
  /** `aborted`: the client left first. `cut`: the script broke the stream. */
  outcome: "pending" | "completed" | "aborted" | "cut";
  /** Set once the reply's final usage has been sent. */
  usage?: Usage;
  /** Why a strict provider refused its history. */
  refusal?: string;
}

interface Arrival {
  index: number;
  path: string;
  headers: IncomingHttpHeaders;
  rawBody: string;
  arrivedAtMs: number;
}

const GEMINI_MODEL = /\/models\/([^:]+):(?:streamG|g)enerateContent/;
const TITLE = /title generator|You name conversations/;
const COMPACTION_SYSTEM = /context summarization agent/;
const COMPACTION_PROMPT = /^You MUST summarize the conversation|required summary template|<template>\s*## Objective/;

export function protocolOf(path: string): Protocol | undefined {
  if (/\/chat\/completions(\?|$)/.test(path)) return "openai";
  if (/\/responses(\?|$)/.test(path)) return "responses";
  if (GEMINI_MODEL.test(path)) return "gemini";
  return /\/messages(\?|$)/.test(path) ? "anthropic" : undefined;
}

export function parseRequest(protocol: Protocol, arrival: Arrival): MockRequest {
  const body = parseObject(arrival.rawBody);
  const headers = Object.fromEntries(Object.entries(arrival.headers).map(([name, value]) => [name, String(value)]));
  const chat = asChat(protocol, body);
  const listed = objectsOf(chat.messages);
  const isSystem = ({ role }: Json) => role === "system" || role === "developer";
  const system = [chat.system, ...listed.filter(isSystem).map(({ content }) => content)].map(textOf).filter(Boolean);
  const messages = listed.filter((message) => !isSystem(message)).flatMap(neutralMessages);
  const newest = messages.findLastIndex(({ role }) => role === "user");
  const prompt = messages[newest]?.text ?? "";
  const provider = arrival.path.split("/")[1] ?? "";
  const model = GEMINI_MODEL.exec(arrival.path)?.[1] ?? stringOf(body.model);
  return {
    ...arrival,
    provider,
    model,
    modelId: `${provider}/${model}`,
    protocol,
    purpose: purposeOf(system[0] ?? "", prompt),
    headers,
    apiKey: headers["x-api-key"] ?? headers["x-goog-api-key"] ?? headers.authorization?.replace(/^Bearer /i, ""),
    sessionId: headers["x-opencode-session-id"] ?? headers["x-session-id"],
    parentSessionId: headers["x-parent-session-id"] ?? headers["x-opencode-parent-session-id"],
    body,
    system: system.join("\n"),
    messages,
    prompt,
    step: messages.slice(newest + 1).filter(({ toolCalls }) => toolCalls.length > 0).length,
    toolResults: toolResultsOf(messages),
    tools: objectsOf(chat.tools).map((tool) => stringOf(tool.name ?? objectOf(tool.function).name)),
    outcome: "pending",
  };
}

function purposeOf(system: string, prompt: string): Purpose {
  const opening = system.slice(0, 300);
  if (TITLE.test(opening)) return "title";
  return COMPACTION_SYSTEM.test(opening) || COMPACTION_PROMPT.test(prompt) ? "compaction" : "turn";
}

function textOf(content: unknown): string {
  if (typeof content === "string") return content;
  return objectsOf(content)
    .filter(({ type }) => type === "text")
    .map(({ text }) => stringOf(text))
    .join("\n");
}

const NOT_ATTACHMENTS = new Set(["text", "thinking", "redacted_thinking", "tool_use", "tool_result"]);

function plainMessage(role: Message["role"], content: unknown): Message {
  const attachments = objectsOf(content)
    .map(({ type }) => stringOf(type))
    .filter((type) => !NOT_ATTACHMENTS.has(type));
  return { role, text: textOf(content), reasoning: "", attachments, toolCalls: [] };
}

/** Anthropic's protocol puts tool results inside a user message; here each is a message of its own. */
function neutralMessages(message: Json): Message[] {
  const { role, content } = message;
  const blocks = (type: string) => objectsOf(content).filter((block) => block.type === type);
  if (role === "tool") return [{ ...plainMessage("tool", content), callId: stringOf(message.tool_call_id) }];
  if (role !== "assistant") {
    const results = blocks("tool_result").map((block) => ({
      ...plainMessage("tool", block.content),
      callId: stringOf(block.tool_use_id),
    }));
    const onlyResults = results.length > 0 && results.length === objectsOf(content).length;
    return onlyResults ? results : [...results, plainMessage("user", content)];
  }
  const toolCalls = [
    ...blocks("tool_use").map(({ id, name, input }) => ({ id, name, input })),
    ...objectsOf(message.tool_calls).map((call) => {
      const { name, arguments: input } = objectOf(call.function);
      return { id: call.id, name, input: parseObject(stringOf(input)) };
    }),
  ].map(({ id, name, input }) => ({ id: stringOf(id), name: stringOf(name), input: objectOf(input) }));
  const thoughts = [message.reasoning_content, ...blocks("thinking").map(({ thinking }) => thinking)];
  return [{ ...plainMessage("assistant", content), reasoning: thoughts.map(stringOf).join(""), toolCalls }];
}

function toolResultsOf(messages: Message[]): ToolResult[] {
  const calls = new Map(messages.flatMap(({ toolCalls }) => toolCalls).map((call) => [call.id, call]));
  return messages.flatMap(({ callId, text }) =>
    callId === undefined ? [] : [{ id: callId, name: "", input: {}, ...calls.get(callId), text }],
  );
}
