import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { type CliContext, type CliResult, GimbalError, messageOf, printable } from "@opencode-gimbal/core";
import { migrate } from "../migrations";
import { rollUp, rollUpBatch } from "../totals/roll-up";
import { roundUsd } from "../totals/totals";
import { toCsv } from "./csv";
import { FOOTPRINT_METHOD } from "./energy";
import { GROUPINGS } from "./groupings";
import { toPage } from "./page";
import { badUsage, parseRange } from "./parse-range";
import { readUsage, toFigures } from "./report";
import { toTable } from "./table";

type Options = Readonly<Record<string, string | boolean | undefined>>;

export async function runUsage(options: Options, context: CliContext): Promise<CliResult> {
  const { csv, html } = options;
  if ([context.json, csv, html].filter(Boolean).length > 1)
    throw badUsage("--json, --csv and --html exclude each other.", "Give one of them.");
  const by = GROUPINGS.find((grouping) => grouping === options.by) ?? "day";
  const range = parseRange({ since: String(options.since), until: String(options.until) }, Date.now());

  const store = await context.store();
  migrate(store);
  if (!rollUpBatch(store)) context.warn("Adding up new ledger rows. This is done once.");
  await rollUp(store);
  const usage = readUsage(store, range);
  const usedRows = () => usage.rows(by).filter(({ requests }) => requests > 0);

  if (csv) return { text: toCsv(by, usedRows()) };
  const notes = await context.usageNotes(range);
  if (typeof html === "string") return { text: savePage(resolve(context.directory, html), toPage(usage, notes)) };
  if (html) return { text: toPage(usage, notes) };
  if (!context.json) return { text: toTable(usage, { by, notes, color: context.color }) };

  const { since, until, total, footprint } = usage;
  return {
    data: {
      totalUsd: roundUsd(total.usd),
      partial: total.unpricedRequests > 0,
      since,
      until,
      by,
      total: toFigures(total),
      rows: usedRows().map((row) => ({ key: row.key, title: row.title, ...toFigures(row) })),
      energy: { ...footprint, method: FOOTPRINT_METHOD },
      notes: Object.fromEntries(notes.map(({ key, data }) => [key, data])),
    },
  };
}

function savePage(file: string, page: string): string {
  try {
    writeFileSync(file, `${page}\n`);
  } catch (error) {
    const message = `Cannot write the page (${messageOf(error)}).`;
    throw new GimbalError({
      code: "unwritable",
      message,
      fix: "Give --html a file in a folder that you can write to.",
    });
  }
  return `Wrote ${printable(file)}`;
}
