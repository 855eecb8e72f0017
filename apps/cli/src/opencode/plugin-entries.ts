import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { fieldsOf, isRecord } from "@opencode-gimbal/core";
import { BUNDLE, readJson } from "../packages";

export interface PluginEntry {
  /** Where the entry is, and where its spec is. */
  path: [key: string, index: number];
  specPath: (string | number)[];
  spec: string;
  /** The package's name, without a version. Empty if it cannot be told. */
  name: string;
  version?: string;
  options?: unknown;
  /** Set for a Gimbal package: its short name. */
  short?: string;
}

/** The entries of a config's plugin lists, in each form that either line accepts. */
export function pluginEntries(config: unknown, file: string | undefined): PluginEntry[] {
  return ["plugin", "plugins"].flatMap((key) => {
    const list = fieldsOf(config)[key];
    return (Array.isArray(list) ? list : []).flatMap((entry: unknown, index): PluginEntry[] => {
      const [spec, options, ...inner] = Array.isArray(entry)
        ? [entry[0], entry[1], 0]
        : isRecord(entry)
          ? [entry.package, entry.options, "package"]
          : [entry, undefined];
      if (typeof spec !== "string") return [];
      const { name, version } = identify(spec, dirname(file ?? "."));
      const short = name === "opencode-gimbal" ? BUNDLE : /^@opencode-gimbal\/(.+)$/.exec(name)?.[1];
      return [{ path: [key, index], specPath: [key, index, ...inner], spec, name, version, options, short }];
    });
  });
}

/** The short names of Gimbal's packages among them. */
export const ourPackages = (entries: readonly PluginEntry[]): string[] => entries.flatMap(({ short }) => short ?? []);

function identify(spec: string, base: string): { name: string; version?: string } {
  if (!/^(\.|\/|file:\/\/|[a-z]:[\\/])/i.test(spec)) {
    const [, name = "", version] = /^(@?[^@]+)(?:@(\d+\.\d+\.\d+\S*))?/.exec(spec) ?? [];
    return { name, version };
  }
  const folder =
    spec.startsWith("file:") && URL.canParse(spec)
      ? fileURLToPath(spec.replace(/^file:\/\/[^/]*/, "file://"))
      : resolve(base, spec);
  const manifest = readJson(join(folder, "package.json"));
  return { name: String(manifest.name ?? ""), version: manifest.version?.toString() };
}
