import { isAbsolute, join } from "node:path";
import { fieldsOf, mergeSettings } from "@opencode-gimbal/core";
import { cacheHome } from "@opencode-gimbal/files";
import { type Importer, mapValues, noSettingFor, others, readFirst } from "./source";

const NAME = "opencode-model-router";
const CARRIED = ["activePreset", "presets", "activeMode", "subagentTiers", "tierCaps"];
const SHOWN_ONLY = ["description", "whenToUse", "color"];

export const modelRouter: Importer = ({ entries, folder, context: { env }, models }) => {
  const entry = entries.findLast(({ name }) => name === NAME);
  const left: string[] = [];
  const layers = [
    readFirst(entry ? tierFilesOf(entry.spec, env) : [], left),
    readFirst([join(folder, `${NAME}.overrides.jsonc`)], left),
    readFirst([join(folder, `${NAME}.state.json`)], left),
  ];
  if (!entry && layers.every((layer) => !layer)) return undefined;
  const config = layers.map(fieldsOf).reduce(mergeSettings);

  const lost = new Set<string>();
  const presets = mapValues(config.presets, (tiers) =>
    mapValues(tiers, (tier) => {
      const { model, variant, ...rest } = fieldsOf(tier);
      for (const key of Object.keys(rest)) if (!SHOWN_ONLY.includes(key)) lost.add(key);
      return variant ? { model, variant } : model;
    }),
  );
  // Its own file lists presets for providers that the user has never connected.
  const isConnected = (tiers: object) => models.some(({ provider }) => JSON.stringify(tiers).includes(`"${provider}/`));
  const kept = Object.entries(presets).filter(([name, tiers]) => name === config.activePreset || isConnected(tiers));
  const unused = Object.keys(presets).filter((name) => !kept.some(([keptName]) => keptName === name));
  const preset = String(config.activePreset);
  const usable = preset in presets || models.some(({ provider }) => provider === preset);

  return {
    tool: NAME,
    into: "router",
    settings: {
      preset: usable ? preset : undefined,
      presets: kept.length > 0 ? Object.fromEntries(kept) : undefined,
      mode: config.activeMode,
      agents: config.subagentTiers,
      // Delegation is the only way in which that plugin routes.
      delegation: { enabled: true, readCaps: config.tierCaps },
    },
    left: [
      ...left,
      ...(config.activePreset === undefined || usable ? [] : [`the preset ${preset}, whose tiers were not found`]),
      ...(unused.length > 0 ? [`the presets ${unused.join(", ")}, whose providers are not connected`] : []),
      ...noSettingFor([...lost].map((key) => `a tier's ${key}`)),
      ...others(config, CARRIED),
    ],
  };
};

/** Its own `tiers.json` lies in the folder that the entry names, or wherever OpenCode installed it. */
function tierFilesOf(spec: string, env: NodeJS.ProcessEnv): string[] {
  const cache = join(cacheHome(env), "opencode");
  const installs = [join(cache, "packages", spec), join(cache, "packages", `${NAME}@latest`), cache];
  const homes = [spec.replace(/^file:\/\//, ""), ...installs.map((folder) => join(folder, "node_modules", NAME))];
  return homes.filter(isAbsolute).map((home) => join(home, "tiers.json"));
}
