import { type Cooldown, type ModelChoice, type ModelInfo, type Needs, unmetNeed } from "@opencode-gimbal/core";
import type { ModelFailure } from "./model-failure";

/** A model of a turn's chain, with all that is known of it now. */
export interface Candidate {
  choice: ModelChoice;
  /** Why it cannot take this request at all. */
  unfit?: "missing" | "tools" | "images" | "window";
  cooldown?: Cooldown;
  /** How it failed in the step that is under way. */
  failure?: ModelFailure;
  /** It failed in an earlier step of this turn. */
  failedEarlier?: boolean;
  /** It failed without being asked, because its accounts were in cooldown. */
  unasked?: boolean;
}

/** Weakest first. Some models call their one level of reasoning `thinking`. */
const EFFORTS = ["none", "minimal", "low", "medium", "thinking", "high", "xhigh", "max"];

/** A chain's entry as the catalog allows it. What the user chose is taken as it is, if OpenCode still has it. */
export function vet(
  entry: ModelChoice,
  models: readonly ModelInfo[],
  { origin, needs }: { origin: ModelChoice; needs: Needs },
): Pick<Candidate, "choice" | "unfit"> {
  const { model } = entry;
  const info = models.find(({ id }) => id === model);
  if (model === origin.model) return { choice: entry, unfit: info || models.length === 0 ? undefined : "missing" };
  const variant = nearestEffort(entry.variant ?? origin.variant, info?.variants ?? []);
  return { choice: variant ? { model, variant } : { model }, unfit: info ? unmetNeed(info, needs) : "missing" };
}

/** Of two that are as near, the lower costs less. */
export function nearestEffort(wanted: string | undefined, offered: readonly string[]): string | undefined {
  if (wanted === undefined || offered.includes(wanted)) return wanted;
  const distance = (effort: string) => Math.abs(EFFORTS.indexOf(effort) - EFFORTS.indexOf(wanted));
  const known = EFFORTS.includes(wanted) ? EFFORTS.filter((effort) => offered.includes(effort)) : [];
  return known.sort((a, b) => distance(a) - distance(b))[0];
}
