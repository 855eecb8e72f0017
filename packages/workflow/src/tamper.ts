import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Refusal, ToolCall } from "@opencode-gimbal/core";
import { realPathWithin } from "@opencode-gimbal/files";
import { isPlainApproval, orderIn } from "./order";

/** Stops the plain ways round a gate, from any conversation: rewriting a run, or posing as the person. */
export function refuseTampering(call: ToolCall, stateFolder: string): Refusal | undefined {
  if (!rewritesRuns(call, dirname(stateFolder)) && !posesAsPerson(call, stateFolder)) return undefined;
  return { refuse: "Only the user can approve or change a workflow run. Ask them, and end your turn." };
}

function rewritesRuns({ command = "", paths, directory }: ToolCall, runsOfAllProjects: string): boolean {
  if (command.includes("opencode-gimbal/workflows")) return true;
  return paths.some((path) => realPathWithin(runsOfAllProjects, resolve(directory, path)));
}

function posesAsPerson({ command = "", subagent }: ToolCall, stateFolder: string): boolean {
  // OpenCode 1 resumes any session as a subagent, a person's too, where the prompt then arrives as their message.
  if (subagent?.resumesSessionId) return orderIn(subagent.prompt) !== undefined || isPlainApproval(subagent.prompt);
  const sends = /\bopencode2?\s/.test(command) && /\srun\b/.test(command) && /approve|workflow/i.test(command);
  return sends && existsSync(stateFolder);
}
