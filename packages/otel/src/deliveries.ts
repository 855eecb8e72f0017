import type { ToolCall, ToolResult } from "@opencode-gimbal/core";

/** Longer commands are here-documents, whose text is not a command. */
const LONGEST_READ = 4000;
const QUOTED = /'[^']*'|"(?:[^"\\]|\\.)*"/gs;
const COMMIT = /^(?:\w+=\S* )*git (?:-[Cc] \S+ |--\S+ )*commit(?: |$)/;
const PULL_REQUEST = /^(?:\w+=\S* )*(?:gh pr|glab mr) create(?: |$)/;
const NO_EFFECT = / (?:--dry-run|--amend|--help|-h)(?: |$)/;

/** The commits and pull requests that a finished tool call made. */
export function countDeliveries(
  { name, command = "" }: Pick<ToolCall, "name" | "command">,
  { failed, exitCode }: Pick<ToolResult, "failed" | "exitCode">,
): { commits: number; pullRequests: number } {
  if (failed || exitCode) return { commits: 0, pullRequests: 0 };
  const commands = command
    .slice(0, LONGEST_READ)
    .replace(QUOTED, "_")
    .split(/[;&|()\n]/)
    .map((part) => part.trim().replace(/\s+/g, " "))
    .filter((part) => !NO_EFFECT.test(part));
  const count = (pattern: RegExp) => commands.filter((part) => pattern.test(part)).length;
  const byMcp = /create_(pull|merge)_request$/.test(name);
  return { commits: count(COMMIT), pullRequests: byMcp ? 1 : count(PULL_REQUEST) };
}
