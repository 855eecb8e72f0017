import { readFileSync } from "node:fs";
import { familyOf } from "@opencode-gimbal/testkit";

const LOOK_EVERY_MS = 50;

/** The peak resident memory of a process and of each of its descendants, added up, in MB. */
export async function peakMegabytes(pid: number, ended: Promise<unknown>): Promise<number> {
  const peaks = new Map<number, number>();
  let before: number[] = [];
  const looking = setInterval(() => {
    const family = familyOf(pid);
    // A child that has only just been forked still shows its parent's memory, so it counts from the second look.
    for (const member of family.filter((each) => before.includes(each))) {
      peaks.set(member, peakKilobytesOf(member) ?? peaks.get(member) ?? 0);
    }
    before = family;
  }, LOOK_EVERY_MS);
  await ended.finally(() => clearInterval(looking));
  return [...peaks.values()].reduce((sum, peak) => sum + peak, 0) / 1024;
}

/** Linux keeps the peak itself, so a look costs too little to disturb a timed run. */
function peakKilobytesOf(pid: number): number | undefined {
  try {
    const [, kilobytes] = /^VmHWM:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8")) ?? [];
    return kilobytes === undefined ? undefined : Number(kilobytes);
  } catch {
    // It ended between two looks.
    return undefined;
  }
}
