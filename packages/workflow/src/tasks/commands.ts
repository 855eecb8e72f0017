import { userInfo } from "node:os";
import { dirname, join } from "node:path";
import { type CliContext, type CliInput, type CliResult, printable } from "@opencode-gimbal/core";
import { runShell, type ShellJob } from "@opencode-gimbal/processes";
import { findRoot } from "../places";
import { failedChecks } from "./checks";
import { statusLine, taskLine } from "./draw";
import { progressOf } from "./queries";
import { findTask, readPlan } from "./read-plan";
import { reports } from "./reports";
import type { Task } from "./task";
import { archivePlan, claimTask, completeTask, releaseTask, taskToComplete, writeJson } from "./update";

export type TaskCommand = keyof typeof reports | "claim" | "release" | "verify" | "complete" | "archive";

export async function runTaskCommand(name: TaskCommand, input: CliInput, context: CliContext): Promise<CliResult> {
  const root = findRoot(context.directory);
  const [feature = "", seq = "", ...words] = input.args;
  const board = async () => ({ root, store: await context.store() });
  switch (name) {
    case "claim": {
      const agent = String(input.options.agent ?? `${userInfo().username}-${process.pid}`);
      const { task } = claimTask(await board(), { feature, seq: seq || undefined, agent });
      return { data: { feature, seq: task.seq, agent, file: task.file }, text: `Claimed ${taskLine(task)}` };
    }
    case "release": {
      const task = releaseTask(await board(), { feature, seq });
      return { data: { feature, seq: task.seq }, text: `Pending again: ${taskLine(task)}` };
    }
    case "verify":
      return verify(findTask(readPlan(root, feature), seq), root, context);
    case "complete": {
      const verdict = await verify(taskToComplete(root, { feature, seq }), root, context);
      if (verdict.exitCode === 1) return verdict;
      const after = completeTask(await board(), { feature, seq, summary: words.join(" ") });
      return { data: progressOf(after), text: statusLine(after) };
    }
    case "archive": {
      const folder = archivePlan(await board(), feature);
      return { data: { feature, folder }, text: `Moved to ${folder}.` };
    }
    default:
      return reports[name](root, feature || undefined, seq);
  }
}

/** The report is for people. It is never read back, since anyone can write one. */
async function verify(task: Task, root: string, context: CliContext): Promise<CliResult> {
  const shell = (job: ShellJob) => {
    context.warn(`$ ${job.command}`);
    return runShell(job);
  };
  const failures = await failedChecks(task, { root, shell, redact: async (text) => text });
  const checks = task.verification.length;
  const passed = failures.length === 0;
  if (checks > 0) {
    const causes = failures.map((failure) => failure.split("\n", 1)[0]);
    const report = { id: task.id, passed, checks, failures: causes, verified_at: new Date().toISOString() };
    writeJson(join(root, dirname(task.file), `verification_${task.seq}.json`), report);
  }
  const lines = [
    ...failures.flatMap((failure) => failure.split("\n")),
    `${checks - failures.length} of ${checks} checks passed.`,
  ];
  return { data: { passed, checks, failures }, text: lines.map(printable).join("\n"), exitCode: passed ? 0 : 1 };
}
