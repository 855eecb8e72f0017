import { dirname, join } from "node:path";
import {
  configFolders,
  dataFolder,
  followTree,
  homeFolder,
  isInside,
  listFolder,
  openCodeDataFolder,
} from "@opencode-gimbal/files";
import { APP_DATA_FILES, HOME_FILES } from "../paths/file-names";
import type { PathPolicy } from "../paths/path-policy";
import { statOf } from "./disk";
import type { Vault } from "./vault";

const MOST_FOLDERS_ELSEWHERE = 500;

export interface Discovery {
  /** Looks for new and changed secret files, in the project and in their usual places. */
  search(): Promise<void>;
  /** Waits for the search under way, and rereads the files that are known. */
  settle(): Promise<void>;
  /** Learns files that a tool names, wherever they are, and those in folders that it names outside the project. */
  visit(paths: readonly string[]): void;
  stop(): void;
}

interface DiscoveryOptions {
  project: string;
  env: NodeJS.ProcessEnv;
  policy: PathPolicy;
  vault: Vault;
}

export function createDiscovery({ project, env, policy, vault }: DiscoveryOptions): Discovery {
  const tree = followTree(project);
  const onFile = (path: string) => {
    if (policy.kindByName(path) !== "open") vault.learnFile(path);
  };
  const home = homeFolder(env);
  const usualPlaces = [
    ...HOME_FILES.map((file) => join(home, file)),
    ...APP_DATA_FILES.map((file) => join(env.APPDATA ?? join(home, "AppData/Roaming"), file)),
    ...[...configFolders(env), dataFolder(env), openCodeDataFolder(env)].map((folder) => `${folder}/`),
    join(project, ".git/config"),
  ];

  async function searchEverywhere(): Promise<void> {
    // The project comes first, so that its keys name the values that it shares.
    for (const path of (await tree.changes()).paths) onFile(path);
    for (const place of usualPlaces) {
      if (!/[/\\]$/.test(place)) onFile(place);
      else for (const { name } of listFolder(place)) onFile(join(place, name));
    }
    const entries = Object.entries(env).map(([key, value = ""]) => ({ key, value }));
    vault.learnEntries(entries.sort((a, b) => (a.key < b.key ? -1 : 1)));
  }

  function visitFolder(root: string): void {
    const queue = [root];
    for (const folder of queue) {
      for (const entry of listFolder(folder)) {
        if (!entry.isDirectory()) onFile(join(folder, entry.name));
        else if (queue.length < MOST_FOLDERS_ELSEWHERE && !/^(?:\.git|node_modules|\.cache)$/.test(entry.name))
          queue.push(join(folder, entry.name));
      }
    }
  }

  let searching = Promise.resolve();
  const settle = () => searching.then(vault.rereadFiles);

  return {
    search() {
      searching = searching.then(searchEverywhere, searchEverywhere);
      return settle();
    },
    settle,
    visit(paths) {
      for (const path of new Set(paths)) {
        const stats = statOf(path);
        if (stats?.isFile()) vault.learnFile(path);
        else if (stats?.isDirectory() && !isInside({ path, folder: project }) && path !== dirname(path))
          visitFolder(path);
      }
    },
    stop: tree.close,
  };
}
