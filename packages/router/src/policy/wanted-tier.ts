import { splitModelId, type Turn } from "@opencode-gimbal/core";
import { type ClassifyOptions, classify, type Verdict } from "../classifier/classify";
import type { Settings } from "../schema";
import { byTier, isAbove, isTier, type Tier } from "../tier";

/** The share of a spending cap, or of an allowance, from which the router economises. */
const NEAR_CAP = 0.8;

export interface Circumstances extends ClassifyOptions {
  agents: Settings["agents"];
  lock?: Tier;
  budgetUsed: number;
  /** Of a subscription at the heavy tier's provider. */
  allowanceUsed?: number;
  /** The model only passes the message on to a tool. */
  isRelay?: boolean;
  /** The baseline's tier, where there is a baseline. */
  baselineTier?: Tier;
}

/** The tier for a turn: a tag, then a subagent's tier, the selected model, a lock, and last the message's words. */
export function wantedTier(
  turn: Pick<Turn, "text" | "agent" | "requested" | "session">,
  given: Circumstances,
): Verdict {
  const verdict = classify(turn.text, given);
  if (verdict.basis === "forced") return verdict;

  const isSubagent = turn.session.depth > 0;
  const agentTier = Object.hasOwn(given.agents, turn.agent) ? given.agents[turn.agent] : undefined;
  const ofAgent =
    agentTier && ({ tier: agentTier, basis: "agent", reason: `that is the tier of the ${turn.agent} agent` } as const);
  if (ofAgent && isSubagent) return ofAgent;
  const selected = splitModelId(turn.requested.model).name;
  if (isTier(selected)) return { tier: selected, basis: "forced", reason: `${turn.requested.model} is selected` };
  if (given.lock) return { tier: given.lock, basis: "forced", reason: "the conversation is locked to it" };
  if (given.isRelay) return { tier: "fast", basis: "agent", reason: "the model only passes the message on" };
  const held = holdToBaseline(verdict, given);
  if (ofAgent && (verdict.basis !== "complaint" || (held !== verdict && isAbove(ofAgent.tier, held.tier))))
    return ofAgent;

  if (given.mode === "budget" || !isEconomising(given)) return held;
  const thrifty = holdToBaseline(classify(turn.text, { ...given, mode: "budget" }), { ...given, mode: "budget" });
  if (thrifty.tier === held.tier) return held;
  const { budgetUsed, allowanceUsed = 0 } = given;
  const limit = allowanceUsed > budgetUsed ? "a subscription's allowance" : "a spending cap";
  return { ...thrifty, reason: `${Math.round(Math.max(budgetUsed, allowanceUsed) * 100)}% of ${limit} is used` };
}

/** Words alone never choose a dearer model than the user's own. A pattern or a mode that leans up is the user's choice. */
export function holdToBaseline(
  verdict: Verdict,
  { baselineTier, mode }: Pick<Circumstances, "baselineTier" | "mode">,
): Verdict {
  const isChosen = verdict.basis === "forced" || verdict.basis === "pattern" || mode === "quality" || mode === "deep";
  if (!baselineTier || isChosen || !isAbove(verdict.tier, baselineTier)) return verdict;
  return { ...verdict, tier: baselineTier, reason: `${verdict.reason}, and words alone do not go above your baseline` };
}

/** Then heavy is only for a request or a failure, and a tie is not worth a model call. */
export function isEconomising({
  mode,
  budgetUsed,
  allowanceUsed = 0,
}: Pick<Circumstances, "mode" | "budgetUsed" | "allowanceUsed">): boolean {
  return mode === "budget" || Math.max(budgetUsed, allowanceUsed) >= NEAR_CAP;
}

export function compilePatterns(patterns: Settings["patterns"]): Record<Tier, RegExp[]> {
  return byTier((tier) => patterns[tier].map((source) => new RegExp(source, "i")));
}
