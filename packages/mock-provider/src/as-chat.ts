import { type Json, objectOf, objectsOf, stringOf } from "./json";

export type Protocol = "openai" | "anthropic" | "responses" | "gemini";

/** A Responses or Gemini request in the shape of a chat request, so that one parser serves every protocol. */
export function asChat(protocol: Protocol, body: Json): Json {
  if (protocol === "responses")
    return { ...body, system: body.instructions, messages: fromItems(objectsOf(body.input)) };
  if (protocol !== "gemini") return body;
  return {
    system: objectsOf(objectOf(body.systemInstruction).parts).map(toBlock),
    messages: fromContents(objectsOf(body.contents)),
    tools: objectsOf(body.tools).flatMap(({ functionDeclarations }) => objectsOf(functionDeclarations)),
  };
}

function toBlock(part: Json): Json {
  if (typeof part.text !== "string") return { type: part.type ?? Object.keys(part)[0] };
  return part.thought || part.type === "summary_text"
    ? { type: "thinking", thinking: part.text }
    : { type: "text", text: part.text };
}

function blocksOf(content: unknown): Json[] {
  return typeof content === "string" ? [{ type: "text", text: content }] : objectsOf(content).map(toBlock);
}

/** The items of one reply follow each other, and make one message. */
function fromItems(items: Json[]): Json[] {
  const messages: { role: unknown; content: Json[]; tool_calls?: Json[]; tool_call_id?: unknown }[] = [];
  for (const item of items) {
    if (item.type === "function_call_output") {
      messages.push({ role: "tool", tool_call_id: item.call_id, content: blocksOf(item.output) });
      continue;
    }
    const role = item.role ?? "assistant";
    const previous = messages.at(-1);
    const message = role === "assistant" && previous?.role === role ? previous : { role, content: [], tool_calls: [] };
    if (message !== previous) messages.push(message);
    message.content.push(...blocksOf(item.content ?? item.summary));
    if (item.type === "function_call") message.tool_calls?.push({ id: item.call_id, function: item });
  }
  return messages;
}

/** Gemini pairs calls with results by their order. */
function fromContents(contents: Json[]): Json[] {
  let calls = 0;
  let results = 0;
  return contents.map(({ role, parts }) => ({
    role: role === "model" ? "assistant" : "user",
    content: objectsOf(parts).map((part) => {
      const { name, args } = objectOf(part.functionCall);
      if (name) return { type: "tool_use", id: `call_${calls++}`, name, input: args };
      if (!part.functionResponse) return toBlock(part);
      const response = objectOf(objectOf(part.functionResponse).response);
      const content = stringOf(response.content ?? response.output) || JSON.stringify(response);
      return { type: "tool_result", tool_use_id: `call_${results++}`, content };
    }),
  }));
}
