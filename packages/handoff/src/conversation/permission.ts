import { type PermissionPrompt, paragraphs, type ToolCall } from "@opencode-gimbal/core";

/** For a command or an edit, only the call itself says all that it does. */
export function isKnownWhole({ action, calls = [] }: PermissionPrompt): boolean {
  return calls.length > 0 || !["edit", "bash", "shell"].includes(action);
}

/** All that the person must read before they allow it. */
export function describePermission({ session, action, resources, calls = [] }: PermissionPrompt): string {
  const asker = session.depth > 0 ? "A subagent" : "The agent";
  const listed = resources.join("\n");
  const details = calls.map((call) => describeCall(call, listed).join("\n"));
  return paragraphs(`${asker} asks for the permission "${action}":`, listed, ...details);
}

function describeCall({ kind, name, command, input }: ToolCall, listed: string): string[] {
  const marked = (mark: string, text: unknown) =>
    typeof text === "string" && text !== "" ? [text.replace(/\r?\n$/, "").replace(/^/gm, mark)] : [];
  // OpenCode lists a command's parts, and for `> notes.txt; echo ok` it may list only `echo ok`.
  if (command !== undefined)
    return [
      ...(command.trim() === listed ? [] : ["The whole command is:", command]),
      ...marked("In the folder ", input.workdir),
    ];
  if (kind === "write") return input.content === "" ? ["It will be empty."] : marked("+ ", input.content);
  if (kind === "edit" && "oldString" in input)
    return [
      ...marked("- ", input.oldString),
      ...marked("+ ", input.newString),
      ...(input.replaceAll ? ["In every place."] : []),
    ];
  if (kind === "patch") return marked("", input.patchText ?? input.patch ?? input.input);
  // For any other tool, such as an MCP server's, OpenCode may list nothing but a star.
  return kind === "read" ? [] : [`${name} ${JSON.stringify(input, null, 1)}`];
}
