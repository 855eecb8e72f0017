import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

export function homeFolder(env: NodeJS.ProcessEnv = process.env): string {
  return env.HOME || homedir();
}

/** OpenCode's global config folders, weakest first. */
export function configFolders(env: NodeJS.ProcessEnv = process.env): [string, ...string[]] {
  const standard = join(env.XDG_CONFIG_HOME || join(homeFolder(env), ".config"), "opencode");
  const extra = env.OPENCODE_CONFIG_DIR;
  return extra && extra !== standard ? [standard, extra] : [standard];
}

/** Where Gimbal keeps its store and everything else that it writes. */
export function dataFolder(env: NodeJS.ProcessEnv = process.env): string {
  return join(env.XDG_DATA_HOME || join(homeFolder(env), ".local", "share"), "opencode-gimbal");
}

export function storePath(env: NodeJS.ProcessEnv = process.env): string {
  return join(dataFolder(env), "gimbal.db");
}

/** The root of the repository that holds `directory`, else `directory`. */
export function projectRoot(directory: string): string {
  for (let folder = directory; ; folder = dirname(folder)) {
    if (existsSync(join(folder, ".git"))) return folder;
    if (folder === dirname(folder)) return directory;
  }
}
