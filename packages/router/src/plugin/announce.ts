import type { Host, ModelChoice, Turn } from "@opencode-gimbal/core";
import type { Verdict } from "../classifier/classify";
import type { Placement } from "../policy/pick-model";
import type { TierTable } from "../policy/tier-table";
import type { Context } from "./context";

export function describeChoice({ model, variant }: ModelChoice): string {
  return variant ? `${model} (${variant})` : model;
}

/** Saves a route for the next message, and records why. The status line shows it, so only a move up gets a notice. */
export function announceRoute(
  { host, records }: Context,
  kind: string,
  { turn, verdict, pick }: { turn: Turn; verdict: Verdict; pick: Placement },
): void {
  const { id, rootId, parentId } = turn.session;
  const { tier, reason } = verdict;
  const { model } = pick.choice;
  const parentModel = parentId && (records.lastStep({ id: parentId, rootId })?.model ?? records.route(parentId)?.model);
  const summary = [
    `${kind === "escalate" ? "Moved up" : "Routed"} to ${describeChoice(pick.choice)}: ${tier} tier, because ${reason}.`,
    pick.detour,
    parentModel && `This is the ${turn.agent} subagent, whose parent is on ${parentModel}.`,
  ];
  host.decide({
    kind,
    turn,
    summary: summary.filter(Boolean).join(" "),
    facts: { tier, servedTier: pick.tier, model, reason, ...(parentModel && { parentModel }) },
    notice: kind === "escalate" ? "info" : undefined,
  });
  const complained = verdict.basis === "complaint";
  records.saveRoute(id, Date.now(), { tier, servedTier: pick.tier, complained, model, reason: pick.detour ?? reason });
}

export function announceProblems(host: Host, { problems, guessedProvider }: TierTable, turn: Turn): void {
  const guess =
    guessedProvider &&
    `No default model names a provider, so the tiers come from ${guessedProvider}. Choose another with /preset, or set router.preset.`;
  for (const summary of [...Object.values(problems), guess]) {
    if (summary) host.decide({ kind: "config", summary, turn, notice: "warning", onceKey: summary });
  }
}
