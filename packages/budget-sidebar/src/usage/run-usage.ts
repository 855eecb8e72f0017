import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import {
  type CliContext,
  type CliInput,
  type CliResult,
  GimbalError,
  messageOf,
  paragraphs,
  printable,
  usageError,
} from "@opencode-gimbal/core";
import { counted, realPath, repositoryRoot } from "@opencode-gimbal/files";
import { readCaps } from "../caps/read-caps";
import { countUnseen, pastSessions } from "../history/import-history";
import { migrate } from "../migrations";
import { section } from "../schema";
import { rollUp, rollUpBatch } from "../totals/roll-up";
import { roundUsd } from "../totals/totals";
import { toCsv } from "./csv";
import { FOOTPRINT_METHOD } from "./energy";
import { GROUPINGS } from "./groupings";
import { readMonth } from "./month";
import { toPage } from "./page";
import { parseRange } from "./parse-range";
import { readUsage, toFigures } from "./report";
import { toTable } from "./table";

export async function runUsage(options: CliInput["options"], context: CliContext): Promise<CliResult> {
  const { csv, html } = options;
  if ([context.json, csv, html].filter(Boolean).length > 1)
    throw usageError("--json, --csv and --html exclude each other.", "Give one of them.");
  const by = GROUPINGS.find((grouping) => grouping === options.by) ?? "day";
  const range = parseRange({ since: String(options.since), until: String(options.until) }, Date.now());

  const store = await context.store();
  migrate(store);
  if (!rollUpBatch(store)) context.warn("Adding up new ledger rows. This is done once.");
  await rollUp(store);
  // Titles are read afresh and never stored, since no guard has seen them.
  const past = await pastSessions(context.env);
  const titled = past.length > 0 && (await context.settings(section)).settings.keepTitles ? past : [];
  const folder = typeof options.project === "string" ? resolve(context.directory, options.project) : context.directory;
  const only = {
    project: options.project === undefined ? undefined : repositoryRoot(realPath(folder)),
    model: typeof options.model === "string" ? options.model.replace(/\/\*?$/, "") : undefined,
  };
  const usage = readUsage(store, { ...range, ...only }, new Map(titled.map(({ id, title }) => [id, title])));
  const unseen = countUnseen(store, past);
  const hint =
    unseen > 0 && `OpenCode has ${counted(unseen, "conversation")} that this leaves out. Run "gimbal history import".`;
  if (hint && (csv || html)) context.warn(hint);
  const usedRows = () => usage.rows(by).filter(({ requests }) => requests > 0);

  if (csv) return { text: toCsv(by, usedRows()) };
  // The notes are about all the work of a period.
  const notes = (only.project ?? only.model) ? [] : await context.usageNotes(range);
  if (html) {
    const month = readMonth(store, range.toMs - 1, await monthCap(context));
    const page = toPage(usage, { notes, month });
    return { text: typeof html === "string" ? savePage(resolve(context.directory, html), page) : page };
  }
  if (!context.json) {
    const advice = notes.filter(({ isAdvice }) => isAdvice).map(({ title, lines }) => [title, ...lines].join("\n- "));
    return { text: paragraphs(toTable(usage, { by, notes, color: context.color }), hint, ...advice) };
  }

  const { since, until, total, footprint } = usage;
  return {
    data: {
      totalUsd: roundUsd(total.usd),
      partial: total.unpricedRequests > 0,
      conversationsToImport: unseen,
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

async function monthCap(context: CliContext): Promise<number | undefined> {
  const { settings, enabled } = await context.settings(section);
  if (!enabled) return undefined;
  const caps = readCaps(await context.store(), settings, { project: context.project, rootId: "", nowMs: Date.now() });
  return caps.find(({ name }) => name === "monthUsd")?.limit;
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
