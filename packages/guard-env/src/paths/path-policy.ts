import { readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { configFolders, dataFolder, homeFolder } from "@opencode-gimbal/core";
import picomatch from "picomatch";
import { type FileKind, kindByName } from "./file-names";

export interface PathPolicy {
  /** An absolute path, with `~` and `..` resolved. */
  resolve(written: string, directory: string): string;
  /** By name and settings alone, without touching the disk. */
  kindByName(path: string): FileKind;
  /** The stricter of the path's own kind and that of the file it leads to. */
  kindOf(path: string): FileKind;
  /** Gimbal's settings and store, and the folders that hold them. */
  isGimbals(path: string): boolean;
}

interface PolicyOptions {
  project: string;
  allow: readonly string[];
  deny: readonly string[];
  env: NodeJS.ProcessEnv;
}

const STRICTEST_FIRST: readonly FileKind[] = ["secret", "suspect", "settings", "config", "open", "allowed"];
const MOST_LINKS = 40;

const slashed = (path: string) => (sep === "/" ? path : path.replaceAll(sep, "/"));
const folded = (path: string) => slashed(path).toLowerCase();

export const isInside = (path: string, folder: string): boolean =>
  `${folded(path)}/`.startsWith(`${folded(folder).replace(/\/$/, "")}/`);

/** Follows links as far as they go, also to a file that does not exist yet. */
function realPath(path: string, links = 0): string {
  try {
    return realpathSync.native(path);
  } catch {
    if (path === dirname(path) || links > MOST_LINKS) return path;
  }
  try {
    return realPath(resolve(dirname(path), readlinkSync(path)), links + 1);
  } catch {
    return join(realPath(dirname(path), links + 1), basename(path));
  }
}

export function createPathPolicy({ project, allow, deny, env }: PolicyOptions): PathPolicy {
  const home = homeFolder(env);
  const withReal = (folder: string) => [...new Set([folder, realPath(folder)])];
  const roots = withReal(project);
  const data = withReal(dataFolder(env));
  const configs = configFolders(env).flatMap(withReal);
  // Dotfile managers keep settings elsewhere, under any name, and link to them.
  const linkedSettings = [...configs, join(project, ".opencode")].flatMap((folder) =>
    ["gimbal.json", "gimbal.jsonc"].map((name) => folded(realPath(join(folder, name)))),
  );

  function matcher(globs: readonly string[], namesMatchAnywhere: boolean): (path: string) => boolean {
    const tests = globs.map((written) => {
      const glob = written.replaceAll("\\", "/").replace(/(?<=.)\/+$/, "");
      const isName = !glob.includes("/");
      const [, start, rest = glob] = /^(~\/|\.\/|\/)(.*)$/.exec(glob) ?? [];
      const anywhere = start === "/" || (namesMatchAnywhere && (isName || glob.startsWith("**/")));
      const bases = start === "~/" ? withReal(home) : anywhere ? [""] : roots;
      const pattern = isName ? `**/${rest}` : rest || "**";
      const matches = picomatch([pattern, `${pattern}/**`], { dot: true, nocase: true, nonegate: true });
      return (path: string) =>
        bases.some(
          (base) => (base === "" || isInside(path, base)) && matches(path.slice(base.length).replace(/^\//, "")),
        );
    });
    return (path) => tests.some((test) => test(path));
  }
  const isDenied = matcher(deny, true);
  const isAllowed = matcher(allow, false);

  const policy: PathPolicy = {
    resolve(written, directory) {
      const path = written.replace(/^file:\/\//, "").replace(/^~(?=$|[/\\])/, () => home);
      if (!path.includes("..")) return resolve(directory, path);
      // The system follows a link before the `..` after it, where a tool may tidy the path first.
      const tidied = resolve(directory, path);
      const followed = realPath(isAbsolute(path) ? path : `${directory}/${path}`);
      return policy.kindByName(followed) !== "open" || policy.isGimbals(followed) ? resolve(followed) : tidied;
    },
    kindByName(native) {
      const path = slashed(native);
      if (isDenied(path)) return "secret";
      const kind = kindByName(path);
      return kind !== "open" && isAllowed(path) ? "allowed" : kind;
    },
    kindOf(path) {
      const kinds = withReal(path).map(policy.kindByName);
      return STRICTEST_FIRST.find((kind) => kinds.includes(kind)) ?? "open";
    },
    isGimbals: (written) =>
      withReal(written).some(
        (path) =>
          /\/\.opencode(?:\/gimbal\.jsonc?)?$/.test(folded(path)) ||
          linkedSettings.includes(folded(path)) ||
          data.some((folder) => isInside(path, folder)) ||
          configs.some((folder) => folded(folder) === folded(path)),
      ),
  };
  return policy;
}
