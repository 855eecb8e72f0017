import { higherOf, type Mode, TIERS, type Tier, tierAbove } from "../tier";
import type { Cue } from "./cues";
import { extractFeatures } from "./features";
import { type FollowUp, readFollowUp } from "./follow-up";
import { type Model, normalise, type Odds, predict } from "./model";
import { readRequest } from "./request";
import { shippedModel } from "./shipped-model";
import { taggedTier } from "./tier-tag";

export interface Verdict {
  tier: Tier;
  /** Completes "because …". It is stored, so it never quotes the message. */
  reason: string;
  basis: "forced" | "agent" | "pattern" | "follow-up" | "complaint" | "wording" | "unsure";
}

/** What is known of the turn before. */
export interface Previous {
  tier: Tier;
  /** The tier that answered, when that was another. */
  servedTier?: Tier;
  /** That message was a complaint too. */
  complained?: boolean;
}

export interface ClassifyOptions {
  previous?: Previous;
  mode?: Mode;
  patterns?: Partial<Record<Tier, readonly RegExp[]>>;
  model?: Model;
}

/** The probability that a tier needs. Between them lies the mode's default. */
const THRESHOLDS: Record<Mode, { fast: number; heavy: number }> = {
  normal: { fast: 0.55, heavy: 0.45 },
  budget: { fast: 0.35, heavy: Number.POSITIVE_INFINITY },
  quality: { fast: 0.85, heavy: 0.25 },
  deep: { fast: 0.85, heavy: 0 },
};
/** Sending hard work to the weakest model is the costly mistake, so a small chance of it rules fast out. */
const MOST_HEAVY_FOR_FAST = 0.15;
const SURE = 0.55;
/** Multiplies the odds of the previous tier. */
const CONTINUATION_PULL = 6;
/** Multiplies the odds of fast or heavy when no cue speaks for it. */
const WITHOUT_CUE = 0.6;

/** Picks a tier from a message's words alone. No model is called. */
export function classify(message: string, options: ClassifyOptions = {}): Verdict {
  const { previous, mode = "normal", patterns = {}, model = shippedModel } = options;
  const tagged = taggedTier(message);
  if (tagged) return { tier: tagged, basis: "forced", reason: `the message is tagged [tier:${tagged}]` };

  const request = readRequest(message);
  const matched = TIERS.findLast((tier) => patterns[tier]?.some((pattern) => pattern.test(request.original)));
  if (matched) return { tier: matched, basis: "pattern", reason: `it matches router.patterns.${matched}` };

  const followUp = readFollowUp(request.words);
  if (followUp === "assent") {
    return previous
      ? { tier: previous.tier, basis: "follow-up", reason: "it carries on from the last message" }
      : { tier: mode === "deep" ? "heavy" : "medium", basis: "follow-up", reason: "it names no task" };
  }

  const features = extractFeatures(request);
  const odds = predict(model, features);
  // Leaving medium needs a reason: unfamiliar words are none, and a bare error is a request to mend it.
  const hasCue = (tier: Tier) => features.cues.some((cue) => cue.tier === tier);
  if (!hasCue("fast")) odds.fast *= request.pasted === "all" ? 0 : WITHOUT_CUE;
  if (!hasCue("heavy")) odds.heavy *= WITHOUT_CUE;
  if (previous && followUp === "continuation") odds[previous.tier] *= CONTINUATION_PULL;
  const verdict = fromOdds(normalise(odds), features.cues, mode);
  return previous && followUp && followUp !== "continuation" ? afterComplaint(verdict, followUp, previous) : verdict;
}

function fromOdds(odds: Odds, cues: readonly Cue[], mode: Mode): Verdict {
  const tier = tierFor(odds, mode);
  if (tier !== tierFor(odds, "normal")) return { tier, basis: "wording", reason: `${mode} mode leans that way` };
  if (tier === "medium" && odds.medium < SURE)
    return { tier, basis: "unsure", reason: "the wording gives no clear sign" };
  const fallback = { fast: "a quick job", medium: "ordinary work", heavy: "a hard problem" }[tier];
  return {
    tier,
    basis: "wording",
    reason: `it looks like ${cues.find((cue) => cue.tier === tier)?.label ?? fallback}`,
  };
}

function tierFor(odds: Odds, mode: Mode): Tier {
  if (odds.fast >= THRESHOLDS[mode].fast && odds.heavy <= MOST_HEAVY_FOR_FAST) return "fast";
  return odds.heavy >= THRESHOLDS[mode].heavy ? "heavy" : "medium";
}

function afterComplaint(verdict: Verdict, followUp: FollowUp, previous: Previous): Verdict {
  const failed = higherOf(previous.tier, previous.servedTier ?? previous.tier);
  if (followUp === "repeated-complaint" || previous.complained) {
    return { tier: tierAbove(failed), basis: "complaint", reason: "the problem has outlived an attempt to fix it" };
  }
  const tier = higherOf(higherOf(failed, "medium"), verdict.tier);
  return { tier, basis: "complaint", reason: "the last attempt did not work" };
}
