import {
  type CliContext,
  type CliReport,
  describeProblem,
  formatDuration,
  formatUsd,
  lastStepInProject,
} from "@opencode-gimbal/core";
import { currentAllowances, describeAllowance } from "./allowances/allowances";
import { dayOf, monthOf, monthOutlook } from "./calendar";
import { formatUse, unreadableMessage } from "./caps/cap-messages";
import { type CapReading, readCaps } from "./caps/read-caps";
import { type Recovered, settleSettings } from "./caps/recover-settings";
import { formatCost, formatShare, isUnpriced, meter } from "./format";
import { migrate } from "./migrations";
import { latestReadings, pollIfDue } from "./remote/readings";
import { remoteSources } from "./remote/sources";
import { section } from "./schema";
import { remoteLines } from "./sidebar/remote-lines";
import { totalOf } from "./totals/read-totals";
import { rollUp } from "./totals/roll-up";
import { roundUsd } from "./totals/totals";

const POLL_TIMEOUT_MS = 3000;

/** The budget's part of `gimbal status`. Conversation caps are shown for the project's latest conversation. */
export async function budgetStatus(context: CliContext): Promise<CliReport> {
  const { project } = context;
  const [store, resolved] = await Promise.all([context.store(), context.settings(section)]);
  migrate(store);
  await rollUp(store);
  const { broken, enabled } = resolved;
  const { settings, unreadableCap }: Recovered = broken ? settleSettings({ store, project }, resolved) : resolved;

  const nowMs = Date.now();
  const latest = lastStepInProject(store, project);
  const caps = enabled ? readCaps(store, settings, { project, rootId: latest?.rootId ?? "", nowMs }) : [];
  const [today, month] = [totalOf(store, dayOf(nowMs)), totalOf(store, monthOf(nowMs))];
  const { day, days, projectedUsd } = monthOutlook(month.usd, nowMs);

  // Only OpenCode knows its providers' keys, so the rest are shown as it last saw them.
  const sources = enabled ? remoteSources(settings.remotes, () => undefined) : [];
  await Promise.all(sources.map((source) => pollIfDue(store, source, { nowMs, timeoutMs: POLL_TIMEOUT_MS })));
  const remotes = latestReadings(store).filter(({ provider }) => settings.remotes[provider]?.enabled !== false);

  const allowances = currentAllowances(store, nowMs);
  const problems = [...new Set([...(broken?.problems ?? []), ...resolved.problems].map(describeProblem))];
  const projection = isUnpriced(month) ? "" : `, ${formatUsd(projectedUsd)} projected`;
  const noCap = enabled
    ? 'No cap is in force. Set one in gimbal.jsonc, such as "budget": { "dayUsd": 20 }.'
    : "Caps are off: budget.enabled is false.";
  return {
    key: "budget",
    title: "Budget",
    data: {
      todayUsd: roundUsd(today.usd),
      monthUsd: roundUsd(month.usd),
      projectedUsd: roundUsd(projectedUsd),
      partial: month.unpricedRequests > 0,
      caps: caps.map(({ name, used, limit, share, resetsAtMs }) => ({
        name,
        used,
        limit,
        reached: share >= 1,
        resetsAtMs,
      })),
      remotes,
      allowances,
      problems,
    },
    lines: [
      `Today ${formatCost(today)}. This month ${formatCost(month)} on day ${day} of ${days}${projection}.`,
      ...(caps.length > 0 || unreadableCap ? caps.map((reading) => capLine(reading, nowMs)) : [noCap]),
      ...remotes.flatMap((reading) => remoteLines(reading, nowMs)).map((line) => line.map(({ text }) => text).join("")),
      ...allowances.map((allowance) => describeAllowance(allowance, nowMs)),
      ...(unreadableCap ? [unreadableMessage("Correct this:")] : []),
      ...problems,
    ],
  };
}

function capLine(reading: CapReading, nowMs: number): string {
  const { name, scope, share, resetsAtMs } = reading;
  const { filled, empty } = meter(share, 10);
  const notes = [formatUse(reading)];
  if (share >= 1) notes.push("reached");
  if (scope === "session") notes.push("latest conversation");
  if (resetsAtMs !== undefined) notes.push(`resets in ${formatDuration(resetsAtMs - nowMs)}`);
  return `${name.padEnd(16)}${filled}${empty} ${formatShare(share).padStart(4)}  ${notes.join(", ")}`;
}
