import { isAbsolute, join, relative, resolve, sep } from "node:path";
import {
  checkoutsOf,
  configFolders,
  dataFolder,
  expandHome,
  homeFolder,
  isInside,
  realPath,
} from "@opencode-gimbal/files";
import picomatch from "picomatch";
import { type FileKind, kindByName } from "./file-names";

export interface PathPolicy {
  /** An absolute path, with `~` and `..` resolved. */
  resolve(written: string, directory: string): string;
  /** By name and settings alone, without touching the disk. */
  kindByName(path: string): FileKind;
  /** The stricter of the path's own kind and that of the file it leads to. */
  kindOf(path: string): FileKind;
  isDenied(path: string): boolean;
  /** Whose `allow` names the file that the path leads to. A denied file is allowed by no one. */
  allowedBy(path: string): "user" | "project" | undefined;
  /** Relative to the project, where it lies inside. */
  show(path: string): string;
  /** Gimbal's settings and store, and the folders that hold them. */
  isGimbals(path: string): boolean;
}

interface PolicyOptions {
  project: string;
  allow: readonly string[];
  /** The globs that a project's own settings allow. */
  projectAllow?: readonly string[];
  deny: readonly string[];
  env: NodeJS.ProcessEnv;
}

const STRICTEST_FIRST: readonly FileKind[] = ["secret", "suspect", "named", "settings", "config", "open"];

const slashed = (path: string) => (sep === "/" ? path : path.replaceAll(sep, "/"));
const folded = (path: string) => slashed(path).toLowerCase();

/** In any letter case, since macOS and Windows ignore it. */
const isWithin = (path: string, folder: string) => isInside({ path: folded(path), folder: folded(folder) });

export function createPathPolicy({ project, allow, projectAllow = [], deny, env }: PolicyOptions): PathPolicy {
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
      const glob = written.replaceAll("\\", "/").replace(/(?<=[^:])\/+$/, "");
      const isName = !glob.includes("/");
      const [, start, rest = glob] = /^(~\/|\.\/|\/+|(?=[a-z]:\/))(.*)$/i.exec(glob) ?? [];
      const isAbsoluteGlob = start === "" || start?.startsWith("/");
      const anywhere = isAbsoluteGlob || (namesMatchAnywhere && (isName || glob.startsWith("**/")));
      const fixedBases = start === "~/" ? withReal(home) : anywhere ? [""] : undefined;
      const pattern = isName ? `**/${rest}` : rest.replace(/\/$/, "") || "**";
      const options = { dot: true, nocase: true, nonegate: true };
      const matches = picomatch([pattern, `${pattern}/**`], options);
      const couldMatch = picomatch([`**/${pattern}`, `**/${pattern}/**`], options);
      // A worktree holds the same files, and can be made at any time.
      const basesFor = (path: string) =>
        fixedBases ??
        (couldMatch(path.replace(/^\//, "")) ? [...roots, ...checkoutsOf(project).flatMap(withReal)] : roots);
      return (path: string) =>
        basesFor(path).some(
          (base) => (base === "" || isWithin(path, base)) && matches(path.slice(base.length).replace(/^\/+/, "")),
        );
    });
    return (path) => tests.some((test) => test(path));
  }
  const isDenied = matcher(deny, true);
  const isAllowed = matcher(allow, false);
  const isAllowedByProject = matcher(projectAllow, false);

  const policy: PathPolicy = {
    resolve(written, directory) {
      const path = expandHome(written.replace(/^file:\/\//, ""), env);
      if (!path.includes("..")) return resolve(directory, path);
      // The system follows a link before the `..` after it, where a tool may tidy the path first.
      const tidied = resolve(directory, path);
      const followed = realPath(isAbsolute(path) ? path : `${directory}/${path}`);
      return policy.kindByName(followed) !== "open" || policy.isGimbals(followed) ? resolve(followed) : tidied;
    },
    kindByName(native) {
      const path = slashed(native);
      return isDenied(path) ? "secret" : kindByName(path);
    },
    isDenied: (path) => withReal(path).map(slashed).some(isDenied),
    allowedBy(path) {
      if (policy.isDenied(path)) return undefined;
      // A link to a file that is not allowed opens nothing.
      const names = withReal(path).map(slashed);
      const guarded = names.filter((name) => kindByName(name) !== "open");
      const judged = guarded.length > 0 ? guarded : names;
      if (judged.every(isAllowed)) return "user";
      return judged.every(isAllowedByProject) ? "project" : undefined;
    },
    show(path) {
      const root = roots.find((folder) => isInside({ path, folder }));
      return root === undefined ? path : relative(root, path);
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
          data.some((folder) => isWithin(path, folder)) ||
          configs.some((folder) => folded(folder) === folded(path)),
      ),
  };
  return policy;
}
