import { type Cooldown, formatDuration, formatUsd, type Panel, type PanelLine } from "@opencode-gimbal/core";
import { formatCount } from "@opencode-gimbal/files";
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
    lastAnswer?: { model: string; account: string | null };
    /** The agent of each subagent that is at work in this conversation. */
    liveAgents: readonly string[];
  };
}

const MOST_COOLDOWNS = 4;
const BRIEF_WIDTH = 29;

export function budgetPanel(snapshot: Snapshot): Panel {
  const remotes = snapshot.remotes.flatMap((reading) => remoteLines(reading, snapshot.nowMs));
  return {
    title: "Budget",
    lines: [
      ...conversationLines(snapshot),
      ...periodLines(snapshot),
      ...remotes,
      ...allowanceLines(snapshot.allowances ?? [], snapshot.nowMs),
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
  const { own, below, isSubagent } = session;
  const lines = [labelled(isSubagent ? "This subagent" : "Conversation", formatCost(sumTotals([own, below])))];
  if (below.requests > 0) {
    lines.push(labelled("  own", formatCost(own), "muted"), labelled("  subagents", formatCost(below), "muted"));
  }
  const cap = caps.find(({ scope }) => scope === "session");
  if (isSubagent && cap) lines.push(labelled("Conversation", formatCost(cap.totals)));
  return [...lines, ...capLines(caps, "session")];
}

function periodLines({ nowMs, today, month, caps }: Snapshot): PanelLine[] {
  const { day, days, projectedUsd } = monthOutlook(month.usd, nowMs);
  const overshoots = projectedUsd > (caps.find(({ name }) => name === "monthUsd")?.limit ?? Infinity);
  const projection = isUnpriced(month) ? "" : `${formatUsd(projectedUsd)} projected`;
  const project = caps.find(({ scope }) => scope === "project");
  return [
    labelled("Today", formatCost(today)),
    ...capLines(caps, "day"),
    labelled("Month", formatCost(month)),
    ...capLines(caps, "month"),
    labelled(`  day ${day} of ${days}`, projection, overshoots ? "warning" : "muted"),
    ...(project ? [labelled("Project", formatCost(project.totals)), ...capLines(caps, "project")] : []),
    ...(month.unpricedRequests > 0 && !isUnpriced(month)
      ? [labelled("  + partial", `${formatCount(month.unpricedRequests)} unpriced`, "muted")]
      : []),
  ];
}

function activityLines({ nowMs, session, cooldowns }: Snapshot): PanelLine[] {
  const { lastAnswer, liveAgents = [] } = session ?? {};
  const lines: PanelLine[] = [];
  if (lastAnswer) lines.push(labelled("Model", lastAnswer.model));
  if (lastAnswer?.account) lines.push(labelled("Account", lastAnswer.account));
  if (liveAgents.length > 0) {
    lines.push(labelled(`${liveAgents.length} running`, [...new Set(liveAgents)].join(", ")));
  }
  for (const { label, untilMs } of cooldowns.slice(0, MOST_COOLDOWNS)) {
    lines.push(...labelledInFull("Cooldown", `${label} · ${formatDuration(untilMs - nowMs)}`, "warning"));
  }
  if (cooldowns.length > MOST_COOLDOWNS)
    lines.push(labelled("", `and ${cooldowns.length - MOST_COOLDOWNS} more`, "muted"));
  return lines;
}

/** What was spent, then whichever limit is nearest, else the next wider total. */
function brief({ session, today, month, caps, remotes }: Snapshot): PanelLine {
  const spent = session ? formatCost(sumTotals([session.own, session.below])) : `today ${formatCost(today)}`;
  const limits = remotes.flatMap(({ figures }) => {
    const [budget] = figures?.budgets ?? [];
    const share = budget && shareUsed(budget);
    return budget && share !== undefined ? [{ share, text: `${budget.name} ${shareLeft(share)}` }] : [];
  });
  const cap = fullest(caps);
  if (cap) limits.unshift({ share: cap.share, text: `${cap.scope} cap ${formatShare(cap.share)}` });
  const [nearest] = limits.sort((a, b) => b.share - a.share);
  const second = nearest
    ? { text: nearest.text, tone: toneOf(nearest.share) }
    : { text: session ? `today ${formatCost(today)}` : `month ${formatCost(month)}`, tone: "muted" as const };

  const fits = (first: string) => first.length + 3 + second.text.length <= BRIEF_WIDTH;
  const first = [spent, spent.replace("today ", "")].find(fits);
  if (first === undefined) return nearest ? [second] : [{ text: spent }];
  return [{ text: first }, { text: " · ", tone: "muted" }, second];
}
