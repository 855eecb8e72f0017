import { type CliContext, type CliReport, formatUsd } from "@opencode-gimbal/core";
import { openRecords } from "../records";
import { section } from "../schema";

export async function savingNote(
  context: CliContext,
  range: { fromMs: number; toMs: number },
): Promise<CliReport | undefined> {
  const { settings } = await context.settings(section);
  const saving = openRecords(await context.store(), settings).saving(range);
  if (!saving) return undefined;
  const { routedUsd, baseline, baselineUsd, savedUsd } = saving;
  const difference = `${formatUsd(Math.abs(savedUsd))} (${Math.round((Math.abs(savedUsd) / (baselineUsd || routedUsd || 1)) * 100)}%)`;
  return {
    key: "routing",
    title: "Routing (estimate)",
    data: { ...saving, estimate: true },
    lines: [
      `Routing ${savedUsd < -1e-9 ? "added" : "saved"} about ${difference} against your baseline, ${baseline}.`,
      `Routed requests cost ${formatUsd(routedUsd)} in place of about ${formatUsd(baselineUsd)}, net of the cache lost at each switch.`,
      "It assumes the same tokens, and says nothing about the quality of the answers.",
    ],
  };
}
