import { allTokens, formatUsd } from "@opencode-gimbal/core";
import { formatCount } from "@opencode-gimbal/files";
import { formatCost } from "../format";
import { sumTotals, type Totals } from "../totals/totals";
import { html, type Markup, percent } from "./markup";
import type { Usage, UsageRow } from "./report";

const MOST_COLOURS = 6;
/** More columns than this are too thin for a phone, so days are then joined. */
const MOST_COLUMNS = 92;
const MOST_DATES = 4;

interface Column {
  from: string;
  to: string;
  /** One for each series. */
  parts: Totals[];
}

/** Each day's cost, stacked by model. A column shows its figures on hover or focus, with no script. */
export function dailyChart(usage: Usage): Markup {
  const models = usage.rows("model").map(({ key }) => key);
  const series = models.length > MOST_COLOURS ? [...models.slice(0, MOST_COLOURS - 1), "Other models"] : models;
  const seriesOf = ({ key }: UsageRow) => Math.min(models.indexOf(key), series.length - 1);
  const days = usage.rows("day").map(({ key }) => key);
  const span = days.length <= MOST_COLUMNS ? 1 : 7 * Math.ceil(days.length / MOST_COLUMNS / 7);
  const columns = Array.from({ length: Math.ceil(days.length / span) }, (_, index): Column => {
    const own = days.slice(index * span, (index + 1) * span);
    const rows = own.flatMap(usage.modelsOn);
    const parts = series.map((_name, at) => sumTotals(rows.filter((row) => seriesOf(row) === at)));
    return { from: own[0] ?? "", to: own.at(-1) ?? "", parts };
  });

  const byCost = usage.total.usd > 0;
  const size = (totals: Totals) => (byCost ? totals.usd : allTokens(totals));
  const amount = (totals: Totals) => (byCost ? formatCost(totals) : `${formatCount(allTokens(totals))} tokens`);
  const ticks = ticksUpTo(Math.max(...columns.map(({ parts }) => size(sumTotals(parts)))));
  const top = ticks.at(-1) ?? 1;
  const tickLabel = (tick: number) => (byCost ? formatUsd(tick).replace(/\.00$/, "") : formatCount(tick));
  const dateEvery = Math.ceil(columns.length / MOST_DATES);

  const drawn = columns.map(({ from, to, parts }, index) => {
    const used = parts.flatMap((part, at) => (part.requests > 0 ? [{ part, at }] : []));
    return html`<div class="column ${index * 2 < columns.length ? "early" : "late"}" tabindex="0">
${used.map(({ part, at }) => html`<i class="s${at}" style="height:${percent(size(part) / top)}"></i>`)}
${index % dateEvery === 0 ? html`<time>${from.slice(5)}</time>` : ""}
<div class="tip"><p><b>${from === to ? from : `${from} to ${to}`}</b><b>${amount(sumTotals(parts))}</b></p>
${used.map(({ part, at }) => html`<p><span><u class="s${at}"></u>${series[at] ?? ""}</span>${amount(part)}</p>`)}</div></div>`;
  });
  return html`<h2>${byCost ? "Cost" : "Tokens"} ${span === 1 ? "by day" : `for each ${span} days`}</h2>
<p class="legend">${series.map((name, at) => html`<span><u class="s${at}"></u>${name}</span>`)}</p>
<div class="chart">${ticks.map((tick) => html`<div class="tick" style="bottom:${percent(tick / top)}"><span>${tickLabel(tick)}</span></div>`)}${drawn}</div>`;
}

/** From 0 to at least `largest`, in at most five round steps. */
function ticksUpTo(largest: number): number[] {
  if (!(largest > 0)) return [0, 1];
  const magnitude = 10 ** Math.floor(Math.log10(largest / 5));
  const step = magnitude * ([1, 2, 5].find((factor) => factor * magnitude * 5 >= largest) ?? 10);
  return Array.from({ length: Math.ceil(largest / step) + 1 }, (_, index) => index * step);
}
