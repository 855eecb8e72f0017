import { formatDuration, formatUsd, type Outcome, printable, readRuns, type Store } from "@opencode-gimbal/core";
import { counted, table } from "@opencode-gimbal/files";
import { failureExcerpt, isTestFile } from "@opencode-gimbal/verify/checks";
import { entryReader } from "../log/entries";
import type { JudgedAttempt, Work } from "./climb";

const MOST_FILES_SHOWN = 20;
const FAILURE_LINES_SHOWN = 15;

interface Ended extends Pick<Work, "job" | "progress" | "mask"> {
  store: Store;
  startedAtMs: number;
  outcome: Outcome;
  error?: string;
  attempts: readonly JudgedAttempt[];
  /** Absent for a job that could not start. */
  work?: Work;
}

export type JobReport = Awaited<ReturnType<typeof reportOf>>;

/** What `gimbal run --json` prints. */
export async function reportOf({ store, job, startedAtMs, outcome, error, attempts, progress, work, mask }: Ended) {
  const [entry] = readRuns(store, { idPrefix: job.id }).map(entryReader(store));
  const last = attempts.at(-1);
  const { result, weakened = [] } = last?.verdict ?? {};
  const saving = last?.turn?.rootId ? work?.climb?.savingOf(last.turn.rootId) : undefined;
  const checks = (entry?.turns ?? []).flatMap(({ decisions }) =>
    decisions.filter(({ kind }) => /^check-(passed|failed)$/.test(kind)),
  );
  const files = last?.isSetAside ? [] : (last?.changes?.files ?? []);
  return {
    outcome,
    costUsd: entry?.costUsd ?? 0,
    session: entry?.session ?? null,
    job: job.id,
    error: outcome === "done" || error === undefined ? null : await mask(error),
    durationMs: Date.now() - startedAtMs,
    models: entry?.models ?? [],
    /** What the last attempt's tokens would have cost on the user's own model. */
    baseline: saving ? { model: saving.baseline, costUsd: saving.baselineUsd } : null,
    check: work?.check
      ? {
          command: await mask(work.check.command),
          failedBefore: job.check === undefined ? null : work.check.hasGoal,
          passed: result ? result.passed && weakened.length === 0 : null,
          failuresShown: checks.filter(({ kind }) => kind === "check-failed").length,
          output: result && !result.passed ? await failureExcerpt(result, mask) : null,
        }
      : null,
    attempts: attempts.map(({ rung, turn, outcome, costUsd, isSetAside = false }) => ({
      model: rung?.model ?? null,
      session: turn?.rootId ?? null,
      outcome,
      costUsd,
      setAside: isSetAside,
    })),
    /** Null where undo is switched off. */
    files:
      work && !work.history ? null : files.map(({ path, kind }) => ({ path, change: kind, test: isTestFile(path) })),
    weakenedTests: weakened,
    fenced: work?.isFenced ?? false,
    undo: files.length > 0 ? `gimbal undo ${last?.turn?.rootId}` : null,
    needs: progress.needs,
    warnings: progress.warnings,
    answer: last?.answer ?? "",
  };
}

export function describeReport(report: JobReport): string {
  const { outcome, error, costUsd, baseline, attempts, weakenedTests, fenced, undo, answer } = report;
  const files = report.files ?? [];
  const rungs = attempts.map((attempt) => `${attempt.model} (${attempt.outcome}, ${formatUsd(attempt.costUsd)})`);
  const fileLines = files
    .slice(0, MOST_FILES_SHOWN)
    .map(({ path, change, test }) => `${change} ${path}${test ? " (a test)" : ""}`);
  if (files.length > MOST_FILES_SHOWN) fileLines.push(`and ${counted(files.length - MOST_FILES_SHOWN, "more file")}`);
  const weakened = weakenedTests.join(", ");
  const comparison =
    baseline && `; one attempt on ${baseline.model} would have cost about ${formatUsd(baseline.costUsd)}`;
  const rows: [string, string | string[] | false | null][] = [
    ["Outcome", `${outcome}, after ${formatDuration(report.durationMs)}`],
    ["Because", weakened ? `The check passes only because these were changed: ${weakened}.` : error],
    ["Check", describeCheck(report)],
    ["Cost", formatUsd(costUsd) + (comparison ?? "")],
    ["Models", report.models.join(", ") || "none answered"],
    ["Attempts", attempts.length > 1 && rungs.join(", then ")],
    ["Files", files.length > 0 ? fileLines : report.files ? "none changed" : "not known"],
    ["Needed", report.needs.filter((need) => need !== error)],
    ["Warnings", report.warnings.filter((warning) => !report.needs.includes(warning))],
    ["Fence", fenced ? "on" : "off"],
    ["Undo", undo],
    ["More", `gimbal why ${report.job}`],
  ];
  const cells = rows.flatMap(([name, value]) =>
    [value || []].flat().map((line, index) => [index === 0 ? name : "", printable(line)]),
  );
  return [...(answer ? [answer, ""] : []), ...table(cells)].join("\n");
}

function describeCheck({ check }: JobReport): string[] {
  if (!check) return ["none, so the model's word is all there is"];
  const { command, passed, failedBefore, output } = check;
  if (passed === null) return [`${command} was not run on the result`];
  const before = failedBefore === null ? "" : `, and ${failedBefore ? "failed" : "passed"} before the job`;
  return [
    `${command} ${passed ? "passes" : "fails"}${before}`,
    ...(output?.split("\n").filter(Boolean).slice(-FAILURE_LINES_SHOWN) ?? []),
  ];
}
