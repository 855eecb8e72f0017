import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { projectRoot } from "./repository";

export function homeFolder(env: NodeJS.ProcessEnv = process.env): string {
  // OpenCode asks the system, which on Windows does not look at HOME.
  return (process.platform === "win32" ? env.USERPROFILE : env.HOME) || homedir();
}

/** `path` with the home folder in place of a leading `~`. Another user's, as in `~ada`, stays as written. */
export function expandHome(path: string, env: NodeJS.ProcessEnv = process.env): string {
  return path.replace(/^~(?=$|[/\\])/, () => homeFolder(env));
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

/** Where OpenCode notes its running service and the models that were picked last. */
export function openCodeStateFolder(env: NodeJS.ProcessEnv = process.env): string {
  return join(env.XDG_STATE_HOME || join(homeFolder(env), ".local", "state"), "opencode");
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
