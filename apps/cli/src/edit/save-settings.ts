import type { CliContext } from "@opencode-gimbal/core";
import { fileFor } from "../opencode/config-files";
import { Edits } from "./edits";

/** It keeps no receipt: these are the user's own answers, which `init --remove` must leave. */
export function saveSettings(path: readonly string[], values: object, context: CliContext): { file: string } {
  const file = fileFor("gimbal", path[0] ?? "", "global", context);
  const edits = new Edits([]);
  for (const [key, value] of Object.entries(values)) {
    const place = [...path, key];
    const isSet = edits.get(file, place) !== undefined;
    if (isSet && value === undefined) edits.remove(file, place);
    else if (isSet) edits.replace(file, place, value);
    else if (value !== undefined) edits.add(file, place, value);
  }
  edits.write(context.env);
  return { file };
}
