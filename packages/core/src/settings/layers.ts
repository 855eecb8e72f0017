import { dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isRecord } from "../is-record";
import { nearest } from "../nearest";
import { configFolders, projectRoot } from "../paths";
import { type JsoncDocument, parseJsonc, readJsoncFile } from "./jsonc-file";
import { fillReferences } from "./references";
import type { Problem } from "./section";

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
  /** Top-level keys that look like a misspelt section. */
  misspelt: Problem[];
  env: NodeJS.ProcessEnv;
}

/** Only for spelling help. Other keys are ignored, since they may belong to a feature that is not installed. */
const KNOWN_SECTIONS = [
  ...["router", "fallback", "multiAuth", "council", "depthTracker"],
  ...["budget", "otel", "guardEnv", "providers", "workflow"],
];

export interface LayerSources {
  directory: string;
  env?: NodeJS.ProcessEnv;
  /** The options of Gimbal's plugin entries. `section` is set when an entry holds a single feature. */
  entries?: readonly { options: unknown; section?: string }[];
}

export function readLayers({ directory, env = process.env, entries = [] }: LayerSources): Layers {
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
  for (const folder of projectFolders(directory)) if (!userFolders.includes(folder)) readFolder(folder, "project");

  for (const { options, section } of entries) {
    if (!isRecord(options) || Object.keys(options).length === 0) continue;
    const bare = section !== undefined && !Object.keys(options).some((key) => KNOWN_SECTIONS.includes(key));
    const userFile = findInUserConfig(options, env);
    layers.push({
      file: `${userFile ?? "the project's OpenCode config"} (plugin options)`,
      origin: userFile ? "options" : "project",
      value: bare ? { [section]: options } : options,
      locate: () => undefined,
    });
  }
  return { layers, unreadable, misspelt: layers.flatMap(misspeltSections), env };
}

/** Every file that `readLayers` looks for, whether it exists or not. */
export function settingsFiles(directory: string, env: NodeJS.ProcessEnv = process.env): string[] {
  return [...configFolders(env), ...projectFolders(directory)].flatMap(filesIn);
}

function filesIn(folder: string): string[] {
  return [join(folder, "gimbal.json"), join(folder, "gimbal.jsonc")];
}

function projectFolders(directory: string): string[] {
  const root = projectRoot(directory);
  const folders = [join(root, ".opencode")];
  for (let folder = directory; folder !== root; folder = dirname(folder))
    folders.splice(1, 0, join(folder, ".opencode"));
  return folders;
}

/** OpenCode does not say where options came from, so they are trusted only if the user's own config holds them. */
function findInUserConfig(options: unknown, env: NodeJS.ProcessEnv): string | undefined {
  const files = configFolders(env).flatMap((folder) =>
    ["config.json", "opencode.json", "opencode.jsonc"].map((name) => join(folder, name)),
  );
  if (env.OPENCODE_CONFIG) files.push(env.OPENCODE_CONFIG);
  const documents = files.map((file) => ({ file, document: readJsoncFile(file) }));
  if (env.OPENCODE_CONFIG_CONTENT) {
    const file = "OPENCODE_CONFIG_CONTENT";
    documents.push({ file, document: parseJsonc(env.OPENCODE_CONFIG_CONTENT, file) });
  }
  const delivered: unknown = JSON.parse(JSON.stringify(options));
  return documents.find(({ file, document }) => {
    if (!document || "problem" in document) return false;
    return [document.value.plugin, document.value.plugins].flat().some((entry) => {
      const written = Array.isArray(entry) ? entry[1] : isRecord(entry) ? entry.options : undefined;
      return isDeepStrictEqual(fillReferences(written, { folder: dirname(file), env, onUnreadable() {} }), delivered);
    });
  })?.file;
}

function misspeltSections({ file, value, locate }: Layer): Problem[] {
  return Object.keys(value)
    .slice(0, 100)
    .flatMap((key) => {
      const [meant] = KNOWN_SECTIONS.includes(key) ? [] : nearest(key, KNOWN_SECTIONS, 1);
      return meant
        ? [{ file, key, ...locate([key]), cause: "is not a section.", fix: `Did you mean "${meant}"?` }]
        : [];
    });
}
