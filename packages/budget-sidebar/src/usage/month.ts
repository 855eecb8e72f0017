import type { Store } from "@opencode-gimbal/core";
import { dateOf, monthOf, monthOutlook } from "../calendar";
import { totalOf } from "../totals/read-totals";
import { sumTotals } from "../totals/totals";
import { importedBy } from "./spent-by";

export interface Month {
  /** As `2026-03`. */
  name: string;
  /** What a cap counts. */
  countedUsd: number;
  importedUsd: number;
  /** Absent once the month is over, like the cap, which may have been another then. */
  projectedUsd?: number;
  capUsd?: number;
}

/** The month that holds `atMs`. */
export function readMonth(store: Store, atMs: number, capUsd: number | undefined): Month {
  const nowMs = Date.now();
  const range = monthOf(Math.min(atMs, nowMs));
  const countedUsd = totalOf(store, range).usd;
  const importedUsd = sumTotals(importedBy(store, range, "all")).usd;
  const month = { name: dateOf(range.fromMs).slice(0, 7), countedUsd, importedUsd };
  if (nowMs >= range.toMs) return month;
  return { ...month, capUsd, projectedUsd: monthOutlook(countedUsd + importedUsd, nowMs).projectedUsd };
}
