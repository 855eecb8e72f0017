import { existsSync } from "node:fs";
import { type CliContext, GimbalError, nearest } from "@opencode-gimbal/core";
import type { Edits } from "../edit/edits";
import { features } from "../features";
import { candidates, fileFor, type Scope } from "../opencode/config-files";
import { pluginEntries } from "../opencode/plugin-entries";
import { BUNDLE, findPackage, packageName, requirePackage } from "../packages";
import { VERSIONS } from "../versions";

/** The packages that `--only` names, else the bundle. */
export function chosenPackages(only: unknown): string[] {
  if (typeof only !== "string") return [BUNDLE];
  const known = Object.keys(features);
  const names = only
    .toLowerCase()
    .split(/[,\s]+/)
    .filter(Boolean);
  const unknown = names.length === 0 ? "" : names.find((name) => !known.includes(name));
  if (unknown === undefined) return [...new Set(names)];
  const [meant] = nearest(unknown, known, 1);
  const fix = meant ? `Did you mean "${meant}"?` : `The packages are ${known.join(", ")}.`;
  throw new GimbalError({ code: "usage", message: `--only names "${unknown}", which is not a Gimbal package.`, fix });
}

/** A registry's release is pinned by its version, and any other copy by its folder. */
export function specOf(short: string): string {
  const found = findPackage(short);
  if (found) return found.published ? `${packageName(short)}@${found.version}` : found.folder;
  return requirePackage(BUNDLE).published
    ? `${packageName(short)}@${VERSIONS[short] ?? ""}`
    : requirePackage(short).folder;
}

/** Lists each package once in a config of kind `name`. An entry for another copy keeps its place and its options. */
export function listPackages(
  edits: Edits,
  name: "opencode" | "tui",
  specs: ReadonlyMap<string, string>,
  scope: Scope,
  context: CliContext,
): void {
  const file = fileFor(name, "plugin", scope, context);
  for (const [short, spec] of specs) {
    const entry = pluginEntries(edits.get(file, []), file).find((listed) => listed.short === short);
    if (!entry) edits.addItem(file, ["plugin"], spec);
    else if (entry.spec !== spec && entry.spec !== `file://${spec}`) edits.replace(file, entry.specPath, spec);
  }
}

/** Takes Gimbal's entries out of both kinds of config, whoever wrote them. */
export function unlistPackages(edits: Edits, chosen: readonly string[], scope: Scope, context: CliContext): void {
  const files = [...candidates("opencode", scope, context), ...candidates("tui", scope, context)];
  for (const file of files.filter((candidate) => existsSync(candidate))) {
    for (const { short, path, spec } of pluginEntries(edits.get(file, []), file).reverse()) {
      if (short && (chosen.includes(BUNDLE) || chosen.includes(short))) edits.remove(file, path, spec);
    }
  }
}
