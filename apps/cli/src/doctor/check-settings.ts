import {
  type CliContext,
  isVirtual,
  type ModelInfo,
  namedModels,
  nearest,
  readLayers,
  resolveSection,
} from "@opencode-gimbal/core";
import { features } from "../features";
import type { PluginEntry } from "../opencode/plugin-entries";
import { checkEndpoint } from "./check-endpoint";
import { type Finding, faultOf, findings } from "./finding";

const ENDPOINT_KEY = /\.(endpoint|baseUrl)$/;

/** The settings as OpenCode would hand them to each feature, and their `texts` as `[key, text]`. */
export function readSettings(entries: readonly PluginEntry[], { directory, env }: CliContext) {
  const sections = Object.values(features).map(({ section }) => section.key);
  const ours = entries.flatMap(({ short, options }) =>
    short ? { options, section: features[short]?.section.key } : [],
  );
  const layers = readLayers({ directory, env, entries: ours, sections });
  const resolved = Object.entries(features).map(([name, { section }]) => ({
    name,
    section,
    ...resolveSection(section, layers),
  }));
  const active = resolved.filter(({ enabled }) => enabled);
  return {
    problems: [...layers.unreadable, ...layers.misspelt, ...resolved.flatMap(({ problems }) => problems)],
    active: active.map(({ name }) => name),
    texts: active.flatMap(({ section, settings }) => textsIn(settings, section.key)),
    named: new Map(
      active.flatMap(({ section, settings }) => namedModels(section, settings)).map(({ key, model }) => [model, key]),
    ),
  };
}

type Settings = ReturnType<typeof readSettings>;

export function checkSettings({ problems }: Settings): Finding[] {
  return findings("settings", problems.map(faultOf), "Gimbal's settings are valid.");
}

export function checkModels({ named }: Settings, models: readonly ModelInfo[]): Finding[] {
  const ids = models.map(({ id }) => id);
  const faults = [...named].flatMap(([id, key]) => {
    if (isVirtual(id) || ids.includes(id)) return [];
    const near = nearest(id, ids);
    const fix = near.length > 0 ? `Did you mean ${near.join(" or ")}?` : 'Run "opencode models" for the names.';
    return [{ message: `${key} names ${id}, which OpenCode does not have.`, fix }];
  });
  return findings("models", faults, `OpenCode has the ${named.size} models that the settings name.`);
}

export async function checkEndpoints({ texts }: Settings, { env }: CliContext): Promise<Finding[]> {
  const variables = Object.entries(env).filter(([name]) => /^OTEL_EXPORTER_OTLP_(\w+_)?ENDPOINT$/.test(name));
  const endpoints = [...texts.filter(([key]) => ENDPOINT_KEY.test(key)), ...variables].flatMap(([key, text = ""]) =>
    URL.canParse(text) ? [{ key, url: new URL(text) }] : [],
  );
  const faults = await Promise.all(endpoints.map(({ key, url }) => checkEndpoint(key, url)));
  const whenNone = endpoints.length > 0 ? "Each configured endpoint answers." : "None is configured.";
  return findings("endpoints", faults.flat(), whenNone);
}

function textsIn(value: unknown, key: string): [string, string][] {
  if (typeof value === "string") return [[key, value]];
  return typeof value === "object" && value
    ? Object.entries(value).flatMap(([name, item]) => textsIn(item, `${key}.${name}`))
    : [];
}
