import { join, relative, resolve } from "node:path";
import { formatDuration } from "@opencode-gimbal/core";
import { tryReadText } from "@opencode-gimbal/files";
import type { Changes } from "@opencode-gimbal/undo/changes";
import { altersCheck, asksLess, type CheckResult, testScriptIn } from "@opencode-gimbal/verify/checks";
import type { Progress } from "./progress";

export interface Check {
  command: string;
  checkout: string;
  /** Where it runs. */
  directory: string;
  /** It failed before any work, so a pass is the job's goal. */
  hasGoal: boolean;
  /** Never rejects. */
  run(): Promise<CheckResult>;
}

export interface Verdict {
  result: CheckResult;
  /** The tests and their settings without whose changes the check would not pass. */
  weakened: string[];
}

/** Runs the check on an attempt's work. A pass that may come from changed tests is tried again with the tests as they were. */
export async function judge(check: Check, changes: Changes | undefined, progress: Progress): Promise<Verdict> {
  const result = await check.run();
  const took = formatDuration(result.durationMs);
  progress.decide("final-check", `With OpenCode closed, the check ${result.verdict} (${took}).`);
  if (!result.passed || !changes) return { result, weakened: [] };

  const files = await changes.texts();
  const asNamed = (path: string) => relative(check.directory, resolve(check.checkout, path));
  const earlier = files.find(({ path }) => asNamed(path) === "package.json")?.before;
  const manifest = earlier ?? tryReadText(join(check.directory, "package.json"), 2 ** 20);
  const commands = [check.command, testScriptIn(manifest ?? "") ?? ""];
  const altered = files.filter((file) => altersCheck(file, commands, asNamed(file.path)));
  const lessened = files.filter(asksLess);
  // Such tests lie in the file with the code, so they cannot be put back alone.
  const inline = lessened.filter((file) => !altered.includes(file));
  if (inline.length > 0) return { result, weakened: inline.map(({ path }) => path) };
  // Where the check passed before, new behaviour may rightly change what a test expects.
  const suspects = (check.hasGoal ? altered : lessened).map(({ path }) => path);
  if (suspects.length === 0) return { result, weakened: [] };

  const { left, redo } = await changes.undo(suspects);
  const original = left.length === 0 ? await check.run() : undefined;
  await redo();
  if (!original) return { result, weakened: suspects };
  progress.decide(
    "final-check",
    `With ${suspects.slice(0, 10).join(", ")} as before the job, the check ${original.verdict}.`,
  );
  return original.passed ? { result, weakened: [] } : { result: original, weakened: suspects };
}
