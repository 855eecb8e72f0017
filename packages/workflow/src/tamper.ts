import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Refusal, ToolCall } from "@opencode-gimbal/core";
import { isInside } from "./places";

/** Stops the plain ways round a gate, from any conversation: rewriting the run, or posing as the person. */
export function refuseTampering(
  { command = "", paths, directory }: ToolCall,
  stateFolder: string,
): Refusal | undefined {
  const rewrites =
    command.includes("opencode-gimbal/workflows") ||
    paths.some((path) => isInside(stateFolder, resolve(directory, path)));
  const poses = /\bopencode2?\s/.test(command) && /\srun\b/.test(command) && /approve|workflow/i.test(command);
  if (!rewrites && !(poses && existsSync(stateFolder))) return undefined;
  return { refuse: "Only the user can approve or change a workflow run. Ask them, and end your turn." };
}
