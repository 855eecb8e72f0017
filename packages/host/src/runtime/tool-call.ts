import { resolve } from "node:path";
import { fieldsOf, isRecord, type ToolCall, type ToolKind, type ToolResult, type Turn } from "@opencode-gimbal/core";

const KINDS = new Map<string, ToolKind>(
  Object.entries({
    bash: "shell",
    shell: "shell",
    read: "read",
    write: "write",
    edit: "edit",
    multiedit: "edit",
    patch: "patch",
    apply_patch: "patch",
    grep: "search",
    glob: "list",
    list: "list",
    webfetch: "fetch",
    task: "subagent",
    subagent: "subagent",
  } as const),
);

const PATH_KEYS = ["filePath", "path", "file_path", "file", "paths"];
const PATCHED_FILE = /^\*\*\* (?:(?:Add|Update|Delete) File|Move to):[ \t]*(.+)$/gm;

/** Picks out what the two lines spell differently. */
export function describeCall(
  raw: { id: string; name: string; input: unknown },
  turn: Turn,
  directory: string,
): ToolCall {
  const input = fieldsOf(raw.input);
  const kind = KINDS.get(raw.name) ?? "other";
  const text = (...keys: string[]) => keys.map((key) => input[key]).find((value) => typeof value === "string");
  const patch = kind === "patch" ? (text("patchText", "patch", "input") ?? String(raw.input)) : "";
  return {
    id: raw.id,
    turn,
    name: raw.name,
    kind,
    input,
    paths: [
      ...PATH_KEYS.flatMap((key) => input[key]).filter((path) => typeof path === "string"),
      ...Array.from(patch.matchAll(PATCHED_FILE), ([, path = ""]) => path.trim()),
    ],
    directory: resolve(directory, (kind === "shell" && text("workdir")) || "."),
    command: kind === "shell" ? text("command") : undefined,
    subagent:
      kind === "subagent"
        ? {
            agent: text("subagent_type", "agent") ?? "",
            prompt: text("prompt") ?? "",
            background: input.background === true,
            resumesSessionId: text("task_id", "sessionID") || undefined,
          }
        : undefined,
  };
}

/** What OpenCode's metadata says about a finished call. */
export function describeResult(call: ToolCall, metadata: unknown): Omit<ToolResult, "text" | "failed"> {
  const facts = fieldsOf(metadata);
  const child = call.kind === "subagent" ? (facts.sessionId ?? facts.sessionID) : undefined;
  const diffs = [facts.filediff, facts.files].flat().filter(isRecord);
  const total = (key: string) => diffs.reduce((sum, diff) => sum + (Number(diff[key]) || 0), 0);
  const { content } = call.input;
  const written = call.kind === "write" && typeof content === "string" ? content.trimEnd().split("\n").length : 0;
  return {
    exitCode: typeof facts.exit === "number" ? facts.exit : undefined,
    childSessionId: typeof child === "string" ? child : undefined,
    lines:
      diffs.length > 0 || written > 0
        ? { added: diffs.length > 0 ? total("additions") : written, removed: total("deletions") }
        : undefined,
  };
}
