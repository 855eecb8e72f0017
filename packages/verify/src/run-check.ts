import { stripVTControlCharacters } from "node:util";
import { JOB_VARIABLE } from "@opencode-gimbal/core";
import { type Redact, runShell, type ShellJob } from "@opencode-gimbal/processes";

const MOST_SHOWN_CHARACTERS = 6000;
const TAIL_CHARACTERS = 1500;
const LONGEST_LINE = 400;
const CONTEXT_LINES = { before: 2, after: 8 };
const FAILING = /fail|error|exception|panic|assert|not ok\b|expected|traceback|[✗✕✖×●]|^E {2,}/i;
const PASSING =
  /^\W*(?:ok\b|pass(?:ed)?\b|# Subtest|=== RUN|--- PASS)|[✓✔√]|(?:\.\.\. ok|\bPASSED\b.{0,10})$|\b(?:0 (?:fail|error)|fail\w*:? 0\b)/i;
const FAILURE_COUNT = /(?:^|[\s,(])(\d+) (?:fail|error)|\b(?:fail|error)\w*[:=]? ?(\d+)(?:[,)]|$)/gi;

export interface CheckResult {
  passed: boolean;
  /** Completes "The check …", such as "exited with 1". */
  verdict: string;
  /** Not yet masked. */
  output: string;
  durationMs: number;
}

export async function runCheck(job: ShellJob): Promise<CheckResult> {
  const startedAtMs = Date.now();
  // CI keeps a runner out of its watch mode. An OpenCode that the tests start is no part of this job.
  const env = { ...job.env, CI: job.env?.CI ?? process.env.CI ?? "true", [JOB_VARIABLE]: "" };
  const { exitCode, fault, stdout, stderr } = await runShell({ ...job, env });
  return {
    passed: exitCode === 0,
    verdict: fault ?? (exitCode === 0 ? "passed" : `exited with ${exitCode}`),
    output: stripVTControlCharacters(`${stdout}\n${stderr}`).trim(),
    durationMs: Date.now() - startedAtMs,
  };
}

/** The failures with the lines around them, and the end. It is masked before it is cut: half a secret is not recognised. */
export async function failureExcerpt({ output }: CheckResult, redact: Redact): Promise<string> {
  const text = await redact(output);
  if (text.length <= MOST_SHOWN_CHARACTERS) return text;
  const lines = linesOf(text).map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line));
  const kept = new Set<number>();
  let room = MOST_SHOWN_CHARACTERS;
  const keep = (index: number, reserve: number) => {
    const size = (lines[index]?.length ?? room) + 6;
    if (kept.has(index) || room - size < reserve) return;
    kept.add(index);
    room -= size;
  };
  for (const [index, line] of lines.entries()) {
    if (room < TAIL_CHARACTERS + LONGEST_LINE) break;
    if (!isFailure(line)) continue;
    for (let near = index - CONTEXT_LINES.before; near <= index + CONTEXT_LINES.after; near++)
      keep(near, TAIL_CHARACTERS);
  }
  for (let index = lines.length - 1; index >= 0 && room > LONGEST_LINE; index--) keep(index, 0);
  const order = [...kept].sort((a, b) => a - b);
  return order.map((index) => `${index > 0 && !kept.has(index - 1) ? "[…]\n" : ""}${lines[index]}`).join("\n");
}

/** Whether `now` fails only in ways that `before` did. A number that changes by itself, such as a time, is no news. */
export function isOldFailure(now: CheckResult, before: CheckResult | undefined): boolean {
  if (!before || before.passed || before.verdict !== now.verdict) return false;
  const [nowLines, beforeLines] = [linesOf(now.output), linesOf(before.output)];
  if (failuresCounted(nowLines) > failuresCounted(beforeLines)) return false;
  const tells = nowLines.some(isFailure) ? isFailure : (line: string) => !PASSING.test(line);
  const known = new Map<string, number>();
  for (const shape of beforeLines.filter(tells).map(shapeOf)) known.set(shape, (known.get(shape) ?? 0) + 1);
  return nowLines.filter(tells).every((line) => {
    const left = known.get(shapeOf(line)) ?? 0;
    known.set(shapeOf(line), left - 1);
    return left > 0;
  });
}

function linesOf(text: string): string[] {
  return text.split(/[\r\n]+/);
}

function isFailure(line: string): boolean {
  const start = line.slice(0, LONGEST_LINE);
  return FAILING.test(start) && !PASSING.test(start);
}

/** What the runner's own summaries add up to, as in "2 failed" and "# fail 2". */
function failuresCounted(lines: readonly string[]): number {
  const counts = lines.filter(isFailure).flatMap((line) => [...line.slice(0, LONGEST_LINE).matchAll(FAILURE_COUNT)]);
  return counts.reduce((sum, [, before, after]) => sum + Number(before ?? after), 0);
}

function shapeOf(line: string): string {
  return line
    .slice(0, LONGEST_LINE)
    .replace(/\S*(?:\/tmp\/|\/var\/folders\/|\\Temp\\)\S*|\b(?:0x)?[\da-f]{7,}\b/gi, "#")
    .replace(/\d[\d.,]*(?: ?m?s\b)?/g, "#")
    .replace(/, # (?:passed|skipped|warnings?)|[=\s]+/g, " ")
    .trim();
}
