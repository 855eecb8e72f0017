import { allTokens, formatUsd, printable, type Store, splitModelId } from "@opencode-gimbal/core";
import { compact, counted, formatExact, truncate } from "@opencode-gimbal/files";
import { dateOf, dayOf, weekOf } from "../calendar";
import { isUnpriced } from "../format";
import { migrateHistory } from "../history/history-table";
import { readTitles } from "../titles";
import { type KeyedTotals, spanOf } from "../totals/read-totals";
import { roundUsd, sumTotals, type Totals } from "../totals/totals";
import { estimateFootprint, type Footprint } from "./energy";
import type { Grouping } from "./groupings";
import { HISTORY, LEDGER, regroup, type Selection, spentBy } from "./spent-by";

export interface UsageRow extends KeyedTotals {
  /** A conversation's. */
  title?: string;
}

export interface Usage {
  since: string;
  until: string;
  /** The filters, as words that follow the dates. */
  only: string;
  total: Totals;
  /** The ledger has requests from before `since`. */
  hasEarlier: boolean;
  footprint: Footprint;
  /** Days, weeks and months in order, with the idle ones between them. Anything else, the costliest first. */
  rows(by: Grouping): UsageRow[];
  /** `date` is the key of a day's row. */
  modelsOn(date: string): UsageRow[];
}

/** The ledger and imported history together. `otherTitles` names conversations whose title the store lacks. */
export function readUsage(store: Store, range: Selection, otherTitles?: ReadonlyMap<string, string | null>): Usage {
  migrateHistory(store);
  const spans = compact([spanOf(store, LEDGER), spanOf(store, HISTORY)]);
  const recorded = {
    fromMs: Math.min(range.toMs - 1, ...spans.map(({ fromMs }) => fromMs)),
    toMs: Math.max(0, ...spans.map(({ toMs }) => toMs)),
  };
  const firstMs = Math.min(range.toMs - 1, Math.max(range.fromMs, recorded.fromMs));
  const models = spentBy(store, range, "model");
  const modelIds = models.map(({ key }) => key);

  const days = (): UsageRow[] => {
    const rows: UsageRow[] = [];
    for (let day = dayOf(firstMs); day.fromMs < Math.min(range.toMs, recorded.toMs); day = dayOf(day.toMs)) {
      rows.push({ key: dateOf(day.fromMs), ...sumTotals(spentBy(store, { ...range, ...day }, "all", [""])) });
    }
    const used = ({ requests }: UsageRow) => requests > 0;
    return rows.slice(Math.max(0, rows.findIndex(used)), rows.findLastIndex(used) + 1);
  };

  const conversations = (): UsageRow[] => {
    const titles = readTitles(store);
    return spentBy(store, range, "conversation").map((row) =>
      Object.assign(row, { title: titles.get(row.key) ?? otherTitles?.get(row.key) ?? undefined }),
    );
  };

  return {
    since: dateOf(range.fromMs > 0 ? range.fromMs : firstMs),
    until: dateOf(range.toMs - 1),
    only: [range.model && ` on ${range.model}`, range.project && ` in ${range.project}`].filter(Boolean).join(""),
    total: sumTotals(models),
    hasEarlier: recorded.fromMs < range.fromMs,
    footprint: estimateFootprint(models),
    rows(by) {
      if (by === "day") return days();
      if (by === "model") return models;
      if (by === "week") return regroup(days(), (date) => dateOf(weekOf(noonOf(date)).fromMs));
      if (by === "month") return regroup(days(), (date) => date.slice(0, 7));
      if (by === "provider")
        return regroup(models, (model) => splitModelId(model).provider).sort((a, b) => b.usd - a.usd);
      return by === "conversation" ? conversations() : spentBy(store, range, by);
    },
    modelsOn: (date) => spentBy(store, { ...range, ...dayOf(noonOf(date)) }, "model", modelIds),
  };
}

function noonOf(date: string): number {
  return Date.parse(`${date}T12:00`);
}

/** An account has no name when OpenCode's own login answered, and a branch where there was none. */
export function labelOf({ key, title }: UsageRow, by: Grouping): string {
  return title?.trim() || key || (by === "branch" ? "(none)" : "(default)");
}

/** For a terminal. A title is known by its start, and an id or a path by its end. */
export function shortLabelOf(row: UsageRow, by: Grouping, width: number): string {
  return truncate(printable(labelOf(row, by)), width, by === "conversation" ? "start" : "end");
}

/** Keeps the first rows, and sums the rest in one. */
export function foldRows(rows: readonly UsageRow[], most: number): readonly UsageRow[] {
  if (rows.length <= most) return rows;
  const rest = rows.slice(most - 1);
  return [...rows.slice(0, most - 1), { key: `(${formatExact(rest.length)} more)`, ...sumTotals(rest) }];
}

/** Each row's share of the largest, by cost, or by tokens when nothing has a cost. */
export function relativeSizes(rows: readonly Totals[]): number[] {
  const sizes = rows.some(({ usd }) => usd > 0) ? rows.map(({ usd }) => usd) : rows.map(allTokens);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  return sizes.map((size) => (largest > 0 ? size / largest : 0));
}

export function caveats({ listUsd, unpricedRequests, estimatedRequests, incompleteRequests }: Totals): string[] {
  return compact([
    unpricedRequests > 0 &&
      `The total is partial: it leaves out ${counted(unpricedRequests, "unpriced request")}. Add prices in budget.prices.`,
    estimatedRequests > 0 &&
      `~ marks an estimate: the tokens or the price of ${counted(estimatedRequests, "request")} were not known. budget.prices sets a price.`,
    incompleteRequests > 0 &&
      `${counted(incompleteRequests, "request")} ended early, so the provider may count more tokens.`,
    listUsd > 0 && `Subscription and free work would have cost about ${formatUsd(listUsd)} at list prices.`,
  ]);
}

/** The figures as `--json` and `--csv` give them. An unknown cost is null, never 0. */
export function toFigures(totals: Totals) {
  return {
    usd: isUnpriced(totals) ? null : roundUsd(totals.usd),
    requests: totals.requests,
    tokens: allTokens(totals),
    input: totals.input,
    output: totals.output,
    reasoning: totals.reasoning,
    cacheRead: totals.cacheRead,
    cacheWrite: totals.cacheWrite,
    unpricedRequests: totals.unpricedRequests,
    incompleteRequests: totals.incompleteRequests,
    estimatedRequests: totals.estimatedRequests,
    listUsd: roundUsd(totals.listUsd),
  };
}
