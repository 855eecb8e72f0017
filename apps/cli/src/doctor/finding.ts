import { type DoctorFault, describeProblem, type Problem } from "@opencode-gimbal/core";
import { compact } from "@opencode-gimbal/files";

/** The outcome of one check. Whatever is not `ok` says how to mend it. */
export type Finding = { check: string; message: string } & (
  | { status: "ok" }
  | { status: "warning" | "error"; fix: string }
);

export const warning = (message: string, fix: string): DoctorFault => ({ status: "warning", message, fix });

/** The faults that a check found, or one line to say that it found none. */
export function findings(check: string, found: readonly (DoctorFault | false | undefined)[], whenNone = ""): Finding[] {
  const faults = compact(found);
  if (faults.length === 0) return [{ check, status: "ok", message: whenNone }];
  return faults.map(({ status, message, fix }) => ({ check, status: status ?? "error", message, fix }));
}

export function faultOf(problem: Problem): DoctorFault {
  return { message: describeProblem({ ...problem, fix: "" }).trim(), fix: problem.fix };
}
