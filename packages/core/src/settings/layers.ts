import { dirname, join, relative } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { configFolders, foldersDownTo, projectRoot, repositoryRoot, userConfigFiles } from "@opencode-gimbal/files";
import { isRecord } from "../is-record";
import { nearest } from "../nearest";
import { type JsoncDocument, parseJsonc, readJsoncFile, readJsoncValues, readSource } from "./jsonc-file";
import { fillReferences } from "./references";
import type { Problem } from "./section";
import { strayFiles } from "./stray-files";
import { inItsCase } from "./tidy";

/** One source of settings. Later layers win. */
export interface Layer extends JsoncDocument {
  file: string;
  /** `user` and `options` are the user's own words; in `options`, OpenCode has filled in the references. */
  origin: "user" | "options" | "project";
}

export interface Layers {
  layers: Layer[];
  /** Files that were skipped whole. */
  unreadable: Problem[];
  /** The text of those files, which may still show what was meant. */
  unparsed: { text: string; problem: Problem }[];
  /** The models that OpenCode offers, where they are known, so that their names match in any letter case. */
  models?: readonly string[];
  /** Top-level keys that look like a misspelt section, and files that look like misplaced settings. */
  misspelt: Problem[];
  sections: readonly string[];
  env: NodeJS.ProcessEnv;
}

export interface LayerSources {
  directory: string;
  env?: NodeJS.ProcessEnv;
  /** The options of Gimbal's plugin entries. `section` is set when an entry holds a single feature. */
  entries?: readonly { options: unknown; section?: string }[];
  /** The keys of the sections in use. Others are ignored, since they may belong to a feature that is not installed. */
  sections?: readonly string[];
}

export function readLayers({ directory, env = process.env, entries = [], sections = [] }: LayerSources): Layers {
  const layers: Layer[] = [];
  const unreadable: Problem[] = [];
  const readFolder = (folder: string, origin: Layer["origin"]) => {
    for (const file of filesIn(folder)) {
      const document = readJsoncFile(file);
      if (document && "problem" in document) unreadable.push(document.problem);
      else if (document) layers.push({ ...document, file, origin });
    }
  };
  const userFolders = configFolders(env);
  for (const folder of userFolders) readFolder(folder, "user");
  const inProject = projectFolders(directory);
  for (const folder of inProject) if (!userFolders.includes(folder)) readFolder(folder, "project");

  for (const { options, section } of entries) {
    if (!isRecord(options) || Object.keys(options).length === 0) continue;
    const bare = section !== undefined && !Object.keys(options).some((key) => inItsCase(key, [section, ...sections]));
    const userFile = findInUserConfig(options, env);
    layers.push({
      file: `${userFile ?? "the project's OpenCode config"} (plugin options)`,
      origin: userFile ? "options" : "project",
      value: bare ? { [section]: options } : options,
      locate: () => undefined,
    });
  }
  const unparsed = unreadable.map((problem) => ({ problem, text: readSource(problem.file) }));
  const strays = strayFiles([
    ...[...new Set([...userFolders, ...inProject])].map((folder) => ({ folder, proper: folder })),
    ...inProject
      .filter((folder) => !userFolders.includes(dirname(folder)))
      .map((proper) => ({ folder: dirname(proper), proper })),
  ]);
  return { layers, unreadable, unparsed, misspelt: [...misspeltSections(layers, sections), ...strays], sections, env };
}

/** Every file that `readLayers` looks for, whether it exists or not. */
export function settingsFiles(directory: string, env: NodeJS.ProcessEnv = process.env): string[] {
  return [...configFolders(env), ...projectFolders(directory)].flatMap(filesIn);
}

function filesIn(folder: string): string[] {
  return [join(folder, "gimbal.json"), join(folder, "gimbal.jsonc")];
}

/** A worktree has its repository's settings, also those that are not committed, and then its own. */
function projectFolders(directory: string): string[] {
  const [checkout, repository] = [projectRoot(directory), repositoryRoot(directory)];
  const own = foldersDownTo(directory);
  const inherited = own.map((folder) => join(repository, relative(checkout, folder)));
  return [...new Set([...inherited, ...own])].map((folder) => join(folder, ".opencode"));
}

/** The user's own OpenCode configs, weakest first. One that cannot be read is empty. */
export function userConfigs(env: NodeJS.ProcessEnv): { file: string; value: Record<string, unknown> }[] {
  const inline = parseJsonc(env.OPENCODE_CONFIG_CONTENT ?? "", "");
  return [
    ...userConfigFiles(env).map((file) => ({ file, value: readJsoncValues(file) })),
    { file: "OPENCODE_CONFIG_CONTENT", value: "value" in inline ? inline.value : {} },
  ];
}

/** OpenCode does not say where options came from, so they are trusted only if the user's own config holds them. */
function findInUserConfig(options: unknown, env: NodeJS.ProcessEnv): string | undefined {
  const delivered: unknown = JSON.parse(JSON.stringify(options));
  return userConfigs(env).find(({ file, value }) =>
    [value.plugin, value.plugins].flat().some((entry) => {
      const written = Array.isArray(entry) ? entry[1] : isRecord(entry) ? entry.options : undefined;
      return isDeepStrictEqual(fillReferences(written, { folder: dirname(file), env, onUnreadable() {} }), delivered);
    }),
  )?.file;
}

export function misspeltSections(layers: readonly Layer[], sections: readonly string[]): Problem[] {
  return layers.flatMap(({ file, value, locate }) =>
    Object.keys(value)
      .slice(0, 100)
      .flatMap((key) => {
        const [meant] = inItsCase(key, sections) ? [] : nearest(key, sections, 1);
        if (!meant) return [];
        return [{ file, key, ...locate([key]), cause: "is not a section.", fix: `Did you mean "${meant}"?` }];
      }),
  );
}
