import { type Cooldown, formatDuration, formatUsd, type Panel, type PanelLine } from "@opencode-gimbal/core";
import { compact, counted, formatCount } from "@opencode-gimbal/files";
import { allowanceLines, type SeenAllowance } from "../allowances/allowances";
import { monthOutlook } from "../calendar";
import type { Scope } from "../caps/cap-names";
import { type CapReading, fullest } from "../caps/read-caps";
import { formatCost, formatShare, isUnpriced, toneOf } from "../format";
import type { RemoteReading } from "../remote/readings";
import { shareUsed } from "../remote/remote-budget";
import type { Split } from "../totals/read-totals";
import { sumTotals, type Totals } from "../totals/totals";
import { labelled, labelledInFull, metered } from "./lines";
import { remoteLines, shareLeft } from "./remote-lines";

export interface Snapshot {
  nowMs: number;
  today: Totals;
  month: Totals;
  caps: readonly CapReading[];
  cooldowns: readonly Pick<Cooldown, "label" | "untilMs">[];
  remotes: readonly RemoteReading[];
  allowances?: readonly SeenAllowance[];
  /** Absent on the home screen. */
  session?: Split & {
    isSubagent: boolean;
    /** Why its cost may not be the one that OpenCode shows, beside the subagents. */
    pricedBy?: "the provider" | "budget.prices";
    /** `model` is absent where the router names it. */
    lastAnswer?: { model?: string; account: string | null };
    /** The agent of each subagent that is at work in this conversation. */
    liveAgents: readonly string[];
  };
}

const MOST_COOLDOWNS = 4;
const BRIEF_WIDTH = 29;

export function budgetPanel(snapshot: Snapshot): Panel {
  const { remotes, allowances = [], nowMs } = snapshot;
  return {
    title: "Budget",
    lines: [
      ...conversationLines(snapshot),
      ...periodLines(snapshot),
      ...remotes.flatMap((reading) => remoteLines(reading, nowMs)),
      ...allowances.flatMap((seen) => allowanceLines(seen, nowMs)),
      ...activityLines(snapshot),
    ],
    brief: brief(snapshot),
  };
}

function capLines(caps: readonly CapReading[], scope: Scope): PanelLine[] {
  return caps
    .filter((reading) => reading.scope === scope)
    .map(({ unit, limit, share }) => {
      const amount = unit === "Usd" ? formatUsd(limit) : `${formatCount(limit)} ${unit.toLowerCase()}`;
      return metered(share, formatShare(share), `of ${amount}`);
    });
}

function conversationLines({ session, caps }: Snapshot): PanelLine[] {
  if (!session) return [];
  const { own, below, isSubagent, pricedBy } = session;
  const total = sumTotals([own, below]);
  const cap = caps.find(({ scope }) => scope === "session");
  return compact([
    labelled(isSubagent ? "This subagent" : "Conversation", formatCost(total)),
    below.requests > 0 && labelled("  of that, subagents", formatCost(below), "muted"),
    pricedBy && labelled("  priced by", pricedBy, "muted"),
    total.estimatedRequests > 0 && labelled("  ~ estimated", counted(total.estimatedRequests, "request"), "muted"),
    isSubagent && cap && labelled("Conversation", formatCost(cap.totals)),
    ...capLines(caps, "session"),
  ]);
}

/** Each total is said once: one that equals the narrower one is left out, unless a cap hangs on it. */
function periodLines({ nowMs, session, today, month, caps }: Snapshot): PanelLine[] {
  const { day, days, projectedUsd } = monthOutlook(month.usd, nowMs);
  const overshoots = projectedUsd > (caps.find(({ name }) => name === "monthUsd")?.limit ?? Infinity);
  const said = new Set(session && [formatCost(sumTotals([session.own, session.below]))]);
  const period = (label: string, totals: Totals, scope: Scope) => {
    const [cost, meters] = [formatCost(totals), capLines(caps, scope)];
    const isNew = !said.has(cost);
    said.add(cost);
    return isNew || meters.length > 0 ? [labelled(label, cost), ...meters] : [];
  };
  const [ofDay, ofMonth] = [period("Today", today, "day"), period("Month", month, "month")];
  const projection = `${formatUsd(projectedUsd)} projected`;
  const project = caps.find(({ scope }) => scope === "project");
  const isPriced = !isUnpriced(month);
  return compact([
    ...ofDay,
    ...ofMonth,
    isPriced && ofMonth.length > 0 && labelled(`  day ${day} of ${days}`, projection, overshoots ? "warning" : "muted"),
    ...(project ? period("Project", project.totals, "project") : []),
    isPriced &&
      month.unpricedRequests > 0 &&
      labelled("  + partial", `${formatCount(month.unpricedRequests)} unpriced`, "muted"),
  ]);
}

function activityLines({ nowMs, session, cooldowns }: Snapshot): PanelLine[] {
  const { lastAnswer, liveAgents = [] } = session ?? {};
  const cooldownLines = ({ label, untilMs }: (typeof cooldowns)[number]) =>
    labelledInFull("Cooldown", `${label} · ${formatDuration(untilMs - nowMs)}`, "warning");
  return compact([
    lastAnswer?.model && labelled("Model", lastAnswer.model),
    lastAnswer?.account && labelled("Account", lastAnswer.account),
    liveAgents.length > 0 && labelled(`${liveAgents.length} running`, [...new Set(liveAgents)].join(", ")),
    ...cooldowns.slice(0, MOST_COOLDOWNS).flatMap(cooldownLines),
    cooldowns.length > MOST_COOLDOWNS && labelled("", `and ${cooldowns.length - MOST_COOLDOWNS} more`, "muted"),
  ]);
}

/** The nearest limit. The home screen has today's total too; in a conversation, OpenCode shows a cost beside it. */
function brief({ session, today, caps, remotes }: Snapshot): PanelLine {
  const limits = remotes.flatMap(({ figures }) => {
    const [budget] = figures?.budgets ?? [];
    const share = budget && shareUsed(budget);
    return budget && share !== undefined ? [{ share, text: `${budget.name} ${shareLeft(share)}` }] : [];
  });
  const cap = fullest(caps);
  if (cap) limits.unshift({ share: cap.share, text: `${cap.scope} cap ${formatShare(cap.share)}` });
  const [nearest] = limits.sort((a, b) => b.share - a.share);
  const limit: PanelLine = nearest ? [{ text: nearest.text, tone: toneOf(nearest.share) }] : [];
  if (session) return limit;
  const spent = `today ${formatCost(today)}`;
  if (!nearest) return [{ text: spent }];
  return spent.length + 3 + nearest.text.length <= BRIEF_WIDTH
    ? [{ text: spent }, { text: " · ", tone: "muted" }, ...limit]
    : limit;
}
