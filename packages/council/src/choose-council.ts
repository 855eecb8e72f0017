import { GimbalError, type ModelChoice, toModelChoice } from "@opencode-gimbal/core";
import type { CouncilSettings } from "./schema";

export interface Councillor {
  name: string;
  choice: ModelChoice;
  role?: string;
}

export interface Council {
  name: string;
  councillors: Councillor[];
  /** In the order to try. */
  masters: ModelChoice[];
  masterPrompt?: string;
  quorum?: number;
  ranking: boolean;
}

export function defaultPresetName({ presets, defaultPreset }: CouncilSettings): string {
  return defaultPreset ?? (presets.default ? "default" : (Object.keys(presets)[0] ?? "default"));
}

/** Throws for a name that is not a preset's. */
export function findPreset(settings: CouncilSettings, wanted: string | undefined) {
  const asked = wanted?.trim() || defaultPresetName(settings);
  const presets = Object.entries(settings.presets);
  const [name, preset] =
    presets.find(([name]) => name === asked) ??
    presets.find(([name]) => name.toLowerCase() === asked.toLowerCase()) ??
    [];
  if (name !== undefined && preset) return { name, ...preset };
  const known = presets.map(([name]) => name).join(", ");
  throw new GimbalError({
    code: "unknown-preset",
    message: `There is no council preset ${JSON.stringify(asked.slice(0, 80))}.`,
    fix: `${wanted?.trim() ? "Use" : "Set council.defaultPreset in gimbal.jsonc to"} one of: ${known}.`,
  });
}

/** `selected` is the master when the settings name none. */
export function chooseCouncil(settings: CouncilSettings, wanted: string | undefined, selected: ModelChoice): Council {
  const { name, councillors, master: own = {}, quorum, ranking } = findPreset(settings, wanted);
  const shared = settings.master;
  const model = own.model ?? shared.model;
  // A variant belongs to its model, so it is not handed on to another.
  const variant = own.variant ?? (model === shared.model ? shared.variant : undefined);
  const first = model ? { model, variant } : { ...selected, variant: variant ?? selected.variant };
  const masters = [first, ...(own.fallbacks ?? shared.fallbacks ?? []).map(toModelChoice)];
  return {
    name,
    councillors: Object.entries(councillors).map(([name, { prompt, ...choice }]) => ({ name, choice, role: prompt })),
    masters: [...new Map(masters.map((choice) => [`${choice.model} ${choice.variant}`, choice])).values()],
    masterPrompt: own.prompt ?? shared.prompt,
    quorum,
    ranking,
  };
}
