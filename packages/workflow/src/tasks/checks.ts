import { existsSync } from "node:fs";
import { readText, realPathWithin } from "@opencode-gimbal/files";
import { excerpt, type Redact, runShell, type ShellJob, type ShellResult, shortfall } from "@opencode-gimbal/processes";
import type { Check, Task } from "./task";

const USUAL_TIMEOUT_MS = 120_000;
const MOST_BYTES = 16 * 1024 * 1024;

export interface Checker {
  root: string;
  redact: Redact;
  signal?: AbortSignal;
  shell?(job: ShellJob): Promise<ShellResult>;
}

export function commandsOf({ verification }: Task): string[] {
  return verification.flatMap((check) => (check.type === "command" ? [check.command] : []));
}

/** What is wrong, one entry for each check that fails. */
export async function failedChecks({ verification }: Task, checker: Checker): Promise<string[]> {
  const failures: string[] = [];
  for (const check of verification) {
    const failure = check.type === "command" ? await runCommand(check, checker) : inspectFile(check, checker.root);
    if (failure) failures.push(failure);
  }
  return failures;
}

async function runCommand(check: Check & { type: "command" }, { root, redact, signal, shell = runShell }: Checker) {
  const { command, expect_exit, expect_contains, timeout_ms } = check;
  const result = await shell({ command, directory: root, timeoutMs: timeout_ms ?? USUAL_TIMEOUT_MS, signal });
  const fault = shortfall(result, { exitCode: expect_exit ?? 0, output: expect_contains ?? undefined });
  return fault && `\`${command}\` ${fault}.\n${await excerpt(`${result.stdout}\n${result.stderr}`, redact)}`.trim();
}

function inspectFile(check: Exclude<Check, { type: "command" }>, root: string): string | undefined {
  const file = realPathWithin(root, check.path);
  if (!file) return `${check.path} is outside the project.`;
  if (check.type === "file_exists") return existsSync(file) ? undefined : `${check.path} does not exist.`;
  const read = readText(file, MOST_BYTES);
  if ("fault" in read) return `${check.path} ${read.cause}.`;
  return read.text.includes(check.expect_contains)
    ? undefined
    : `${check.path} does not hold "${check.expect_contains}".`;
}
