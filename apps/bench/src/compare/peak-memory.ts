import { readFileSync } from "node:fs";
import { familyOf } from "@opencode-gimbal/testkit";

const SAMPLE_EVERY_MS = 20;

/** The most memory that a process and its descendants held at once, in MB. Shared pages count once. */
export async function peakMegabytes(pid: number, ended: Promise<unknown>): Promise<number> {
  let peak = 0;
  const sampling = setInterval(() => {
    peak = Math.max(
      peak,
      familyOf(pid).reduce((sum, member) => sum + kilobytesOf(member), 0),
    );
  }, SAMPLE_EVERY_MS);
  await ended.finally(() => clearInterval(sampling));
  return peak / 1024;
}

function kilobytesOf(pid: number): number {
  try {
    return Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, "utf8"))?.[1] ?? 0);
  } catch {
    // It ended between two looks.
    return 0;
  }
}
