import { callFingerprint, type ToolCall, type ToolResult, WorkHistory } from "@opencode-gimbal/core";

const CHECK_COMMAND =
  /(?<![\w./-])(vitest|jest|mocha|pytest|tox|rspec|phpunit|ctest|tsc|mypy|unittest|playwright|(npm|pnpm|yarn|bun|deno|cargo|go|mvn|gradle|dotnet|make|mix|swift|flutter|rake|just|node)( \S+){0,4} (--)?(test|check|build|typecheck|verify))\b|\.\/\S*(test|gradlew)/;
/** A pipe into `tail` hides the exit code. */
const FAILED_OUTPUT = /\b[1-9]\d* (failed|failing)\b|^(FAIL|FAILED|--- FAIL)\b/m;
const ASKS_FOR_MORE =
  /^[\s*#>]{0,8}ESCALATE:|\b(needs?|requires?|switch to) a (stronger|more (capable|powerful)) model\b/m;
const READ_CHARS = 2000;
/** Past these, a turn is no quick job. In real sessions such turns hold two thirds of what fast would be billed. */
const QUICK_JOB = { steps: 12, files: 3 };

/** What has gone wrong in a turn, since its start or its last move. */
export class Trouble {
  #failedChecks = 0;
  #failedEdits = 0;
  /** By call, how often it has shown nothing new since the last change to a file. */
  readonly #repeats = new Map<string, number>();
  #mostRepeats = 0;
  #history = new WorkHistory();
  readonly #changedFiles = new Set<string>();

  /** The same work is being done again, with no change between. */
  get isLoop(): boolean {
    return this.#mostRepeats > 1;
  }

  observe(call: ToolCall, result: ToolResult): void {
    if (call.kind === "edit" || call.kind === "patch" || call.kind === "write") {
      this.#failedEdits = result.failed ? this.#failedEdits + 1 : 0;
      if (result.failed) return;
      for (const path of call.paths) this.#changedFiles.add(path);
      this.#history = new WorkHistory();
      this.#repeats.clear();
      this.#mostRepeats = 0;
      return;
    }
    const command = call.command?.slice(0, READ_CHARS) ?? "";
    // Polling repeats itself on purpose.
    if (/\bsleep\b/.test(command)) return;
    const key = callFingerprint(call);
    const repeats = this.#history.isNews(call, result) ? 1 : (this.#repeats.get(key) ?? 1) + 1;
    this.#repeats.set(key, repeats);
    this.#mostRepeats = Math.max(this.#mostRepeats, repeats);
    if (!CHECK_COMMAND.test(command)) return;
    if (result.exitCode || FAILED_OUTPUT.test(result.text.slice(-READ_CHARS))) this.#failedChecks++;
    else if (!result.failed) this.#failedChecks = 0;
  }

  /** Completes "because …", once there is reason enough to move up. */
  reasonToEscalate(limit: number): string | undefined {
    if (this.#failedChecks >= limit) return `the tests or the build failed ${times(this.#failedChecks)}`;
    if (this.#failedEdits >= limit) return `an edit failed ${times(this.#failedEdits)}`;
    const repeats = this.#mostRepeats;
    return repeats >= Math.max(2, limit) ? `the same call gave the same result ${repeats} times` : undefined;
  }

  /** The same, for a turn that began as a quick job. */
  reasonItGrew(steps: number): string | undefined {
    const { size } = this.#changedFiles;
    if (size >= QUICK_JOB.files) return `the job has grown to ${size} files`;
    return steps >= QUICK_JOB.steps ? `the job has grown to ${steps} steps` : undefined;
  }
}

export function asksForStrongerModel(answer: string): boolean {
  return ASKS_FOR_MORE.test(answer.slice(0, READ_CHARS)) || ASKS_FOR_MORE.test(answer.slice(-READ_CHARS));
}

function times(count: number): string {
  return count === 1 ? "once" : `${count} times in a row`;
}
