import { type Dirent, existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { dataFolder, digest, realPathWithin } from "@opencode-gimbal/files";
import { refusal } from "./faults";

export const TASKS_FOLDER = ".tmp/tasks";
export const WORKFLOWS_FOLDER = ".opencode/workflows";
export const ABILITIES_FOLDER = ".opencode/abilities";
/** In the folder of a feature that a run planned. It holds the run's id. */
export const RUN_MARK = ".workflow";

/** The nearest folder with `.git` or `package.json`, or further up in that repository if the files are there. */
export function findRoot(directory: string): string {
  let nearest: string | undefined;
  for (let folder = directory; ; folder = dirname(folder)) {
    const has = (name: string) => existsSync(join(folder, name));
    if (has(".git") || has("package.json")) {
      if ([TASKS_FOLDER, WORKFLOWS_FOLDER, ABILITIES_FOLDER].some(has)) return folder;
      nearest ??= folder;
    }
    if (has(".git") || folder === dirname(folder)) return nearest ?? directory;
  }
}

export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) return [];
    throw error;
  }
}

/** A cloned repository can hold a link to any file or folder of the user's. */
export function requireInside(root: string, path: string): void {
  if (!realPathWithin(root, path))
    throw refusal(`${path} is a link out of the project.`, "Replace it with a real folder.");
}

export function featureNames(root: string): string[] {
  requireInside(root, TASKS_FOLDER);
  return entriesOf(join(root, TASKS_FOLDER))
    .filter((entry) => entry.isDirectory() && entry.name !== "completed" && !entry.name.startsWith("."))
    .map(({ name }) => name)
    .sort();
}

/** Tasks that a run planned do not count: the tool list would change in the middle of its conversation. */
export function hasOwnTasks(root: string): boolean {
  const has = (feature: string, file: string) => existsSync(join(root, TASKS_FOLDER, feature, file));
  if (!realPathWithin(root, TASKS_FOLDER)) return false;
  return featureNames(root).some((feature) => has(feature, "task.json") && !has(feature, RUN_MARK));
}

/** Relative to `root`. */
export function workflowFiles(root: string): string[] {
  return [WORKFLOWS_FOLDER, ABILITIES_FOLDER].flatMap((folder) =>
    entriesOf(join(root, folder))
      .filter(({ name }) => !name.startsWith("."))
      .map((entry) => `${folder}/${entry.name}${entry.isDirectory() ? "/ability.yaml" : ""}`)
      .filter((file) => /\.ya?ml$/i.test(file) && existsSync(join(root, file)))
      .sort(),
  );
}

/** Outside the project, where the agent's tools do not reach. Not in the store, which holds no prompts. */
export function stateFolder(root: string, env?: NodeJS.ProcessEnv): string {
  return join(dataFolder(env), "workflows", digest(root, 32));
}

export function runFile(folder: string, conversationId: string): string {
  return join(folder, `${encodeURIComponent(conversationId)}.run.json`);
}
