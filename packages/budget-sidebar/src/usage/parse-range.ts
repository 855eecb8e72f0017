import { usageError } from "@opencode-gimbal/core";
import { dateOf, dayOf, monthOf, type Range } from "../calendar";

/** Whole local days, both ends included. `all` starts at 0. */
export function parseRange({ since, until }: { since: string; until: string }, nowMs: number): Range {
  const last = parseDay(until, nowMs);
  if (!last)
    throw usageError(`--until "${until}" is not a day.`, "Write a date such as 2026-03-31, today or yesterday.");
  const fromMs = parseStart(since.trim().toLowerCase(), last, nowMs);
  if (fromMs === undefined)
    throw usageError(
      `--since "${since}" is not a day.`,
      "Write a date such as 2026-03-01, today, yesterday, 7d, month or all.",
    );
  if (fromMs >= last.toMs)
    throw usageError(
      `--since (${dateOf(fromMs)}) is after --until (${dateOf(last.fromMs)}).`,
      "Give the earlier day first.",
    );
  return { fromMs, toMs: last.toMs };
}

function parseStart(since: string, last: Range, nowMs: number): number | undefined {
  if (since === "all") return 0;
  if (since === "month") return monthOf(last.fromMs).fromMs;
  const days = /^([1-9]\d{0,4})d$/.exec(since)?.[1];
  return days ? Math.max(0, dayOf(last.fromMs, 1 - Number(days)).fromMs) : parseDay(since, nowMs)?.fromMs;
}

function parseDay(written: string, nowMs: number): Range | undefined {
  const text = written.trim().toLowerCase();
  if (text === "today" || text === "yesterday") return dayOf(nowMs, text === "today" ? 0 : -1);
  const noon = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(`${text}T12:00`) : Number.NaN;
  // The round trip refuses 30 February, which `Date` would move to March.
  return noon > 0 && dateOf(noon) === text ? dayOf(noon) : undefined;
}
