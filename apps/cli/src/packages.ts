import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { GimbalError } from "@opencode-gimbal/core";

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

/** The folders that hold this command, nearest first. */
export function enclosingFolders(): string[] {
  const folders = [dirname(fileURLToPath(import.meta.url))];
  for (let folder = folders[0] ?? ""; dirname(folder) !== folder; folder = dirname(folder))
    folders.push(dirname(folder));
  return folders;
}

/** The copy of a Gimbal package that came with this command: in a checkout, a git install or `node_modules`. */
export function findPackage(short: string): InstalledPackage | undefined {
  const name = packageName(short);
  for (const root of enclosingFolders()) {
    for (const place of [`packages/${short}`, `node_modules/${name}`]) {
      const manifest = readJson(join(root, place, "package.json"));
      if (manifest?.name !== name || !existsSync(join(root, place, "dist/index.js"))) continue;
      return {
        folder: realpathSync(join(root, place)),
        version: String(manifest.version),
        published: isPublished(root, place),
      };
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
  const packages = readJson(join(root, "node_modules/.package-lock.json"))?.packages;
  const entry = (packages as Record<string, { resolved?: string; link?: boolean }> | undefined)?.[place];
  return (
    entry !== undefined &&
    !entry.link &&
    (entry.resolved === undefined || /^https?:.*\/-\/[^/]+\.tgz$/.test(entry.resolved))
  );
}

export function readJson(file: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(readFileSync(file, "utf8"));
  } catch {
    return undefined;
  }
}
