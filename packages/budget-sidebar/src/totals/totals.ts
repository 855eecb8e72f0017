import type { Tokens } from "@opencode-gimbal/core";
import { sumBy } from "@opencode-gimbal/files";

export interface Totals extends Tokens {
  requests: number;
  /** Of the requests that have a price. */
  usd: number;
  /** What the requests that were free, as under a subscription, would have cost at list prices. */
  listUsd: number;
  unpricedRequests: number;
  /** Their tokens or their price were not known. */
  estimatedRequests: number;
  /** Cut short, so their tokens may be too few. */
  incompleteRequests: number;
  durationMs: number;
}

/** How each total is taken from ledger rows. */
const FROM_LEDGER = {
  requests: "count(*)",
  usd: "total(cost_usd)",
  listUsd: "total(list_usd)",
  input: "sum(input)",
  output: "sum(output)",
  reasoning: "sum(reasoning)",
  cacheRead: "sum(cache_read)",
  cacheWrite: "sum(cache_write)",
  unpricedRequests: "sum(cost_usd IS NULL)",
  estimatedRequests: "sum(cost_source IS 'estimated')",
  incompleteRequests: "sum(NOT complete)",
  durationMs: "sum(duration_ms)",
} satisfies Record<keyof Totals, string>;

export const MEASURES = Object.keys(FROM_LEDGER) as (keyof Totals)[];
export const LEDGER_SUMS = MEASURES.map((measure) => `${FROM_LEDGER[measure]} AS ${measure}`).join();

export function sumTotals(parts: readonly Totals[]): Totals {
  const sums = MEASURES.map((measure) => [measure, sumBy(parts, (part) => part[measure])]);
  return Object.fromEntries(sums) as Totals;
}

/** Drops the noise of summing binary fractions, so that ten times $0.10 reaches a cap of $1. */
export function roundUsd(usd: number): number {
  return Math.round(usd * 1e9) / 1e9;
}
