import { higherOf, isAbove, type Mode, TIERS, type Tier, tierAbove } from "../tier";
import { JUDGEMENT, LEAD_IN } from "./cues";
import { extractFeatures, type Features, SHORT_WORDS } from "./features";
import { type FollowUp, readFollowUp } from "./follow-up";
import { type Model, type Odds, predict } from "./model";
import { reasonAgainstFast } from "./never-fast";
import { type Request, readRequest } from "./request";
import { shippedModel } from "./shipped-model";
import { taggedTier } from "./tier-tag";

export interface Verdict {
  tier: Tier;
  /** Completes "because …". It is stored, so it never quotes the message. */
  reason: string;
  basis: "forced" | "agent" | "pattern" | "follow-up" | "complaint" | "wording" | "unsure";
  /** The message asks for an answer, so another is likely to follow it soon. */
  isQuestion?: boolean;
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
  normal: { fast: 0.75, heavy: 0.24 },
  budget: { fast: 0.5, heavy: Number.POSITIVE_INFINITY },
  quality: { fast: 0.9, heavy: 0.15 },
  deep: { fast: 0.9, heavy: 0 },
};
/** Sending hard work to the weakest model is the costly mistake, so a small chance of it rules fast out. */
const MOST_HEAVY_FOR_FAST = 0.15;
const SURE = 0.55;
/** These multiply the probability of fast. What it loses goes to medium. */
const DOUBT = 0.8;
const UNCUED_DOUBT = 0.65;
const JUDGEMENT_DOUBT = 0.35;
/** The share of heavy's probability that goes to medium. */
const MID_CONVERSATION_DOUBT = 0.68;
const LONG_WORDS = 28;
const QUESTION = new RegExp(`^${LEAD_IN}(?:wh(?:at|ere|ich|en|o|y)s?|how|is|are|do|does|did|check|explain|tell)\\b`);
const FAULT = /error|exception|traceback|panic|fatal|fail/;

/** Picks a tier from a message's words alone. No model is called. */
export function classify(message: string, options: ClassifyOptions = {}): Verdict {
  const tagged = taggedTier(message);
  if (tagged) return { tier: tagged, basis: "forced", reason: `the message is tagged [tier:${tagged}]` };

  const request = readRequest(message);
  const matched = TIERS.findLast((tier) => options.patterns?.[tier]?.some((pattern) => pattern.test(request.original)));
  if (matched) return { tier: matched, basis: "pattern", reason: `it matches router.patterns.${matched}` };

  const verdict = fromWords(request, options);
  if (verdict.tier !== "fast") return verdict;
  const objection = reasonAgainstFast(request.words);
  if (objection) return { tier: "medium", basis: "wording", reason: objection };
  return QUESTION.test(request.words) ? { ...verdict, isQuestion: true } : verdict;
}

function fromWords(request: Request, { previous, mode = "normal", model = shippedModel }: ClassifyOptions): Verdict {
  const followUp = readFollowUp(request.words);
  if (followUp === "assent") {
    return previous
      ? carriedOn(previous)
      : { tier: mode === "deep" ? "heavy" : "medium", basis: "follow-up", reason: "it names no task" };
  }

  const features = extractFeatures(request);
  const predicted = predict(model, features);
  const odds = withCaution(predicted, features, request, previous);
  // `withCaution` moves probability to medium, so only the raw prediction can be sure of medium.
  const verdict = fromOdds(odds, features, mode, predicted.medium >= SURE);
  if (followUp === "plan" || (previous && (followUp === "go-ahead" || followUp === "question"))) {
    const least = higherOf(previous?.tier ?? "fast", followUp === "plan" ? "medium" : "fast");
    if (!isAbove(least, verdict.tier)) return verdict;
    return least === previous?.tier
      ? carriedOn(previous)
      : { tier: least, basis: "follow-up", reason: "it starts on a plan" };
  }
  if (!previous || !followUp) return verdict;
  if (followUp !== "continuation") return afterComplaint(verdict, followUp, previous);
  const standsAlone = hasCue(features, verdict.tier) || (features.length > SHORT_WORDS && previous.tier === "fast");
  return standsAlone ? verdict : carriedOn(previous);
}

/** Leaving medium needs a reason, and fast most of all. */
function withCaution(odds: Odds, features: Features, request: Request, previous: Previous | undefined): Odds {
  const { heavy } = odds;
  let { fast } = odds;
  // Fast is less likely without a cue for it, and a paste with no words of its own is a request to mend something.
  if (!hasCue(features, "fast")) fast *= request.pasted === "all" ? 0 : UNCUED_DOUBT;
  // The "line 3" of a traceback asks for no small edit.
  if (request.pasted === "all" && FAULT.test(request.words)) fast = 0;
  if (features.length > SHORT_WORDS && hasCue(features, "heavy")) fast *= DOUBT;
  if (JUDGEMENT.test(request.words)) fast *= JUDGEMENT_DOUBT;
  // "Fix it and push" is a fix.
  if (hasCue(features, "medium")) fast *= DOUBT;
  // A quick job seldom takes a paragraph to describe.
  if (features.length > LONG_WORDS) fast *= (LONG_WORDS / features.length) ** 2;
  // In mid conversation a move up also forfeits the cache, and a failure would make it anyway.
  const climbs = previous !== undefined && previous.tier !== "heavy";
  const doubted = climbs ? heavy * (hasCue(features, "heavy") ? MID_CONVERSATION_DOUBT : 1) : 0;
  return { fast, medium: 1 - fast - (heavy - doubted), heavy: heavy - doubted };
}

function hasCue({ cues }: Features, tier: Tier): boolean {
  return cues.some((cue) => cue.tier === tier);
}

function carriedOn({ tier }: Previous): Verdict {
  return { tier, basis: "follow-up", reason: "it carries on from the last message" };
}

function fromOdds(odds: Odds, features: Features, mode: Mode, isSureOfMedium: boolean): Verdict {
  const [usual, leaning] = [tierFor(odds, "normal"), tierFor(odds, mode)];
  // Budget mode does not send a message to fast unless it has a cue for fast.
  const tier = leaning === "fast" && !hasCue(features, "fast") ? usual : leaning;
  if (tier !== usual) return { tier, basis: "wording", reason: `${mode} mode leans that way` };
  if (tier === "medium" && !isSureOfMedium) return { tier, basis: "unsure", reason: "the wording gives no clear sign" };
  const fallback = { fast: "a quick job", medium: "ordinary work", heavy: "a hard problem" }[tier];
  return {
    tier,
    basis: "wording",
    reason: `it looks like ${features.cues.find((cue) => cue.tier === tier)?.label ?? fallback}`,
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
