import { formatDuration, formatUsd, type PanelLine } from "@opencode-gimbal/core";
import { formatCount } from "@opencode-gimbal/files";
import { POLL_EVERY_MS, type RemoteReading } from "../remote/readings";
import { type RemoteBudget, shareUsed } from "../remote/remote-budget";
import { labelled, metered } from "./lines";

export function remoteLines({ provider, figures, error }: RemoteReading, nowMs: number): PanelLine[] {
  if (!figures) return [labelled(provider, error ?? "no figures yet", "warning")];
  const { budgets, rpm, tpm, atMs } = figures;
  const lines = budgets.flatMap((budget) => budgetLines(provider, budget, nowMs));
  const rates = Object.entries({ rpm, tpm }).flatMap(([unit, rate]) =>
    rate === undefined ? [] : [`${formatCount(rate)} ${unit}`],
  );
  if (rates.length > 0) lines.push(labelled("  limits", rates.join(" · "), "muted"));
  if (error || nowMs - atMs > 2 * POLL_EVERY_MS)
    lines.push(labelled(`  ${formatDuration(nowMs - atMs)} old`, error ?? "", "warning"));
  return lines;
}

export function shareLeft(share: number): string {
  return `${Math.max(0, Math.ceil((1 - share) * 100 - 1e-9))}% left`;
}

function budgetLines(provider: string, budget: RemoteBudget, nowMs: number): PanelLine[] {
  const { name, window, spentUsd, limitUsd, resetsAtMs = 0 } = budget;
  const amounts = [spentUsd, limitUsd].flatMap((usd) => (usd === undefined ? [] : [formatUsd(usd)]));
  const heading = labelled([provider, name, window].filter(Boolean).join(" "), amounts.join(" / ") || "spent");
  const share = shareUsed(budget);
  if (share === undefined) return [heading];
  const reset = resetsAtMs > nowMs ? `resets ${formatDuration(resetsAtMs - nowMs)}` : "";
  return [heading, metered(share, shareLeft(share), reset)];
}
