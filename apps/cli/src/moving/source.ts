import { type CliContext, describeProblem, fieldsOf, type ModelInfo, readJsoncFile } from "@opencode-gimbal/core";
import type { Scope } from "../opencode/config-files";
import type { PluginEntry } from "../opencode/plugin-entries";

export type Values = Record<string, unknown>;

/** What one other plugin's settings come to in Gimbal. */
export interface Carried {
  tool: string;
  /** The short name of the package that takes over. */
  into: string;
  /** What to do with the other plugin, if not to remove it. */
  advice?: string;
  settings: Values;
  /** What could not be carried, and why. */
  left: string[];
  /** Carries what does not belong in `gimbal.jsonc`. Returns notes for the user. */
  finish?(): Promise<string[]>;
}

/** What an importer can look at. */
export interface Source {
  context: CliContext;
  scope: Scope;
  /** OpenCode's global config folder, or the project's `.opencode`. */
  folder: string;
  /** This scope's OpenCode configs, weakest first. */
  configs: readonly Values[];
  entries: readonly PluginEntry[];
  models: readonly ModelInfo[];
}

export type Importer = (source: Source) => Carried | undefined | Promise<Carried | undefined>;

/** The first of `files` that exists. One that cannot be read counts as empty, and is noted in `left`. */
export function readFirst(files: readonly string[], left: string[]): Values | undefined {
  for (const file of files) {
    const document = readJsoncFile(file);
    if (!document) continue;
    if ("value" in document) return JSON.parse(JSON.stringify(document.value));
    left.push(describeProblem(document.problem).replace(/\.$/, ""));
    return {};
  }
  return undefined;
}

/** Names the keys of `values` that are not among those carried. */
export function others(values: Values, carried: readonly string[], prefix = ""): string[] {
  const keys = Object.keys(values).filter((key) => key !== "$schema" && !carried.includes(key));
  return noSettingFor(keys.map((key) => prefix + key));
}

export function noSettingFor(keys: readonly string[]): string[] {
  return keys.length === 0 ? [] : [`${keys.join(", ")}, which Gimbal has no setting for`];
}

export function mapValues<Mapped>(
  values: unknown,
  change: (value: unknown, key: string) => Mapped,
): Record<string, Mapped> {
  return Object.fromEntries(Object.entries(fieldsOf(values)).map(([key, value]) => [key, change(value, key)]));
}
