import { formatUsd, type Tone } from "@opencode-gimbal/core";
import type { Totals } from "./totals/totals";

export const WARN_AT = 0.8;
const CAUTION_AT = 0.6;

export function toneOf(share: number): Tone {
  if (share > WARN_AT) return "danger";
  return share >= CAUTION_AT ? "warning" : "good";
}

/** Rounded down, so that 100% always means reached. */
export function formatShare(share: number): string {
  return `${Math.floor(share * 100 + 1e-9)}%`;
}

export function isUnpriced({ requests, unpricedRequests }: Totals): boolean {
  return requests > 0 && unpricedRequests === requests;
}

/** A cost that is unknown reads `unpriced`, one that is known in part ends in `+`, and `~` marks an estimate. */
export function formatCost(totals: Totals): string {
  if (isUnpriced(totals)) return "unpriced";
  return `${totals.estimatedRequests > 0 ? "~" : ""}${formatUsd(totals.usd)}${totals.unpricedRequests > 0 ? "+" : ""}`;
}

/** Any use fills one cell, and only a full share fills them all. */
export function meter(share: number, cells: number): { filled: string; empty: string } {
  const count = share >= 1 ? cells : Math.min(cells - 1, Math.max(share > 0 ? 1 : 0, Math.round(share * cells)));
  return { filled: "█".repeat(count), empty: "░".repeat(cells - count) };
}
