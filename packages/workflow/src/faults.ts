import {
  describeProblem,
  GimbalError,
  type JsoncDocument,
  type KeyPath,
  type Problem,
  printable,
} from "@opencode-gimbal/core";

const MOST_LISTED = 20;

/** Something wrong at a key, before it is known which line that is. */
export interface Fault {
  path: KeyPath;
  cause: string;
  fix: string;
}

/** A missing key is reported at the nearest parent that is there. */
export function toProblem(file: string, { path, cause, fix }: Fault, document?: JsoncDocument): Problem {
  let position = document?.locate(path);
  for (let length = path.length - 1; length >= 0; length--) position ??= document?.locate(path.slice(0, length));
  return { file, ...position, key: path.join(".") || undefined, cause, fix };
}

export function firstLines(lines: readonly string[], most: number): string {
  return [...lines.slice(0, most), ...(lines.length > most ? [`And ${lines.length - most} more.`] : [])].join("\n");
}

export function listProblems(problems: readonly Problem[]): string {
  return firstLines(problems.map(describeProblem).map(printable), MOST_LISTED);
}

export function badFiles(problems: readonly Problem[]): GimbalError {
  return new GimbalError({ code: "bad-file", message: listProblems(problems), fix: "Nothing was changed." });
}

export function refusal(message: string, fix: string): GimbalError {
  return new GimbalError({ code: "refused", message, fix });
}
