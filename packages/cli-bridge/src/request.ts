import * as z from "zod";

const block = z.looseObject({ type: z.string() });
export type Block = z.infer<typeof block>;

export interface Message {
  role: "user" | "assistant";
  content: Block[];
}

/** What a process is told once, at its start. */
export interface Setup {
  /** The program's name for it. */
  model: string;
  system: string[];
  tools: { name: string; description: string; inputSchema: unknown }[];
  maxTokens: number;
  contextTokens?: number;
  effort?: string;
}

export interface ModelRequest {
  setup: Setup;
  /** The roles take turns, and the last is the user's. */
  messages: Message[];
}

const content = z.union([z.string().transform((text): Block[] => [{ type: "text", text }]), z.array(block)]);

const body = z.object({
  max_tokens: z.number(),
  system: content.default([]),
  messages: z.array(z.object({ role: z.string(), content })),
  tools: z
    .array(z.object({ name: z.string(), description: z.string().default(""), input_schema: z.unknown() }))
    .default([]),
  tool_choice: z.object({ type: z.string() }).optional(),
  output_config: z.object({ effort: z.string().optional() }).optional(),
});

/** Reads a request in Anthropic's messages protocol. */
export function readRequest(
  json: unknown,
  { model, contextTokens, effort }: Pick<Setup, "model" | "contextTokens" | "effort">,
): ModelRequest {
  const { system, messages, tools, tool_choice, max_tokens, output_config } = body.parse(json);
  const offered = tool_choice?.type === "none" ? [] : tools;
  return {
    setup: {
      model,
      system: system.map((part) => textOf([part])),
      tools: offered.map(({ name, description, input_schema }) => ({ name, description, inputSchema: input_schema })),
      maxTokens: max_tokens,
      contextTokens,
      effort: effort ?? output_config?.effort,
    },
    messages: takingTurns(messages),
  };
}

function takingTurns(messages: readonly { role: string; content: Block[] }[]): Message[] {
  const joined: Message[] = [];
  for (const message of messages) {
    // The program takes no system message after its start, so a later one travels as the user's.
    const role = message.role === "assistant" ? "assistant" : "user";
    const blocks = message.content.filter(isReplayed).map(withoutCacheMark).map(asOverMcp);
    const last = joined.at(-1);
    // Reasoning that was cut off before any answer is no message.
    if (blocks.every(isReasoning)) continue;
    if (last?.role === role) last.content.push(...blocks);
    else joined.push({ role, content: blocks });
  }
  // The program answers only a user.
  if (joined.at(-1)?.role !== "user") joined.push({ role: "user", content: [{ type: "text", text: "Continue." }] });
  return joined;
}

const isReasoning = ({ type }: Block) => type === "thinking" || type === "redacted_thinking";

/** Reasoning is part of the cached prefix. The API takes it back only with its signature. */
function isReplayed({ type, signature }: Block): boolean {
  return type !== "thinking" || Boolean(signature);
}

/** A warm process gets a result as blocks, so a new one must too. */
function asOverMcp(block: Block): Block {
  return block.type === "tool_result" && block.content && !block.is_error
    ? { ...block, content: blocksOf(block.content) }
    : block;
}

/** The program sets its own marks, and the API refuses more than four. */
function withoutCacheMark({ cache_control: _, ...rest }: Block): Block {
  return Array.isArray(rest.content) ? { ...rest, content: blocksOf(rest.content).map(withoutCacheMark) } : rest;
}

/** The content of a message or of a tool's result, which may be a plain string. */
export function blocksOf(value: unknown): Block[] {
  return content.safeParse(value).data ?? [];
}

export function textOf(blocks: readonly Block[]): string {
  return blocks.map(({ type, text }) => (type === "text" ? String(text) : "")).join("");
}
