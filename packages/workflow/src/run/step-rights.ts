import { relative, resolve } from "node:path";
import { type Access, EDITING_KINDS, type ToolCall } from "@opencode-gimbal/core";
import { realPath } from "@opencode-gimbal/files";
import picomatch from "picomatch";
import { ABILITIES_FOLDER, TASKS_FOLDER, WORKFLOWS_FOLDER } from "../places";

/** What a step's agent may do, on top of OpenCode's own permissions. Absent: no limit. */
export interface StepRights {
  tools?: readonly string[];
  writes?: readonly string[];
}

/** These names stand for a kind of tool, whatever an OpenCode line calls it. Any other is a tool's own name. */
const GROUPS: Record<string, readonly string[]> = {
  read: ["read", "search", "list"],
  edit: EDITING_KINDS,
  write: EDITING_KINDS,
  bash: ["shell"],
  task: ["subagent"],
};
const BOOKKEEPING = ["todowrite", "todoread"];
const isProcessFile = picomatch(
  [TASKS_FOLDER, WORKFLOWS_FOLDER, ABILITIES_FOLDER].map((folder) => `${folder}/**`).concat("**/gimbal.json{,c}"),
  { dot: true, nocase: true },
);

/** For the conversation itself while a run holds it. */
export const WHILE_RUN_HOLDS: StepRights = { tools: ["read", "question", "workflow"] };

export function accessFor({ tools }: StepRights): Access {
  if (!tools) return "all";
  return tools.length === 0 ? "none" : tools.every((tool) => tool === "read") ? "read-only" : "all";
}

/** Why the call is outside the step's rights, if it is. */
export function reasonToRefuse(call: ToolCall, rights: StepRights, root: string): string | undefined {
  const { writes, tools = writes && ["read", "edit"] } = rights;
  const covers = (tool: string) =>
    [call.name.toLowerCase(), call.kind].includes(tool) ||
    (Object.hasOwn(GROUPS, tool) && GROUPS[tool]?.includes(call.kind));
  if (tools && !tools.some((tool) => covers(tool.toLowerCase())) && !BOOKKEEPING.includes(call.name)) {
    return `${call.name} is not allowed now (allowed: ${tools.join(", ") || "no tool"})`;
  }
  if (!EDITING_KINDS.includes(call.kind)) return undefined;
  if (writes && call.paths.length === 0) return "it is not clear which file this would change";
  for (const written of call.paths) {
    const path = relative(realPath(root), realPath(resolve(call.directory, written)));
    if (writes ? !picomatch.isMatch(path, [...writes], { dot: true }) : isProcessFile(path)) {
      return writes ? `this step may change only ${writes.join(", ")}` : `${path} is the workflow's to change`;
    }
  }
  return undefined;
}
