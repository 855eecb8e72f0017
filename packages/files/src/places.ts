import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { realPath } from "./boundaries";
import { readText } from "./read";

export function homeFolder(env: NodeJS.ProcessEnv = process.env): string {
  return env.HOME || homedir();
}

/** OpenCode's global config folders, weakest first. */
export function configFolders(env: NodeJS.ProcessEnv = process.env): [string, ...string[]] {
  const standard = join(env.XDG_CONFIG_HOME || join(homeFolder(env), ".config"), "opencode");
  const extra = env.OPENCODE_CONFIG_DIR && resolve(env.OPENCODE_CONFIG_DIR);
  return extra && extra !== standard ? [standard, extra] : [standard];
}

/** Where Gimbal keeps its store and all else that must last. */
export function dataFolder(env: NodeJS.ProcessEnv = process.env): string {
  return join(env.XDG_DATA_HOME || join(homeFolder(env), ".local", "share"), "opencode-gimbal");
}

/** The folder under which each program keeps what it can make again. */
export function cacheHome(env: NodeJS.ProcessEnv = process.env): string {
  return env.XDG_CACHE_HOME || join(homeFolder(env), ".cache");
}

/** Where OpenCode keeps its database, logins and log. */
export function openCodeDataFolder(env: NodeJS.ProcessEnv = process.env): string {
  return join(dirname(dataFolder(env)), "opencode");
}

/** The root of the checkout that holds `directory`, else `directory`. */
export function projectRoot(directory: string): string {
  for (let folder = directory; ; folder = dirname(folder)) {
    if (existsSync(join(folder, ".git"))) return folder;
    if (folder === dirname(folder)) return directory;
  }
}

/** The main checkout of the repository that holds `directory`. Outside a linked worktree that is `projectRoot`. */
export function repositoryRoot(directory: string): string {
  const checkout = projectRoot(directory);
  const ownFolder = pathIn(join(checkout, ".git"));
  const common = ownFolder && pathIn(join(ownFolder, "commondir"));
  return common && basename(common) === ".git" && isKnownWorktree(checkout) ? dirname(common) : checkout;
}

/** Whether the repository that `checkout` names points back at it. Any downloaded folder can name a repository. */
export function isKnownWorktree(checkout: string): boolean {
  const ownFolder = pathIn(join(checkout, ".git"));
  const link = ownFolder && pathIn(join(ownFolder, "gitdir"));
  return link !== undefined && realPath(dirname(link)) === realPath(checkout);
}

/** Every checkout of the repository that holds `directory`: the main one, and its worktrees. */
export function checkoutsOf(directory: string): string[] {
  const main = repositoryRoot(directory);
  const listed = join(main, ".git", "worktrees");
  const links = existsSync(listed)
    ? readdirSync(listed).flatMap((name) => pathIn(join(listed, name, "gitdir")) ?? [])
    : [];
  return [main, ...links.map(dirname).filter((checkout) => realPath(repositoryRoot(checkout)) === realPath(main))];
}

/** The path that one of git's small files holds. */
function pathIn(file: string): string | undefined {
  const read = readText(file, 4096);
  return "text" in read ? resolve(dirname(file), read.text.replace(/^gitdir:/, "").trim()) : undefined;
}

/** The folders from the root of the checkout down to `directory`. */
export function foldersDownTo(directory: string): string[] {
  const root = projectRoot(directory);
  const below: string[] = [];
  for (let folder = directory; folder !== root; folder = dirname(folder)) below.unshift(folder);
  return [root, ...below];
}

type Line = "v1" | "v2";

/** The global folders that a line of OpenCode reads. On line 2, `OPENCODE_CONFIG_DIR` replaces the usual one. */
export function foldersReadBy(line: Line | undefined, env: NodeJS.ProcessEnv): string[] {
  return configFolders(env).slice(line === "v2" ? -1 : 0);
}

/** Where the user's own OpenCode config may be, on either line. `OPENCODE_CONFIG_CONTENT` is stronger than these. */
export function userConfigFiles(env: NodeJS.ProcessEnv = process.env): string[] {
  const [usual, ...extra] = configFolders(env);
  return [...globalFilesIn(usual, env), ...[homeConfigFolder(env), ...extra].flatMap(configsIn)];
}

/** Where a repository can put an OpenCode config for `directory`, weakest first. */
export function projectConfigFiles(directory: string, env: NodeJS.ProcessEnv = process.env): string[] {
  const usersOwn = [...configFolders(env), homeConfigFolder(env)];
  return foldersDownTo(directory)
    .flatMap((folder) => [folder, join(folder, ".opencode")])
    .filter((folder) => !usersOwn.includes(folder))
    .flatMap(configsIn);
}

/** Every config file that a line reads, weakest first. Line 1 ranks two of the user's folders above the project. */
export function configFilesReadBy(line: Line | undefined, directory: string, env: NodeJS.ProcessEnv): string[] {
  const [global = "", ...extra] = foldersReadBy(line, env);
  const strongest = line === "v2" ? [] : [homeConfigFolder(env), ...extra].flatMap(configsIn);
  return [...globalFilesIn(global, env), ...projectConfigFiles(directory, env), ...strongest];
}

function homeConfigFolder(env: NodeJS.ProcessEnv): string {
  return join(homeFolder(env), ".opencode");
}

function globalFilesIn(folder: string, env: NodeJS.ProcessEnv): string[] {
  return [join(folder, "config.json"), ...configsIn(folder), ...(env.OPENCODE_CONFIG ? [env.OPENCODE_CONFIG] : [])];
}

function configsIn(folder: string): string[] {
  return [join(folder, "opencode.json"), join(folder, "opencode.jsonc")];
}
