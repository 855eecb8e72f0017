import type { CliContext } from "@opencode-gimbal/core";
import { fileFor } from "../opencode/config-files";
import { Edits } from "./edits";

/** It keeps no receipt: these are the user's own answers, which `init --remove` must leave. */
export function saveSettings(path: readonly string[], values: object, context: CliContext): { file: string } {
  const file = fileFor("gimbal", path[0] ?? "", "global", context);
  const edits = new Edits([]);
  for (const [key, value] of Object.entries(values)) {
    if (edits.get(file, [...path, key]) === undefined) edits.add(file, [...path, key], value);
    else edits.replace(file, [...path, key], value);
  }
  edits.write(context.env);
  return { file };
}
