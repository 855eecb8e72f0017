import { isRecord } from "@opencode-gimbal/core";
import { fold } from "@opencode-gimbal/files/front-matter";
import type { FormatName } from "../model";
import { CLAUDE } from "../permissions/vocabulary";
import type { Data } from "../text/fields";

/** Whose file this is, where its path does not say. Every reader honours every limit, so a wrong guess widens none. */
export function guessFormat(data: Data): FormatName {
  const values = new Map(Object.entries(data).map(([key, value]) => [fold(key), value]));
  const has = (...keys: string[]) => keys.some((key) => values.has(fold(key)));
  const tools = values.get("tools");
  if (has("permission") || isRecord(tools) || Array.isArray(values.get("permissions"))) return "opencode";
  if (has("user-invocable", "handoffs", "mcp-servers", "applyTo", "target") && !("mcpServers" in data))
    return "copilot";
  if (Array.isArray(tools) && tools.length > 0) {
    const isClaudes = (name: unknown) =>
      Object.hasOwn(CLAUDE.names, String(name).replace(/\(.*/s, "")) || /^mcp__/.test(String(name));
    const isCopilots = (name: unknown) =>
      /^(search|execute|web|edit|codebase|editFiles|fetch|runCommands)$|\//.test(String(name));
    return !tools.some(isClaudes) && tools.some(isCopilots) ? "copilot" : "claude";
  }
  if (has("tools", "disallowedTools", "permissionMode", "maxTurns")) return "claude";
  if (has("readonly", "is_background", "alwaysApply")) return "cursor";
  if (
    has("trigger") ||
    (has("allowed-tools") && has("name") && /\b(exec|read|grep)\b/.test(String(values.get("allowedtools"))))
  )
    return "windsurf";
  return has("mode", "temperature", "subtask", "steps", "permissions") ? "opencode" : "claude";
}
