import { isRecord } from "@opencode-gimbal/core";

const SYSTEM_KEYS = ["system", "instructions", "systemInstruction"];
const HISTORY_KEYS = ["messages", "input", "contents"];
const TEXT_KEYS = ["text", "content", "parts", "output", "tool_calls", "function", "functionCall", "functionResponse"];
const DATA_KEYS = ["arguments", "input", "args", "response"];
const PRIVATE = /thinking|reasoning/;

/** A request of any protocol as plain text, for a model of another. Reasoning and images are left out. */
export function transcriptOf(body: string): { system: string; prompt: string } {
  const request: unknown = JSON.parse(body);
  const under = (keys: readonly string[]) => keys.flatMap((key): unknown => (isRecord(request) && request[key]) || []);
  const roleOf = (message: unknown) => (isRecord(message) && typeof message.role === "string" ? message.role : "");
  const isSystem = (message: unknown) => ["system", "developer"].includes(roleOf(message));

  const messages = under(HISTORY_KEYS);
  const spoken = messages.filter((message) => !isSystem(message));
  const turns = spoken.map((message) => {
    const text = textsIn(message).join("\n");
    return text && spoken.length > 1 && roleOf(message) ? `[${roleOf(message)}]\n${text}` : text;
  });
  return {
    system: textsIn([...under(SYSTEM_KEYS), ...messages.filter(isSystem)]).join("\n\n"),
    prompt: turns.filter(Boolean).join("\n\n"),
  };
}

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return value === "" ? [] : [value];
  if (Array.isArray(value)) return value.flatMap(textsIn);
  if (!isRecord(value) || value.thought || PRIVATE.test(String(value.type))) return [];
  const data = DATA_KEYS.map((key) => value[key]).find((item) => item !== undefined);
  const call = data === undefined ? [] : [`${value.name}(${typeof data === "string" ? data : JSON.stringify(data)})`];
  return [...call, ...TEXT_KEYS.flatMap((key) => textsIn(value[key]))];
}
