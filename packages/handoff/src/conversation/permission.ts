import type { PermissionPrompt, ToolCall } from "@opencode-gimbal/core";
import type { RequestSpec } from "../broker/requests";

/** What the person must read before they allow it. */
export function describePermission(prompt: PermissionPrompt): Pick<RequestSpec, "text" | "excerpt"> {
  const { session, action, resources, calls = [] } = prompt;
  const asker = session.depth > 0 ? "A subagent" : "The agent";
  const listed = resources.join("\n");
  // OpenCode lists a command's parts, and for `> notes.txt; echo ok` it may list only `echo ok`.
  const commands = calls.flatMap(({ command }) =>
    command === undefined || command.trim() === listed ? [] : `The whole command is:\n${command}`,
  );
  return {
    text: [`${asker} asks for the permission "${action}":`, listed, ...commands].join("\n\n"),
    excerpt: calls.flatMap(describeChange).join("\n"),
  };
}

function describeChange({ kind, input }: ToolCall): string[] {
  const marked = (mark: string, text: unknown) =>
    typeof text === "string" && text !== "" ? [text.replace(/\r?\n$/, "").replace(/^/gm, mark)] : [];
  if (kind === "write") return marked("+ ", input.content);
  if (kind === "edit") return [...marked("- ", input.oldString), ...marked("+ ", input.newString)];
  return kind === "patch" ? marked("", input.patchText ?? input.patch ?? input.input) : [];
}
