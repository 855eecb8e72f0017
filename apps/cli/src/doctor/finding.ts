import { describeProblem, type Problem } from "@opencode-gimbal/core";

/** The outcome of one check. Whatever is not `ok` says how to mend it. */
export type Finding = { check: string; message: string } & (
  | { status: "ok" }
  | { status: "warning" | "error"; fix: string }
);

export type Fault = { message: string; fix: string; status?: "warning" };

/** The faults that a check found, or one line to say that it found none. */
export function findings(check: string, faults: readonly Fault[], whenNone: string): Finding[] {
  if (faults.length === 0) return [{ check, status: "ok", message: whenNone }];
  return faults.map(({ status, message, fix }) => ({ check, status: status ?? "error", message, fix }));
}

export function faultOf(problem: Problem): Fault {
  return { message: describeProblem({ ...problem, fix: "" }).trim(), fix: problem.fix };
}
