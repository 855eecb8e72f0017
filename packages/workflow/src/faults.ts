import { describeProblem, GimbalError, nearest, type Problem, printable } from "@opencode-gimbal/core";

const MOST_LISTED = 20;

export type KeyPath = readonly (string | number)[];

/** Something wrong at a key, before it is known which line that is. */
export interface Fault {
  path: KeyPath;
  cause: string;
  fix: string;
}

type Locate = (path: KeyPath) => { line: number; column: number } | undefined;

/** A missing key is reported at the nearest parent that is there. */
export function toProblem(file: string, { path, cause, fix }: Fault, locate: Locate): Problem {
  let position: ReturnType<Locate>;
  for (let length = path.length; length >= 0 && !position; length--) position = locate(path.slice(0, length));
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

/** What to write in place of a name that does not exist. */
export function suggest(wanted: string, names: readonly string[]): string {
  const [meant] = nearest(wanted, names, 1);
  if (meant) return `Did you mean "${meant}"?`;
  return names.length > 0 ? `Choose from ${names.slice(0, MOST_LISTED).join(", ")}.` : "There is none.";
}
