import { createHash } from "node:crypto";
import type { ToolCall, ToolResult } from "@opencode-gimbal/core";

const CHECK_COMMAND =
  /(?<![\w./-])(vitest|jest|mocha|pytest|tox|rspec|phpunit|ctest|tsc|mypy|unittest|playwright|(npm|pnpm|yarn|bun|deno|cargo|go|mvn|gradle|dotnet|make|mix|swift|flutter|rake|just|node)( \S+){0,4} (--)?(test|check|build|typecheck|verify))\b|\.\/\S*(test|gradlew)/;
/** A pipe into `tail` hides the exit code. */
const FAILED_OUTPUT = /\b[1-9]\d* (failed|failing)\b|^(FAIL|FAILED|--- FAIL)\b/m;
const ASKS_FOR_MORE =
  /^[\s*#>]{0,8}ESCALATE:|\b(needs?|requires?|switch to) a (stronger|more (capable|powerful)) model\b/m;
const READ_CHARS = 2000;
const REMEMBERED_CALLS = 12;

/** What has gone wrong in a turn, since its start or its last move up. */
export interface Trouble {
  failedChecks: number;
  failedEdits: number;
  /** The latest calls with their results, since the last change to a file. */
  recent: readonly string[];
}

export const NO_TROUBLE: Trouble = { failedChecks: 0, failedEdits: 0, recent: [] };

type Call = Pick<ToolCall, "name" | "kind" | "input" | "command">;

export function observe(trouble: Trouble, call: Call, result: ToolResult): Trouble {
  if (call.kind === "edit" || call.kind === "patch" || call.kind === "write") {
    return result.failed
      ? { ...trouble, failedEdits: trouble.failedEdits + 1 }
      : { ...trouble, failedEdits: 0, recent: [] };
  }
  const command = call.command?.slice(0, READ_CHARS) ?? "";
  // Polling repeats itself on purpose.
  if (/\bsleep\b/.test(command)) return trouble;
  const output = result.text.slice(-READ_CHARS);
  const recent = [...trouble.recent.slice(1 - REMEMBERED_CALLS), fingerprint(call, output)];
  if (!CHECK_COMMAND.test(command)) return { ...trouble, recent };
  const failed = Boolean(result.exitCode) || FAILED_OUTPUT.test(output);
  return {
    ...trouble,
    recent,
    failedChecks: failed ? trouble.failedChecks + 1 : result.failed ? trouble.failedChecks : 0,
  };
}

/** Completes "because …", once there is reason enough to move up. */
export function reasonToEscalate({ failedChecks, failedEdits, recent }: Trouble, limit: number): string | undefined {
  if (failedChecks >= limit) return `the tests or the build failed ${times(failedChecks)}`;
  if (failedEdits >= limit) return `an edit failed ${times(failedEdits)}`;
  const repeats = recent.filter((call) => call === recent.at(-1)).length;
  return repeats >= Math.max(2, limit) ? `the same call gave the same result ${repeats} times` : undefined;
}

export function asksForStrongerModel(answer: string): boolean {
  return ASKS_FOR_MORE.test(answer.slice(0, READ_CHARS)) || ASKS_FOR_MORE.test(answer.slice(-READ_CHARS));
}

export function fingerprint(call: Call, output = ""): string {
  const { description: _label, ...input } = call.input;
  return createHash("sha1")
    .update(JSON.stringify([call.name, input, output]))
    .digest("base64");
}

function times(count: number): string {
  return count === 1 ? "once" : `${count} times in a row`;
}
