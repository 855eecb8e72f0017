import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { fieldsOf, GimbalError, isRecord } from "@opencode-gimbal/core";
import { parseJson, tryReadText } from "@opencode-gimbal/files";
import { version } from "../../../packages/gimbal/package.json";
import { features } from "./features";

export const BUNDLE = "gimbal";

export interface InstalledPackage {
  folder: string;
  version: string;
  /** From a registry, so OpenCode can fetch the same release by name. */
  published: boolean;
}

/** `router` is `@opencode-gimbal/router`, and `gimbal` is the bundle. */
export function packageName(short: string): string {
  return short === BUNDLE ? "opencode-gimbal" : `@opencode-gimbal/${short}`;
}

/** The release of a package that this command was built with. */
export const versionOf = (short: string): string | undefined => (short === BUNDLE ? version : features[short]?.version);

/** Whether a feature is among these packages, by itself or in the bundle. */
export const hasFeature = (packages: readonly string[], short: string): boolean =>
  packages.includes(BUNDLE) || packages.includes(short);

/** The folders that hold this command, nearest first. */
export function enclosingFolders(folder = dirname(fileURLToPath(import.meta.url))): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...enclosingFolders(dirname(folder))];
}

/** The copy of a Gimbal package that came with this command: in a checkout, a git install or `node_modules`. */
export function findPackage(short: string): InstalledPackage | undefined {
  const name = packageName(short);
  for (const root of enclosingFolders()) {
    for (const place of [`packages/${short}`, `node_modules/${name}`]) {
      const manifest = readJson(join(root, place, "package.json"));
      if (manifest.name !== name || !existsSync(join(root, place, "dist/index.js"))) continue;
      const published = isPublished(root, place);
      return { folder: realpathSync(join(root, place)), version: String(manifest.version), published };
    }
  }
  return undefined;
}

export function requirePackage(short: string): InstalledPackage {
  const found = findPackage(short);
  if (found) return found;
  throw new GimbalError({
    code: "package-missing",
    message: `${packageName(short)} is not installed beside this command.`,
    fix: 'Install it in the same place, or in a checkout run "npm run bundle".',
  });
}

/** Only npm's own record proves it. Without proof the folder is used, which works wherever the copy came from. */
function isPublished(root: string, place: string): boolean {
  const entry = fieldsOf(readJson(join(root, "node_modules/.package-lock.json")).packages)[place];
  if (!isRecord(entry) || entry.link) return false;
  return entry.resolved === undefined || /^https?:.*\/-\/[^/]+\.tgz$/.test(String(entry.resolved));
}

/** A file that a program wrote. Empty if it cannot be read. */
export function readJson(file: string): Record<string, unknown> {
  return fieldsOf(parseJson(tryReadText(file, 2 ** 26) ?? ""));
}
