import { isRecord } from "@opencode-gimbal/core";

const CONVERSATION_KEYS = ["system", "instructions", "systemInstruction", "messages", "input", "contents"];
const TEXT_KEYS = ["text", "content", "parts", "output", "tool_calls", "function", "functionCall", "functionResponse"];
const DATA_KEYS = ["arguments", "input", "args", "response"];
const PRIVATE = /thinking|reasoning/;

/** A request of any protocol as plain text, for a model of another. Reasoning and images are left out. */
export function transcriptOf(body: string): string {
  const request: unknown = JSON.parse(body);
  if (!isRecord(request)) return "";
  return CONVERSATION_KEYS.flatMap((key) => request[key] ?? [])
    .map((message) => {
      const text = textsIn(message).join("\n");
      return text && isRecord(message) && typeof message.role === "string" ? `[${message.role}]\n${text}` : text;
    })
    .filter(Boolean)
    .join("\n\n");
}

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return value === "" ? [] : [value];
  if (Array.isArray(value)) return value.flatMap(textsIn);
  if (!isRecord(value) || value.thought || PRIVATE.test(String(value.type))) return [];
  const data = DATA_KEYS.map((key) => value[key]).find((item) => item !== undefined);
  const call = data === undefined ? [] : [`${value.name}(${typeof data === "string" ? data : JSON.stringify(data)})`];
  return [...call, ...TEXT_KEYS.flatMap((key) => textsIn(value[key]))];
}
