import { type Example, firstMessages, labelled, readRealData, written } from "../scripts/examples";
import { fit } from "../scripts/fit";
import { classify } from "../src/classifier/classify";
import { byTier, TIERS, type Tier } from "../src/tier";

const FOLDS = 5;

export type Outcome = Example & { got: Tier };

/** Each first message of prompts.jsonl, classified by a model that was trained without it. */
export function crossValidated(): Outcome[] {
  const models = Array.from({ length: FOLDS }, (_, fold) =>
    fit([...firstMessages.filter((_, index) => index % FOLDS !== fold), ...written]),
  );
  return firstMessages.map((example, index) => ({
    ...example,
    got: classify(example.prompt, { model: models[index % FOLDS] }).tier,
  }));
}

const shipped = (example: Example): Outcome => ({
  ...example,
  got: classify(example.prompt, { previous: example.previous && { tier: example.previous } }).tier,
});

export const followUps = () => labelled.filter(({ previous }) => previous).map(shipped);
export const realPrompts = () => readRealData<Example>("real-prompts.jsonl")?.map(shipped);

/** Drawn at random from real traffic, so the mix of tiers is the real one. */
export function freshPrompts() {
  const outcomes = readRealData<Example>("fresh-prompts.jsonl")?.map(shipped);
  if (!outcomes) return undefined;
  const share = (of: readonly Outcome[], test: (outcome: Outcome) => boolean) => of.filter(test).length / of.length;
  const sent = (tier: Tier) => outcomes.filter(({ got }) => got === tier);
  return {
    right: share(outcomes, ({ tier, got }) => tier === got),
    alwaysMediumRight: share(outcomes, ({ tier }) => tier === "medium"),
    toFast: share(outcomes, ({ got }) => got === "fast"),
    harderOfThose: share(sent("fast"), ({ tier }) => tier !== "fast"),
    heavyPicksRight: share(sent("heavy"), ({ tier }) => tier === "heavy"),
  };
}

export function score(outcomes: readonly Outcome[]) {
  const share = (tier: Tier, got: Tier) => {
    const ofTier = outcomes.filter((outcome) => outcome.tier === tier);
    return ofTier.filter((outcome) => outcome.got === got).length / ofTier.length;
  };
  const recall = byTier((tier) => share(tier, tier));
  return {
    accuracy: outcomes.filter(({ tier, got }) => tier === got).length / outcomes.length,
    meanRecall: TIERS.reduce((sum, tier) => sum + recall[tier], 0) / TIERS.length,
    ...recall,
    heavyToFast: share("heavy", "fast"),
  };
}
