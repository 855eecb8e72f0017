import { statSync } from "node:fs";
import {
  answerers,
  type CliContext,
  type CliReport,
  type CliResult,
  type Decision,
  explainTurn,
  GimbalError,
  printable,
  readLastTurn,
  type Store,
  settingsFiles,
} from "@opencode-gimbal/core";
import { features } from "../features";
import { toMarkdown } from "./markdown";

/** Notices from start-up come a little before a headless run's first request. */
const START_UP_MS = 60_000;

export async function runWhy(
  conversation: string | undefined,
  context: CliContext,
  { markdown = false } = {},
): Promise<CliResult> {
  if (markdown && context.json)
    throw new GimbalError({
      code: "usage",
      message: "--json and --markdown exclude each other.",
      fix: "Give one of them.",
    });
  const project = context.project;
  const store = await context.store();
  const turn = readLastTurn(store, conversation === undefined ? { project } : { conversation });
  if (!turn && conversation !== undefined) {
    const fix = '"gimbal usage --by conversation --csv" lists their ids.';
    throw new GimbalError({ code: "usage", message: `No conversation "${conversation}" is recorded.`, fix });
  }
  const notices = conversation ? [] : readNotices(store, context, turn ? turn.startedAtMs - START_UP_MS : 0);
  if (markdown) return { text: toMarkdown(turn, notices) };
  const lines = turn
    ? explainTurn(turn, Date.now())
    : [`No turn is recorded for ${project}. Send a message in OpenCode there first.`];
  const reports = await featureReports(turn?.decisions ?? [], context);
  for (const report of reports) lines.push("", report.title, ...report.lines.map((line) => `  ${line}`));
  return {
    data: {
      conversation: turn?.conversation ?? null,
      startedAtMs: turn?.startedAtMs ?? null,
      decisions: turn?.decisions ?? [],
      models: answerers(turn?.steps ?? []),
      notices,
      ...Object.fromEntries(reports.map(({ key, data }) => [key, data])),
    },
    text: [...lines, ...(notices.length > 0 ? ["", "Notices"] : []), ...notices.map((notice) => `  ${notice}`)]
      .map(printable)
      .join("\n"),
  };
}

async function featureReports(decisions: readonly Decision[], context: CliContext): Promise<CliReport[]> {
  const reports = await Promise.all(
    Object.entries(features).map(([name, { cli }]) => {
      const own = decisions.filter(({ feature }) => feature === name);
      return own.length > 0 ? cli?.why?.(context, own) : undefined;
    }),
  );
  return reports.filter((report) => report !== undefined);
}

/** Notices that belong to no turn, such as a fault in the settings. Headless, this is where they can be read. */
function readNotices(store: Store, { project, directory, env }: CliContext, sinceMs: number): string[] {
  // A complaint about settings that have been edited since may no longer hold.
  const editedAtMs = settingsFiles(directory, env).map(
    (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0,
  );
  return store
    .all<{ summary: string }>(
      `SELECT summary FROM decisions WHERE project = ? AND turn_id IS NULL AND notice IS NOT NULL AND at_ms >= ?
         AND (kind != 'settings' OR at_ms >= ?)
       GROUP BY summary ORDER BY max(id) DESC LIMIT 10`,
      project,
      sinceMs,
      Math.floor(Math.max(0, ...editedAtMs)),
    )
    .map(({ summary }) => summary);
}
