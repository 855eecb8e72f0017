import {
  type CliContext,
  type CliInput,
  type CliResult,
  formatDuration,
  formatUsd,
  printable,
  readRuns,
  usageError,
} from "@opencode-gimbal/core";
import { formatTime, groupBy, sumBy, table, truncate } from "@opencode-gimbal/files";
import { costOf, type Entry, entryReader } from "./entries";

const USUAL_ENTRIES = 20;
const UNIT_MS: Record<string, number> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 };

export async function runLog({ since, all, models }: CliInput["options"], context: CliContext): Promise<CliResult> {
  const sinceMs = typeof since === "string" ? parseSince(since, Date.now()) : undefined;
  const store = await context.store();
  const limit = sinceMs === undefined && !models ? USUAL_ENTRIES : undefined;
  const project = all ? undefined : context.project;
  const entries = readRuns(store, { project, sinceMs, limit, isTop: true }).map(entryReader(store));
  if (models) return costPerPass(entries);

  const rows = entries.map((entry) => [
    formatTime(entry.startedAtMs),
    entry.endedAtMs === null ? "" : formatDuration(entry.endedAtMs - entry.startedAtMs),
    entry.outcome,
    formatUsd(entry.costUsd),
    entry.models.join(", ") || "none",
    entry.id,
    truncate(entry.title ?? "", 50),
    ...(all ? [entry.project] : []),
  ]);
  const head = ["Began", "Took", "Outcome", "Cost", "Models", "Id", "Title", ...(all ? ["Project"] : [])];
  const lines = table([head, ...rows.map((row) => row.map(printable))], (column) => column === 1 || column === 3);
  const total = sumBy(entries, ({ costUsd }) => costUsd);
  const none = `No job or turn is recorded${all ? "" : ' in this project. "gimbal log --all" shows the others'}.`;
  const footer = `${formatUsd(total)} in all. "gimbal why <id>" explains one.`;
  const data = entries.map(({ turns: _turns, ...entry }) => entry);
  return { data, text: entries.length > 0 ? [...lines, "", footer].join("\n") : none };
}

/** A turn that ran a check counts, with its whole cost, for the model that wrote its last step. */
function costPerPass(entries: readonly Entry[]): CliResult {
  const checked = entries
    .flatMap(({ turns }) => turns)
    .flatMap(({ passed, steps, conversation }) => {
      const last = steps.findLast(({ purpose, sessionId }) => purpose === "turn" && sessionId === conversation);
      return last && passed !== null ? { model: last.model, passed, steps } : [];
    });
  const data = [...groupBy(checked, ({ model }) => model)].map(([model, turns]) => {
    const passed = turns.filter((turn) => turn.passed).length;
    const costUsd = sumBy(turns, ({ steps }) => costOf(steps));
    return { model, checked: turns.length, passed, costUsd, usdPerPass: passed > 0 ? costUsd / passed : null };
  });
  const rows = data.map(({ model, checked, passed, costUsd, usdPerPass }) => [
    printable(model),
    String(checked),
    String(passed),
    formatUsd(costUsd),
    usdPerPass === null ? "none passed" : formatUsd(usdPerPass),
  ]);
  const lines = table([["Model", "Checked", "Passed", "Cost", "Per pass"], ...rows], (column) => column > 0);
  return { data, text: data.length > 0 ? lines.join("\n") : "No turn has run a check yet." };
}

export function parseSince(written: string, nowMs: number): number {
  const text = written.trim().toLowerCase();
  const [, amount, unit = ""] =
    /^(\d+(?:\.\d+)?) ?(s|m|h|d|w)(?:ec(?:ond)?|in(?:ute)?|our|r|ay|eek)?s?$/.exec(text) ?? [];
  if (amount) return nowMs - Number(amount) * (UNIT_MS[unit] ?? 0);
  if (text === "all") return 0;
  if (text === "today" || text === "yesterday") return new Date(nowMs).setHours(text === "today" ? 0 : -24, 0, 0, 0);
  const [, day, time = "00:00"] = /^(\d{4}-\d\d-\d\d)(?:[t ](\d\d:\d\d))?$/.exec(text) ?? [];
  const atMs = day ? Date.parse(`${day}T${time}`) : Number.NaN;
  // The round trip refuses 30 February, which `Date` would move to March.
  if (atMs >= 0 && formatTime(atMs) === `${day} ${time}`) return atMs;
  throw usageError(`--since "${written}" is not a time.`, "Write 30m, 8h, 2d, today, or a date such as 2026-03-01.");
}
