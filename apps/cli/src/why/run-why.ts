import { statSync } from "node:fs";
import {
  answerers,
  type CliContext,
  type CliInput,
  type CliReport,
  type CliResult,
  type Decision,
  explainTurn,
  formatDuration,
  formatUsd,
  printable,
  readDecisions,
  type Store,
  settingsFiles,
  usageError,
} from "@opencode-gimbal/core";
import { features } from "../features";
import { type Found, findLatest, findNamed } from "./find-entry";
import { toMarkdown } from "./markdown";

/** Notices from start-up come a little before a headless run's first request. */
const START_UP_MS = 60_000;

export async function runWhy({ args, options: { markdown } }: CliInput, context: CliContext): Promise<CliResult> {
  const name = args.join(" ") || undefined;
  if (markdown && context.json) throw usageError("--json and --markdown exclude each other.", "Give one of them.");
  const { project } = context;
  const store = await context.store();
  const found = name === undefined ? findLatest(store, project) : findNamed(store, name);
  const notices = name ? [] : readNotices(store, context, found ? found.startedAtMs - START_UP_MS : 0);
  // A job keeps its own decisions under its id.
  const own = found?.kind === "job" ? readDecisions(store, { rootId: found.id }) : [];
  const steps = found?.turns.flatMap((turn) => turn.steps) ?? [];
  const decisions = [...own, ...(found?.turns.flatMap((turn) => turn.decisions) ?? [])].sort((a, b) => a.atMs - b.atMs);
  if (markdown) return { text: toMarkdown(found && { ...found, steps, decisions }, notices) };

  const lines = found
    ? explain(found, own, name === undefined ? "The last turn" : "The turn")
    : [`No turn is recorded for ${project}. Send a message in OpenCode there first.`];
  const reports = await featureReports(decisions, context);
  for (const part of notices.length > 0 ? [...reports, { title: "Notices", lines: notices }] : reports)
    lines.push("", part.title, ...part.lines.map((line) => `  ${line}`));
  return {
    data: {
      id: found?.id ?? null,
      kind: found?.kind ?? null,
      outcome: found?.outcome ?? null,
      costUsd: found?.costUsd ?? 0,
      conversation: found?.session ?? null,
      startedAtMs: found?.startedAtMs ?? null,
      decisions,
      models: answerers(steps),
      notices,
      ...Object.fromEntries(reports.map(({ key, data }) => [key, data])),
    },
    text: lines.map(printable).join("\n"),
  };
}

function explain(found: Found, own: readonly Decision[], label: string): string[] {
  const { id, kind, outcome, costUsd, startedAtMs, turns } = found;
  const nowMs = Date.now();
  const ending = outcome === null ? [] : ["", `Outcome: ${outcome}, for ${formatUsd(costUsd)} in all.`];
  if (kind === "turn") return [...turns.flatMap((turn) => explainTurn(turn, nowMs, label)), ...ending];
  return [
    `The job ${id} began ${formatDuration(nowMs - startedAtMs)} ago.`,
    ...own.map(({ summary }) => `  ${summary}`),
    ...turns.flatMap((turn, index) => ["", ...explainTurn(turn, nowMs, `Attempt ${index + 1}`)]),
    ...ending,
  ];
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
