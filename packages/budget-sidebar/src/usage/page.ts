import type { CliReport } from "@opencode-gimbal/core";
import { formatCost, formatCount, formatExact, plural } from "../format";
import { allTokens } from "../totals/totals";
import { describeFootprint, FOOTPRINT_METHOD } from "./energy";
import { GROUPINGS, type Grouping } from "./groupings";
import { html, type Markup } from "./markup";
import { PAGE_STYLE } from "./page-style";
import { caveats, foldRows, labelOf, relativeSizes, type Usage, type UsageRow } from "./report";
import { FIGURE_HEADINGS, figureCells } from "./table";

const MOST_ROWS = 12;

/** One file with no script, which loads nothing. */
export function toPage(usage: Usage, notes: readonly CliReport[]): string {
  const { since, until, total } = usage;
  const { energy, carbon } = describeFootprint(usage.footprint);
  const headlines = {
    Cost: formatCost(total),
    Requests: formatExact(total.requests),
    Tokens: formatCount(allTokens(total)),
    "Energy, estimated": energy,
    "Carbon, estimated": carbon,
  };
  const breakdowns = GROUPINGS.filter((by) => by !== "day").map(
    (by) => html`<section><h2>By ${by}</h2>${table(by, foldRows(usage.rows(by), MOST_ROWS))}</section>`,
  );
  const extras = notes.map(
    ({ title, lines }) => html`<section><h2>${title}</h2>${lines.map((line) => html`<p>${line}</p>`)}</section>`,
  );
  const charts = html`${dailyChart(usage.rows("day"))}<main>${breakdowns}${extras}</main>`;
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>OpenCode usage, ${since} to ${until}</title>
<style>${PAGE_STYLE}</style>
<h1>OpenCode usage</h1>
<p>${since} to ${until}</p>
${caveats(total).map((line) => html`<p>${line}</p>`)}
<dl>${Object.entries(headlines).map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>
${total.requests > 0 ? charts : html`<p>No model requests in this period.</p>`}
<p>Energy and carbon: ${FOOTPRINT_METHOD}</p>
</html>`.source;
}

function dailyChart(days: readonly UsageRow[]): Markup {
  const sizes = relativeSizes(days);
  const byCost = days.some(({ usd }) => usd > 0);
  const amount = (day: UsageRow) => (byCost ? formatCost(day) : `${formatCount(allTokens(day))} tokens`);
  const peak = days[sizes.indexOf(1)];
  const columns = days.map((day, index) => {
    const tip = `${day.key}: ${amount(day)}, ${plural(day.requests, "request")}`;
    return html`<div title="${tip}"><i style="height:${percent(sizes[index])}"></i></div>`;
  });
  return html`<section><h2>By day</h2>
<div class="axis">${peak ? `${amount(peak)} on ${peak.key}` : ""}</div>
<div class="chart" role="img" aria-label="A bar for each day. The table below has the figures.">${columns}</div>
<div class="axis"><span>${days[0]?.key ?? ""}</span><span>${days.at(-1)?.key ?? ""}</span></div>
<details><summary>Figures</summary>${table("day", days)}</details></section>`;
}

function table(by: Grouping, rows: readonly UsageRow[]): Markup {
  const sizes = relativeSizes(rows);
  const body = rows.map((row, index) => {
    const bar = html`<div class="bar" style="width:${percent(sizes[index])}"></div>`;
    const figures = figureCells(row).map((cell) => html`<td>${cell}</td>`);
    return html`<tr><td title="${labelOf(row)}">${labelOf(row)}${bar}</td>${figures}</tr>`;
  });
  const headings = FIGURE_HEADINGS.map((heading) => html`<th>${heading}</th>`);
  return html`<table><tr><th aria-label="${by}"></th>${headings}</tr>${body}</table>`;
}

function percent(size = 0): string {
  return `${(size * 100).toFixed(1)}%`;
}
