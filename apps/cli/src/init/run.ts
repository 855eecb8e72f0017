import { dirname, join } from "node:path";
import type { CliContext, Store } from "@opencode-gimbal/core";
import type { Edits } from "../edit/edits";
import { candidates, type Scope } from "../opencode/config-files";
import { askToWrite } from "./questions";
import { showChanges } from "./show-changes";

export const SCHEMA_FILE = "gimbal.schema.json";

/** One run of `gimbal init`. */
export interface Run {
  context: CliContext;
  store: Store;
  edits: Edits;
  scope: Scope;
  packages: readonly string[];
  /** Whether a feature is among the packages, by its short name. */
  wants(short: string): boolean;
  settingsFile: string;
  auto: boolean;
  keepsPlan: boolean;
  /** Providers, as typed. */
  backups: readonly string[];
  asks: boolean;
  dryRun: boolean;
  /** Prints a line, unless the output is JSON. */
  say(line: string): void;
  saveReceipts(): void;
}

export function settingAt({ context, edits, scope }: Run, path: readonly string[]): unknown {
  const files = [...candidates("gimbal", "global", context), ...candidates("gimbal", scope, context)];
  return files.map((file) => edits.get(file, path)).findLast((held) => held !== undefined);
}

/** Sets the value, unless the user has set one. */
export function offer(run: Run, path: readonly string[], value: unknown): void {
  if (settingAt(run, path) === undefined) run.edits.add(run.settingsFile, path, value);
}

/** Shows the diff, asks if it should, and writes. Returns the folder of the earlier files. */
export async function write({ context, edits, asks, dryRun, saveReceipts }: Run): Promise<string | undefined> {
  const lines = edits.changes.length > 0 ? showChanges(edits.changes, context) : ["There is nothing to change."];
  if (!context.json) for (const line of lines) context.print(line);
  if (dryRun) return undefined;
  if (asks && edits.changes.length > 0) await askToWrite();
  const { backup } = edits.write(context.env);
  saveReceipts();
  return backup;
}

export function schemaFileOf({ settingsFile }: Run): string {
  return join(dirname(settingsFile), SCHEMA_FILE);
}
