/** From `fromMs` up to, but not including, `toMs`. */
export interface Range {
  fromMs: number;
  toMs: number;
}

export const ALL_TIME: Range = { fromMs: 0, toMs: Date.UTC(10_000, 0) };

/** The local day that holds `atMs`, or the one `offset` days from it. It may last 23 or 25 hours. */
export function dayOf(atMs: number, offset = 0): Range {
  const at = new Date(atMs);
  const start = (days: number) => new Date(at.getFullYear(), at.getMonth(), at.getDate() + days).getTime();
  return { fromMs: start(offset), toMs: start(offset + 1) };
}

/** From Monday to Sunday. */
export function weekOf(atMs: number): Range {
  const sinceMonday = (new Date(atMs).getDay() + 6) % 7;
  return { fromMs: dayOf(atMs, -sinceMonday).fromMs, toMs: dayOf(atMs, 6 - sinceMonday).toMs };
}

export function monthOf(atMs: number): Range {
  const at = new Date(atMs);
  const start = (months: number) => new Date(at.getFullYear(), at.getMonth() + months).getTime();
  return { fromMs: start(0), toMs: start(1) };
}

/** The local date, as `2026-03-09`. */
export function dateOf(atMs: number): string {
  const at = new Date(atMs);
  return [at.getFullYear(), at.getMonth() + 1, at.getDate()].map((part) => String(part).padStart(2, "0")).join("-");
}

/** Carries the month's pace on to its end. At least a day counts as gone, so one early request is no trend. */
export function monthOutlook(spentUsd: number, nowMs: number): { day: number; days: number; projectedUsd: number } {
  const { fromMs, toMs } = monthOf(nowMs);
  const elapsedMs = Math.max(nowMs, dayOf(fromMs).toMs) - fromMs;
  return {
    day: new Date(nowMs).getDate(),
    days: new Date(toMs - 1).getDate(),
    projectedUsd: (spentUsd * (toMs - fromMs)) / elapsedMs,
  };
}
