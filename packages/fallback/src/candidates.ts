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

/** A chain's entry as the catalog allows it. What the user chose is taken as it is. */
export function vet(
  { model, variant }: ModelChoice,
  info: ModelInfo | undefined,
  { origin, needs }: { origin: ModelChoice; needs: Needs },
): Pick<Candidate, "choice" | "unfit"> {
  if (model === origin.model) return { choice: variant ? { model, variant } : { model } };
  return {
    choice: variant && info?.variants.includes(variant) ? { model, variant } : { model },
    unfit: info ? unmetNeed(info, needs) : "missing",
  };
}
