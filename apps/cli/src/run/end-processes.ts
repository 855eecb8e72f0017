import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { bestEffort, JOB_VARIABLE } from "@opencode-gimbal/core";

/**
 * Kills all that a job has started. OpenCode 2's server and the agent's commands have process groups of their own, and
 * may have lost their parent, but each has the job's id in its environment.
 */
export function endProcessesOf(jobId: string): void {
  const mark = `${JOB_VARIABLE}={"id":"${jobId}"`;
  for (const pid of marked(mark)) bestEffort(() => process.kill(pid, "SIGKILL"));
}

function marked(mark: string): number[] {
  if (process.platform === "linux") {
    const pids = readdirSync("/proc").map(Number).filter(Number.isInteger);
    return pids.filter((pid) => bestEffort(() => readFileSync(`/proc/${pid}/environ`, "latin1").includes(mark)));
  }
  // Windows ends the whole tree with its root.
  if (process.platform === "win32") return [];
  const { stdout } = spawnSync("ps", ["-AEww", "-o", "pid=,command="], { encoding: "utf8", maxBuffer: 2 ** 28 });
  return (stdout ?? "").split("\n").flatMap((line) => (line.includes(mark) ? Number.parseInt(line, 10) : []));
}
