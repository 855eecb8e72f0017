import { randomBytes } from "node:crypto";
import {
  bestEffort,
  type CliContext,
  type CliInput,
  type CliResult,
  describeProblem,
  EXIT_CODES,
  formatDuration,
  formatUsd,
  GimbalError,
  isVirtual,
  type Job,
  messageOf,
  type Outcome,
  recordEnd,
  recordStart,
} from "@opencode-gimbal/core";
import { openScreen } from "@opencode-gimbal/guard-env/screen";
import { openClimb } from "@opencode-gimbal/router/climb";
import { jobFence, openChanges } from "@opencode-gimbal/undo/changes";
import { chooseCommand, quoted, runCheck, section } from "@opencode-gimbal/verify/checks";
import { AUTO, defaultModelOf } from "../opencode/config-files";
import { findOpenCode } from "../opencode/find-opencode";
import { listModels } from "../opencode/inspect";
import { climbLadder, type JudgedAttempt, type Work } from "./climb";
import { endProcessesOf } from "./end-processes";
import { describeReport, type JobReport, reportOf } from "./job-report";
import { Progress } from "./progress";
import { type Request, readRequest } from "./read-request";
import { withGimbal } from "./run-opencode";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Why a job ended, where that was not its last attempt's doing. */
type Ending = { outcome: Outcome; error: string };
type Given = Pick<Work, "context" | "job" | "progress" | "mask" | "signal">;

/** `gimbal run`. Whatever happens after the options are read, the job is logged and accounted for. */
export async function runJob(input: CliInput, context: CliContext): Promise<CliResult & { data: JobReport }> {
  const request = await readRequest(input, context);
  const store = await context.store();
  const startedAtMs = Date.now();
  const { maxUsd, maxMs, check } = request;
  const job: Job = { id: `job_${randomBytes(4).toString("hex")}`, maxUsd, deadlineMs: startedAtMs + maxMs, check };
  const progress = new Progress(context, store, job.id);
  recordStart(store, { id: job.id, kind: "job", project: context.project, rootId: null, jobId: null, startedAtMs });
  const screen = openScreen({ directory: context.directory, env: context.env, store });
  // Text that cannot be masked is withheld, and the reason stands in its place.
  const mask = (text: string) => screen.scrubber().then((scrub) => scrub(text), messageOf);

  const stopping = new AbortController();
  const end = (ending: Ending) => () => stopping.abort(ending);
  const cancel = end({ outcome: "cancelled", error: "The job was interrupted." });
  const outOfTime = `The job has run for its ${formatDuration(maxMs)}. To allow more, raise --max-minutes.`;
  const timer = setTimeout(end({ outcome: "cap", error: outOfTime }), maxMs);
  for (const name of SIGNALS) process.on(name, cancel);

  const attempts: JudgedAttempt[] = [];
  let work: Work | undefined;
  let ending: Ending | undefined;
  try {
    work = await prepare(request, { context, job, progress, mask, signal: stopping.signal });
    if (!stopping.signal.aborted) await climbLadder(work, attempts);
  } catch (error) {
    ending = { outcome: "error", error: messageOf(error) };
  } finally {
    clearTimeout(timer);
    for (const name of SIGNALS) process.off(name, cancel);
    endProcessesOf(job.id);
  }

  const { outcome = "error", error } = stopping.signal.aborted
    ? (stopping.signal.reason as Ending)
    : (ending ?? attempts.at(-1) ?? {});
  if (stopping.signal.aborted || ending) progress.decide(outcome, await mask(error ?? ""));
  bestEffort(() => recordEnd(store, job.id, { outcome, atMs: Date.now() }));
  const report = await reportOf({ store, job, startedAtMs, outcome, error, attempts, progress, work, mask });
  screen.close();
  work?.history?.close();
  return { data: report, text: describeReport(report), exitCode: EXIT_CODES[outcome] };
}

/** Finds OpenCode, the check and the ladder, and learns whether the check fails before any work. */
async function prepare(request: Request, given: Given): Promise<Work> {
  const { context, job, progress, signal } = given;
  const { message, model, agent } = request;
  const opencode = await findOpenCode(request.opencode, context.env);
  const { command, timeoutMs } = await findCheck(request, context);
  const fence = await jobFence(context);
  const caps = `${formatUsd(job.maxUsd)} and ${formatDuration(request.maxMs)}`;
  progress.say(
    `${job.id} starts in OpenCode ${opencode.version}, with at most ${caps}${fence ? ", inside the fence" : ""}.`,
  );

  const defaultModel = defaultModelOf({ ...context, line: opencode.line });
  const models = async () =>
    (await listModels(opencode, { ...context, env: withGimbal(opencode, context) })).filter(({ id }) => !isVirtual(id));
  const history = await openChanges(context);
  if (!history)
    progress.warn("undo is switched off, so the job cannot climb, list its changes or tell a weakened test.");
  const climbs = history && command !== undefined && (model ?? defaultModel) === AUTO;
  const climb = climbs ? await openClimb(context, { message, defaultModel, listModels: models }) : undefined;

  const { checkout, env } = context;
  const directory = job.check === undefined ? checkout : context.directory;
  const run = () => runCheck({ command: command ?? "", prefix: fence, directory, env, timeoutMs, signal });
  const first = job.check === undefined ? undefined : await run();
  if (first && !signal.aborted) progress.decide("first-check", `Before any work, the check ${first.verdict}.`);

  const flags = Object.entries({ model, agent }).flatMap(([name, value]) => (value ? `--${name}=${value}` : []));
  const check =
    command === undefined ? undefined : { command, checkout, directory, hasGoal: first?.passed === false, run };
  return { ...given, opencode, flags, message, check, climb, history, isFenced: fence !== undefined };
}

async function findCheck({ check }: Request, context: CliContext) {
  const resolved = await context.settings(section);
  const [problem] = resolved.broken?.problems ?? [];
  const refuse = (message: string, fix: string) => new GimbalError({ code: "cannot-verify", message, fix });
  if (resolved.invalid && problem) throw refuse(describeProblem(problem), "Nothing was run.");
  if (!resolved.enabled)
    throw refuse("verify.enabled is false, so the job would have no cap and no check.", "Remove that setting.");
  const { command, unapproved } = chooseCommand(resolved, { store: await context.store(), project: context.project });
  if (check === undefined && unapproved !== undefined) {
    const fix = 'If you trust it, give it with --check, or type "/verify" in OpenCode to approve it for good.';
    throw refuse(`This project's settings name a check that you have not approved: ${quoted(unapproved)}.`, fix);
  }
  return { command: check ?? command, timeoutMs: resolved.settings.timeoutMinutes * 60_000 };
}
