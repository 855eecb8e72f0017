import { existsSync, mkdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { bestEffort } from "@opencode-gimbal/core";
import {
  cacheHome,
  configFolders,
  dataFolder,
  expandHome,
  findProgram,
  gitNow,
  homeFolder,
  isInside,
  projectRoot,
  realPath,
} from "@opencode-gimbal/files";

/** By program, where it keeps what it downloads, below the home folder. Most others use the cache folder. */
const CACHES: Record<string, string> = {
  npm: ".npm",
  pnpm: ".local/share/pnpm/store .local/state/pnpm .pnpm-store Library/pnpm/store",
  yarn: ".yarn/berry",
  bun: ".bun/install/cache",
  cargo: ".cargo",
  go: "go/pkg",
  mvn: ".m2/repository",
  java: ".gradle .m2/repository .m2/wrapper .ivy2",
  dotnet: ".nuget/packages",
  bundle: ".bundle/cache",
  composer: ".composer/cache",
  dart: ".pub-cache",
  mix: ".hex",
  conda: ".conda/pkgs",
};
const CACHE_VARIABLES =
  /^(?:npm_config_(?:cache|store_dir)|CARGO_HOME|GO(?:MOD)?CACHE|GRADLE_USER_HOME|\w+_CACHE_(?:DIR|FOLDER))$/i;

export interface Area {
  path: string;
  isWritable: boolean;
}

/** What the shell may and may not write to. All else is read-only, and a deeper area overrides the one that holds it. */
export function areasFor(directory: string, extra: readonly string[], env: NodeJS.ProcessEnv): Area[] {
  const home = homeFolder(env);
  const checkout = projectRoot(directory);
  const temporary = ["/tmp", "/var/tmp", "/private/var/folders", env.TMPDIR ?? "/tmp"].map(realPath);
  const caches = Object.entries(CACHES).flatMap(([program, list]) => {
    const folders = list.split(" ").map((folder) => join(home, folder));
    // Under the fence, the program could not make its own.
    if (findProgram(program, env)) bestEffort(() => mkdirSync(folders[0] ?? home, { recursive: true }));
    return folders;
  });
  bestEffort(() => mkdirSync(cacheHome(env), { recursive: true }));
  // A linked worktree commits into its main checkout's repository.
  const repository = gitNow({ directory: checkout, env }, "rev-parse", "--git-common-dir")?.toString().trim();
  const writable = [
    ...temporary,
    ...[...caches, cacheHome(env), join(home, "Library/Caches")],
    ...Object.entries(env).flatMap(([name, folder]) => (CACHE_VARIABLES.test(name) && folder) || []),
    ...[checkout, resolve(checkout, repository ?? ".")],
    ...extra.map((folder) => resolve(checkout, expandHome(folder, env))),
  ].map(realPath);
  const readOnly = [
    // These are no scratch space, even where they lie in a temporary folder.
    ...[home, dirname(checkout)].filter((folder) =>
      temporary.some((scratch) => isInside({ path: realPath(folder), folder: scratch })),
    ),
    ...["bin", "config.toml", "credentials.toml"].map((name) => join(env.CARGO_HOME ?? join(home, ".cargo"), name)),
    ...["opencode", "opencode-gimbal"].map((name) => join(cacheHome(env), name)),
    ...configFolders(env),
    dataFolder(env),
  ].map(realPath);
  return [...new Set([...writable, ...readOnly])]
    .filter((path) => existsSync(path))
    .sort((a, b) => a.length - b.length)
    .map((path) => ({ path, isWritable: writable.includes(path) }));
}
