import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { type CliContext, fieldsOf, readJsoncValues, VIRTUAL_PROVIDER } from "@opencode-gimbal/core";
import { configFilesReadBy, configFolders, foldersReadBy, projectConfigFiles } from "@opencode-gimbal/files";
import type { Edits } from "../edit/edits";
import { valueAt } from "../edit/jsonc-text";
import type { OpenCode } from "./find-opencode";

/** Without a `line`, the files of both lines count. */
type Place = Pick<CliContext, "env" | "checkout" | "directory"> & { line?: OpenCode["line"] };
type ConfigName = "opencode" | "tui" | "gimbal";
export type Scope = "global" | "project";

export const AUTO = `${VIRTUAL_PROVIDER}/auto`;
/** Where either line's config can give Build or Plan a model of its own, which outranks the default. */
export const AGENT_MODELS = ["agent", "agents", "mode"].flatMap((key) =>
  ["build", "plan"].map((name) => [key, name, "model"]),
);

/** One source of OpenCode's config. */
export interface ConfigLayer {
  /** How to call it in a message. */
  name: string;
  file?: string;
  value: Record<string, unknown>;
}

/** The files of one scope that may hold `name`, weakest first, whether they exist or not. */
export function candidates(name: ConfigName, scope: Scope, { env, checkout, line }: Place): string[] {
  const inProject = name === "gimbal" ? [join(checkout, ".opencode")] : [checkout, join(checkout, ".opencode")];
  const global = name === "gimbal" ? configFolders(env) : foldersReadBy(line, env);
  const folders = scope === "global" ? global : inProject;
  return folders.flatMap((folder) => [
    ...(name === "opencode" && scope === "global" ? [join(folder, "config.json")] : []),
    join(folder, `${name}.json`),
    join(folder, `${name}.jsonc`),
  ]);
}

/** The file to edit. A list in a stronger file replaces a weaker one's, so it is the strongest that has `key`. */
export function fileFor(name: ConfigName, key: string, scope: Scope, place: Place): string {
  const all = candidates(name, scope, place);
  const present = all.filter((file) => existsSync(file));
  const holder = present.findLast((file) => readJsoncValues(file)[key] !== undefined);
  // OpenCode 2 does not read config.json, so nothing new goes there.
  const current = present.findLast((file) => !file.endsWith("config.json"));
  const folder = scope === "project" && name === "opencode" ? place.checkout : dirname(all.at(-1) ?? "");
  return holder ?? current ?? join(folder, name === "gimbal" ? "gimbal.jsonc" : `${name}.json`);
}

/** Where the config has a list of enabled providers, adds `provider` to it. */
export function enableProvider(edits: Edits, provider: string, scope: Scope, place: Place): void {
  const file = fileFor("opencode", "enabled_providers", scope, place);
  const enabled = edits.get(file, ["enabled_providers"]);
  if (Array.isArray(enabled) && !enabled.includes(provider)) edits.addItem(file, ["enabled_providers"], provider);
}

/** Every layer that exists, weakest first. */
export function configLayers({ env, directory, line }: Place): ConfigLayer[] {
  const projectFiles = projectConfigFiles(directory, env);
  const kindOf = (file: string) => {
    if (file === env.OPENCODE_CONFIG) return "OPENCODE_CONFIG";
    return projectFiles.includes(file) ? "the project's config" : "the global config";
  };
  const inline = env.OPENCODE_CONFIG_CONTENT;
  return [
    ...configFilesReadBy(line, directory, env)
      .filter((file) => existsSync(file))
      .map((file) => ({ name: `${kindOf(file)} (${file})`, file, value: readJsoncValues(file) })),
    ...(inline ? [{ name: "OPENCODE_CONFIG_CONTENT", value: Object(valueAt(inline, [])) }] : []),
  ];
}

/** The environment, with one more plugin in its inline config. */
export function withPlugin(env: NodeJS.ProcessEnv, spec: string): NodeJS.ProcessEnv {
  const inline = Object(valueAt(env.OPENCODE_CONFIG_CONTENT ?? "", []));
  const plugin = [...[inline.plugin ?? []].flat(), spec];
  return { ...env, OPENCODE_CONFIG_CONTENT: JSON.stringify({ ...inline, plugin }) };
}

/** The strongest layer that names a default model. */
export function defaultModelLayer(place: Place): ConfigLayer | undefined {
  return configLayers(place).findLast(({ value }) => value.model !== undefined);
}

/** What Build runs on: its own model, else the default. */
export function defaultModelOf(place: Place): string | undefined {
  const layers = configLayers(place).reverse();
  const paths = [...AGENT_MODELS.filter(([, name]) => name === "build"), ["model"]];
  return paths.flatMap((path) => layers.map((layer) => valueIn(layer, path))).find((id) => typeof id === "string");
}

export function valueIn({ value }: ConfigLayer, path: readonly string[]): unknown {
  return path.reduce<unknown>((inner, key) => fieldsOf(inner)[key], value);
}

type Obstacle = { cause: string; fix: string };

/** Which layer keeps OpenCode from offering `provider`, or sends it elsewhere than `baseUrl`. */
export function obstacle(layers: readonly ConfigLayer[], provider: string, baseUrl?: string): Obstacle | undefined {
  const strongest = (key: string) => layers.findLast(({ value }) => Array.isArray(value[key]));
  const lists = (layer: ConfigLayer, key: string) => (layer.value[key] as unknown[]).includes(provider);
  const [disabling, enabling] = [strongest("disabled_providers"), strongest("enabled_providers")];
  if (disabling && lists(disabling, "disabled_providers")) {
    return { cause: `disabled_providers in ${disabling.name} lists "${provider}".`, fix: "Take it off that list." };
  }
  if (enabling && !lists(enabling, "enabled_providers")) {
    return { cause: `enabled_providers in ${enabling.name} leaves out "${provider}".`, fix: "Add it to that list." };
  }
  const addressIn = (layer: ConfigLayer) => valueIn(layer, ["provider", provider, "options", "baseURL"]);
  const overriding = baseUrl === undefined ? undefined : layers.findLast(addressIn);
  if (!overriding || addressIn(overriding) === baseUrl) return undefined;
  return { cause: `provider.${provider} in ${overriding.name} sets another address.`, fix: "Remove it there." };
}
