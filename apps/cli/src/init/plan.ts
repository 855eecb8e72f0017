import { existsSync } from "node:fs";
import { nearest, usageError } from "@opencode-gimbal/core";
import { features } from "../features";
import { candidates, fileFor } from "../opencode/config-files";
import { pluginEntries } from "../opencode/plugin-entries";
import { BUNDLE, findPackage, hasFeature, packageName, requirePackage, versionOf } from "../packages";
import type { Run } from "./run";

/** The items of an option that takes a list. */
export const wordsIn = (typed: unknown = ""): string[] => String(typed).match(/[^,\s]+/g) ?? [];

/** The packages that `--only` names, else the bundle. */
export function chosenPackages(only: unknown): string[] {
  if (typeof only !== "string") return [BUNDLE];
  const known = Object.keys(features);
  const names = wordsIn(only.toLowerCase());
  const unknown = names.length === 0 ? "" : names.find((name) => !known.includes(name));
  if (unknown === undefined) return [...new Set(names)];
  const [meant] = nearest(unknown, known, 1);
  const fix = meant ? `Did you mean "${meant}"?` : `The packages are ${known.join(", ")}.`;
  throw usageError(`--only names "${unknown}", which is not a Gimbal package.`, fix);
}

/** A registry's release is pinned by its version, and any other copy by its folder. */
export function specOf(short: string): string {
  const found = findPackage(short);
  if (found) return found.published ? `${packageName(short)}@${found.version}` : found.folder;
  return requirePackage(BUNDLE).published
    ? `${packageName(short)}@${versionOf(short) ?? ""}`
    : requirePackage(short).folder;
}

/** Lists each package once in a config of kind `name`. An entry for another copy keeps its place and its options. */
export function listPackages({ edits, packages, scope, context }: Run, name: "opencode" | "tui"): void {
  const file = fileFor(name, "plugin", scope, context);
  for (const short of packages) {
    const spec = specOf(short);
    const entry = pluginEntries(edits.get(file, []), file).find((listed) => listed.short === short);
    if (!entry) edits.addItem(file, ["plugin"], spec);
    else if (entry.spec !== spec && entry.spec !== `file://${spec}`) edits.replace(file, entry.specPath, spec);
  }
}

/** Takes Gimbal's entries out of both kinds of config, whoever wrote them. */
export function unlistPackages({ edits, packages, scope, context }: Run): void {
  const files = [...candidates("opencode", scope, context), ...candidates("tui", scope, context)];
  for (const file of files.filter((candidate) => existsSync(candidate))) {
    for (const { short, path, spec } of pluginEntries(edits.get(file, []), file).reverse()) {
      if (short && hasFeature(packages, short)) edits.remove(file, path, spec);
    }
  }
}
