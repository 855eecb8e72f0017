import {
  activeCooldowns,
  type CliContext,
  type CliInput,
  type CliReport,
  type CliResult,
  clearCooldowns,
  formatDuration,
  messageOf,
  printable,
} from "@opencode-gimbal/core";
import { paint } from "@opencode-gimbal/files";
import { features } from "./features";

/** Each feature's report, and the cooldowns that they share. One that fails does not hide the rest. */
export async function showStatus({ reset }: CliInput["options"], context: CliContext): Promise<CliResult> {
  const cooldowns = await cooldownReport(context, reset === true);
  let failed = false;
  const parts = await Promise.all(
    Object.entries(features).map(([name, { cli }]) =>
      cli?.status?.(context).catch((error): CliReport => {
        failed = true;
        return { key: name, title: name, data: { error: messageOf(error) }, lines: [messageOf(error)] };
      }),
    ),
  );
  const reports = [...parts.filter((part) => part !== undefined), cooldowns];
  const blocks = reports.map(({ title, lines }) => [paint(context, "bold", printable(title)), ...lines.map(printable)]);
  return {
    data: Object.fromEntries(reports.map(({ key, data }) => [key, data])),
    text: blocks.map((block) => block.join("\n  ")).join("\n\n"),
    exitCode: failed ? 1 : 0,
  };
}

async function cooldownReport(context: CliContext, reset: boolean): Promise<CliReport> {
  const store = await context.store();
  const nowMs = Date.now();
  // The key holds an address and a credential's fingerprint, which do not belong in a report.
  const active = activeCooldowns(store, nowMs).map(({ key, sinceMs, ...shown }) => shown);
  if (reset) clearCooldowns(store);
  const lines = active.map(
    ({ label, kind, untilMs }) =>
      `${label}: ${kind.replace("_", " ")}, ${reset ? "cleared" : `cooldown ends in ${formatDuration(untilMs - nowMs)}`}`,
  );
  return {
    key: "cooldowns",
    title: "Cooldowns",
    data: reset ? [] : active,
    lines: lines.length > 0 ? lines : ["No cooldowns."],
  };
}
