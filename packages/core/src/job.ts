import { parseJson } from "@opencode-gimbal/files";
import { isRecord } from "./is-record";
import type { ModelChoice } from "./port/model";

/** How a job or a turn ended, with the exit code of `gimbal run` for each. */
export const EXIT_CODES = { done: 0, error: 1, "check-failed": 3, cap: 4, outage: 5, loop: 6, cancelled: 130 } as const;
export type Outcome = keyof typeof EXIT_CODES;

export const JOB_VARIABLE = "GIMBAL_JOB";

/** What `gimbal run` tells the OpenCode that it starts. Each such process is one attempt at the job. */
export interface Job {
  id: string;
  maxUsd: number;
  deadlineMs: number;
  /** `--check`, which must pass whatever it did before. */
  check?: string;
  /** Where Auto sends this attempt. */
  rung?: ModelChoice;
}

/** The job that this process works for, if `gimbal run` started it. */
export function currentJob(env: NodeJS.ProcessEnv = process.env): Job | undefined {
  const job = parseJson(env[JOB_VARIABLE] ?? "");
  return isRecord(job) && typeof job.id === "string" ? (job as unknown as Job) : undefined;
}
