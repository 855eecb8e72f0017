import type { Clean } from "../filter";
import { wordsOf } from "../search/english";
import { oneLine } from "../text";
import { type Fix, mayBeBypass } from "./safeguards";

const LONGEST_COMMAND = 300;
const MOST_OPEN_FAILURES = 10;
/** With more steps between the failure and the pass, nobody can say which was the cure. */
const MOST_STEPS = 5;
const KEPT_OUTPUT = 32_000;

/** These only look. Their exit code is an answer, and running one mends nothing. */
const LOOKS = new Set(
  wordsOf(`cat cd command diff echo false file find grep head less ls printenv printf ps pwd rg sleep stat tail test [
  tree true type wc which`),
);
const GIT_LOOKS = /^git (?:status|diff|log|show|grep|blame|ls-files|rev-parse)\b/;
const RUNNERS = new Set(
  wordsOf("npm npx pnpm yarn bun bunx uv poetry pipenv python python3 sh bash sudo env run exec"),
);
const NAMES_A_FAULT = /error|fail|fatal|cannot|can't|not found|no such|missing|denied|refused|must|panic|exception/i;

export type Action =
  { kind: "command"; command: string; exitCode: number; output: string } | { kind: "edit"; path: string };

/** Follows one session's commands and edits, and tells when a command that failed has been made to pass. */
export class FixFinder {
  readonly #edited = new Set<string>();
  #failures: (Omit<Fix, "passed"> & { editedBefore: ReadonlySet<string> })[] = [];

  see(action: Action): Fix | undefined {
    if (action.kind === "edit") {
      this.#edited.add(action.path);
      for (const { files } of this.#failures) if (!files.includes(action.path)) files.push(action.path);
      return undefined;
    }
    const command = action.command.trim();
    if (onlyLooks(command)) return undefined;
    const failure = this.#failures.find(({ failed }) => isSameJob(failed, command));
    if (action.exitCode !== 0) {
      if (failure || command.length > LONGEST_COMMAND || command.includes("\n")) return undefined;
      const output = action.output.slice(0, KEPT_OUTPUT);
      const opened = { failed: command, output, commands: [], files: [], editedBefore: new Set(this.#edited) };
      this.#failures = [...this.#failures, opened].slice(-MOST_OPEN_FAILURES);
      return undefined;
    }

    this.#failures = this.#failures.filter((open) => open !== failure && open.commands.length <= MOST_STEPS);
    for (const { commands } of this.#failures) if (!commands.includes(command)) commands.push(command);
    if (!failure) return undefined;
    const { editedBefore, ...fix } = failure;
    const steps = fix.commands.length + fix.files.length;
    // It passed by chance, or the agent only finished its own work in hand. Neither teaches anything.
    if (steps === 0 && wordsOfCommand(command).join() === wordsOfCommand(fix.failed).join()) return undefined;
    if (steps > MOST_STEPS || fix.files.some((file) => editedBefore.has(file))) return undefined;
    return mayBeBypass({ ...fix, passed: command }) ? undefined : { ...fix, passed: command };
  }
}

export function describeFix({ failed, output, passed, commands, files }: Fix, clean: Clean): string {
  const code = (text: string) => `\`${oneLine(clean(text), LONGEST_COMMAND)}\``;
  const lines = clean(output)
    .split("\n")
    .filter((line) => line.trim() !== "");
  const evidence = lines.find((line) => NAMES_A_FAULT.test(line)) ?? lines[0];
  const steps = [
    ...commands.map((command) => `running ${code(command)}`),
    ...(files.length > 0 ? [`changing ${files.join(", ")}`] : []),
  ];
  const cure = [passed !== failed && `as ${code(passed)}`, steps.length > 0 && `after ${steps.join(" and ")}`];
  return [
    `${code(failed)} failed, and passed ${cure.filter(Boolean).join(" ")}.`,
    ...(evidence ? [`The error was: ${oneLine(evidence, 240)}`] : []),
  ].join("\n");
}

function onlyLooks(command: string): boolean {
  if (/>(?!&| ?\/dev\/null)/.test(command)) return false;
  const parts = command.replace(/"[^"]*"|'[^']*'/g, "''").split(/&&|[|;\n]/);
  return parts
    .map((part) => part.trim())
    .every((part) => !part || LOOKS.has(part.split(/\s/, 1).join()) || GIT_LOOKS.test(part));
}

function wordsOfCommand(command: string): string[] {
  return command.replaceAll("2>&1", "").trim().split(/\s+/);
}

/** The same work, maybe through another runner, or with more options, variables or preparation. */
function isSameJob(failed: string, later: string): boolean {
  // After a pipe or a fallback, the exit code is no longer that of the command.
  if (later !== failed && /[|;]/.test(later)) return false;
  const jobOf = (command: string) =>
    wordsOfCommand(command.split("&&").at(-1) ?? "").filter((word) => !RUNNERS.has(word) && !/^\w+=/.test(word));
  const [before, after] = [jobOf(failed), jobOf(later)];
  const firstAdded = after.find((word) => !before.includes(word));
  const addsOptions =
    firstAdded === undefined || (firstAdded.startsWith("-") && !/^-(?:h|-help|-version|-dry-run)$/.test(firstAdded));
  return later === failed || (before.length > 0 && before.every((word) => after.includes(word)) && addsOptions);
}
