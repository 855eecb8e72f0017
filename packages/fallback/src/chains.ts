import {
  isVirtual,
  type ModelChoice,
  type ModelId,
  type ModelInfo,
  nearest,
  splitModelId,
  toModelChoice,
} from "@opencode-gimbal/core";
import type { FallbackSettings } from "./schema";

type Chains = FallbackSettings["chains"];

/** `origin`, then its backups, then theirs, each once. A model selected as `gimbal/auto` may use that name's chain. */
export function chainOf(
  chains: Chains,
  origin: ModelChoice,
  turn: { agent: string; requested: ModelId },
): ModelChoice[] {
  const found = new Map([[origin.model, origin]]);
  for (const model of found.keys()) {
    const keys = [`agent:${turn.agent}`, model, ...(isVirtual(turn.requested) ? [turn.requested] : [])];
    const key = [...keys, `${splitModelId(model).provider}/*`, "*"].find((name) => Object.hasOwn(chains, name));
    for (const backup of (chains[key ?? ""] ?? []).map(toModelChoice)) {
      if (!found.has(backup.model)) found.set(backup.model, backup);
    }
  }
  return [...found.values()];
}

/** One sentence for each model or variant in the chains that OpenCode does not have. */
export function unknownNames(chains: Chains, models: readonly ModelInfo[]): string[] {
  const ids = models.map(({ id }) => id);
  const missing = (where: string, name: string, known: readonly string[]) => {
    const near = nearest(name, known).map((match) => `"${match}"`);
    const fix = near.length > 0 ? `Did you mean ${near.join(" or ")}?` : 'See "opencode models" for the names.';
    return `gimbal.jsonc: ${where} names "${name}", which OpenCode does not have, so it is skipped. ${fix}`;
  };
  return Object.entries(chains).flatMap(([key, chain]) => {
    const where = `fallback.chains["${key}"]`;
    const keyIsModel = !/^agent:|\*$/.test(key) && !isVirtual(key);
    return [
      ...(keyIsModel && !ids.includes(key) ? [missing("fallback.chains", key, ids)] : []),
      ...chain.map(toModelChoice).flatMap(({ model, variant }) => {
        const info = models.find(({ id }) => id === model);
        if (!info) return [missing(where, model, ids)];
        return variant && !info.variants.includes(variant) ? [missing(`${where}.variant`, variant, info.variants)] : [];
      }),
    ];
  });
}
