import { allTokens, type CliReport, formatUsd, promptTokens } from "@opencode-gimbal/core";
import { formatCount, formatExact } from "@opencode-gimbal/files";
import { formatCost, formatShare, toneOf } from "../format";
import { dailyChart } from "./daily-chart";
import { describeFootprint, FOOTPRINT_METHOD } from "./energy";
import type { Grouping } from "./groupings";
import { html, type Markup, percent } from "./markup";
import type { Month } from "./month";
import { PAGE_STYLE } from "./page-style";
import { caveats, foldRows, labelOf, relativeSizes, type Usage, type UsageRow } from "./report";
import { FIGURE_HEADINGS, figureCells } from "./table";

const MOST_ROWS = 12;
const BREAKDOWNS = ["conversation", "model", "project", "agent", "provider", "account"] as const;

interface Extras {
  notes: readonly CliReport[];
  month: Month;
}

/** One file with no script, which loads nothing. */
export function toPage(usage: Usage, extras: Extras): string {
  const { since, until, total } = usage;
  const { energy, carbon } = describeFootprint(usage.footprint);
  const headlines = {
    Cost: formatCost(total),
    Requests: formatExact(total.requests),
    Tokens: formatCount(allTokens(total)),
    "Input from the cache": `${Math.round((100 * total.cacheRead) / (promptTokens(total) || 1))}%`,
  };
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>OpenCode usage, ${since} to ${until}</title>
<style>${PAGE_STYLE}</style>
<h1>OpenCode usage</h1>
<p>${since} to ${until}${usage.only}</p>
${caveats(total).map((line) => html`<p>${line}</p>`)}
<dl>${Object.entries(headlines).map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>
${total.requests > 0 ? sections(usage, extras) : html`<p>No model requests in this period.</p>`}
<details><summary>Energy and carbon</summary><p>${energy} and ${carbon}. ${FOOTPRINT_METHOD}</p></details>
</html>`.source;
}

function sections(usage: Usage, { notes, month }: Extras): Markup {
  const breakdowns = BREAKDOWNS.map((by) => {
    const rows = by === "conversation" ? usage.rows(by).slice(0, MOST_ROWS) : foldRows(usage.rows(by), MOST_ROWS);
    const title = by === "conversation" ? "The dearest conversations" : `By ${by}`;
    return html`<section><h2>${title}</h2>${table(by, rows)}</section>`;
  });
  return html`<section>${dailyChart(usage)}<details><summary>Figures</summary>${table("day", usage.rows("day"))}</details></section>
<div class="cards">${monthCard(month)}${notes.map(noteCard)}</div>
<main>${breakdowns}</main>`;
}

function monthCard({ name, countedUsd, importedUsd, projectedUsd, capUsd }: Month): Markup {
  const share = capUsd ? countedUsd / capUsd : 1;
  const figure =
    capUsd === undefined
      ? html`<strong>${formatUsd(countedUsd + importedUsd)}</strong>`
      : html`<strong>${formatUsd(countedUsd)} <small>of a ${formatUsd(capUsd)} cap, ${formatShare(share)}</small></strong>
<div class="meter"><i class="${toneOf(share)}" style="width:${percent(Math.min(1, share))}"></i></div>`;
  const lines = [
    capUsd !== undefined && importedUsd > 0 && `Another ${formatUsd(importedUsd)} was imported, which no cap counts.`,
    projectedUsd !== undefined && `At this pace the month comes to ${formatUsd(projectedUsd)}.`,
    projectedUsd !== undefined && capUsd === undefined && "No monthly cap is set (budget.monthUsd).",
  ];
  return html`<section><h2>The month, ${name}</h2>${figure}${lines.map((line) => (line ? html`<p>${line}</p>` : ""))}</section>`;
}

function noteCard({ title, lines, bars = [] }: CliReport): Markup {
  const largest = Math.max(...bars.map(({ usd }) => usd)) || 1;
  const rows = bars.map(
    ({ label, usd }) =>
      html`<tr><td>${label}<div class="bar" style="width:${percent(usd / largest)}"></div></td><td>${formatUsd(usd)}</td></tr>`,
  );
  return html`<section><h2>${title}</h2>${lines.map((line) => html`<p>${line}</p>`)}<table>${rows}</table></section>`;
}

function table(by: Grouping, rows: readonly UsageRow[]): Markup {
  const sizes = relativeSizes(rows);
  const body = rows.map((row, index) => {
    const bar = html`<div class="bar" style="width:${percent(sizes[index])}"></div>`;
    const figures = figureCells(row).map((cell) => html`<td>${cell}</td>`);
    return html`<tr><td title="${labelOf(row, by)}">${labelOf(row, by)}${bar}</td>${figures}</tr>`;
  });
  const headings = FIGURE_HEADINGS.map((heading) => html`<th>${heading}</th>`);
  return html`<table><tr><th aria-label="${by}"></th>${headings}</tr>${body}</table>`;
}
