import type { ToolCall } from "../reply";
import type { MockRequest } from "../request";

const onLineOne = ({ tools, headers }: MockRequest) =>
  tools.includes("bash") || (!tools.includes("shell") && /opencode\/1\./.test(headers["user-agent"] ?? ""));

const byLine =
  (one: ToolCall, two: ToolCall) =>
  (request: MockRequest): ToolCall =>
    onLineOne(request) ? one : two;

const onFile = (name: string, path: string, rest: object = {}) =>
  byLine({ name, input: { filePath: path, ...rest } }, { name, input: { path, ...rest } });

/** Calls to OpenCode's own tools, each worded for the line that asks. */
export const call = {
  shell: (command: string, rest: { workdir?: string; timeout?: number } = {}) =>
    byLine(
      { name: "bash", input: { command, description: "Run a command", ...rest } },
      { name: "shell", input: { command, ...rest } },
    ),
  read: (path: string, rest: { offset?: number; limit?: number } = {}) => onFile("read", path, rest),
  write: (path: string, content: string) => onFile("write", path, { content }),
  edit: (path: string, oldString: string, newString: string) => onFile("edit", path, { oldString, newString }),
  grep: (pattern: string, rest: { path?: string; include?: string } = {}): ToolCall => ({
    name: "grep",
    input: { pattern, ...rest },
  }),
  glob: (pattern: string, rest: { path?: string } = {}): ToolCall => ({ name: "glob", input: { pattern, ...rest } }),
  subagent: (prompt: string, { agent = "general", description = "Subtask" } = {}) =>
    byLine(
      { name: "task", input: { subagent_type: agent, description, prompt } },
      { name: "subagent", input: { agent, description, prompt } },
    ),
  /** Any other tool, such as a plugin's. */
  tool: (name: string, input: ToolCall["input"] = {}): ToolCall => ({ name, input }),
};
