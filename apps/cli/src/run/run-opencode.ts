import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";
import { type CliContext, JOB_VARIABLE, type Job, type Outcome, type RunRecord, readRuns } from "@opencode-gimbal/core";
import { pollUntil } from "@opencode-gimbal/files";
import { startTree } from "@opencode-gimbal/processes";
import { specOf } from "../init/plan";
import { configLayers, withPlugin } from "../opencode/config-files";
import type { OpenCode } from "../opencode/find-opencode";
import { pluginEntries } from "../opencode/plugin-entries";
import { BUNDLE } from "../packages";
import { endProcessesOf } from "./end-processes";
import type { Progress } from "./progress";

const POLL_MS = 200;
/** Time for OpenCode to book the reply that it was reading. */
const STOP_LIMIT_MS = 2000;
const MOST_ANSWER_CHARACTERS = 100_000;
const NOT_LOADED = 'OpenCode ran without Gimbal, so no cap or check would have held. Run "gimbal doctor".';

export interface Launch {
  context: CliContext;
  opencode: OpenCode;
  progress: Progress;
  /** More of `opencode run`'s options. */
  flags: readonly string[];
  signal: AbortSignal;
}

export interface Attempt {
  outcome: Outcome;
  /** Absent if OpenCode ended before it began a turn. */
  turn?: RunRecord;
  answer: string;
  /** OpenCode's last words, where it failed. */
  error?: string;
}

/** Runs one message to its end. `opencode run` exits when it cannot call a model, so a backup needs another run. */
export async function runOpenCode(launch: Launch, job: Job, message: string): Promise<Attempt> {
  const { progress, flags, signal } = launch;
  let known = progress.backups.size;
  let attempt = await runOnce(launch, job, message);
  while (progress.backups.size > known && attempt.turn?.rootId && !signal.aborted) {
    known = progress.backups.size;
    attempt = await runOnce({ ...launch, flags: [...flags, `--session=${attempt.turn.rootId}`] }, job, "Go on.");
  }
  return attempt;
}

/** One private OpenCode, to its end or until `signal` aborts. It leaves no process behind. */
async function runOnce(
  { context, opencode, progress, flags, signal }: Launch,
  job: Job,
  message: string,
): Promise<Attempt> {
  const store = await context.store();
  // An abort that came between two attempts would never reach the listener below.
  signal.throwIfAborted();
  const earlier = readRuns(store, { jobId: job.id }).length;
  const turns = () => readRuns(store, { jobId: job.id }).slice(earlier);
  const args = ["run", ...(opencode.line === "v2" ? ["--standalone"] : []), ...flags];
  const env = { ...withGimbal(opencode, context), PWD: context.directory, [JOB_VARIABLE]: JSON.stringify(job) };
  const { child, kill } = startTree(opencode.binary, args, { cwd: context.directory, env });
  // As an argument, it would show in the list of processes, and reach the model inside quotes.
  child.stdin.end(message);

  let [answer, lastWords, isBare] = ["", "", false];
  // Steps and tools are told of on standard error, so the answer is the text since the last of them.
  let isAnswerOld = false;
  child.stdout.setEncoding("utf8").on("data", (text: string) => {
    if (text.trim() === "" && isAnswerOld) return;
    answer = ((isAnswerOld ? "" : answer) + text).slice(-MOST_ANSWER_CHARACTERS);
    isAnswerOld = false;
  });
  createInterface(child.stdout).on("line", (line) => line.trim() && context.warn(line));
  createInterface(child.stderr).on("line", (raw) => {
    const line = stripVTControlCharacters(raw).replaceAll("\u2060", "").trimEnd();
    if (line === "") return;
    progress.relay(line);
    isAnswerOld = true;
    if (/^Error\b/.test(line) || !/^Error\b/.test(lastWords)) lastWords = line;
    // Both lines print this as a step begins, by when Gimbal has logged the turn.
    if (!line.startsWith("> ") || turns().length > 0) return;
    isBare = true;
    kill();
  });

  let timer: NodeJS.Timeout | undefined;
  const stop = () => {
    child.kill("SIGINT");
    timer = setTimeout(kill, STOP_LIMIT_MS);
  };
  signal.addEventListener("abort", stop, { once: true });
  const polling = setInterval(() => progress.catchUp(), POLL_MS);
  const closed = once(child, "close").catch(() => {});
  try {
    await once(child, "exit");
  } finally {
    signal.removeEventListener("abort", stop);
    // OpenCode 2's server outlives its client by a moment, in which it books the end.
    await pollUntil(() => turns().every(({ outcome }) => outcome !== "running") || undefined, {
      timeoutMs: STOP_LIMIT_MS,
    });
    clearInterval(polling);
    clearTimeout(timer);
    endProcessesOf(job.id);
  }
  await Promise.race([closed, sleep(STOP_LIMIT_MS, undefined, { ref: false })]);
  progress.catchUp();

  const turn = turns().at(-1);
  const outcome = turn === undefined || turn.outcome === "running" ? "error" : turn.outcome;
  const isSilent = isBare || (!turn && child.exitCode === 0);
  const error = isSilent
    ? NOT_LOADED
    : lastWords.replace(/^Error: /, "") || `OpenCode ended with ${child.signalCode ?? child.exitCode}.`;
  return { outcome, turn, answer: stripVTControlCharacters(answer).trim(), ...(outcome !== "done" && { error }) };
}

/** The environment, with the bundle among OpenCode's plugins even if `gimbal init` was never run. */
export function withGimbal({ line }: OpenCode, context: CliContext): NodeJS.ProcessEnv {
  const listed = configLayers({ ...context, line }).flatMap(({ value, file }) => pluginEntries(value, file));
  return listed.some(({ short }) => short === BUNDLE) ? context.env : withPlugin(context.env, specOf(BUNDLE));
}
