import type { ToolCall } from "./conversation";

/** A piece of a request, the same in every protocol. One that has not changed is the same object as in the last request. */
export interface RequestBlock {
  /** `instructions`: one file of them, or the skills. `tools` and `mcp`: a schema. `call` and `result`: a tool's. */
  kind: "system" | "instructions" | "tools" | "mcp" | "user" | "assistant" | "reasoning" | "call" | "result" | "image";
  /** The file of instructions, the MCP server, or whoever offers the tool. */
  name?: string;
  /** It has not passed the guard. Never store it. Empty for an image. */
  text: string;
  /** `servers`: the MCP servers that it uses. */
  call?: Pick<ToolCall, "name" | "kind" | "paths" | "command"> & { servers: readonly string[] };
}
