import { readdirSync, readFileSync } from "node:fs";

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

function familyOf(pid: number): number[] {
  const threads = orEmpty(() => readdirSync(`/proc/${pid}/task`).join(" "))
    .split(" ")
    .filter(Boolean);
  const children = threads.flatMap((thread) =>
    orEmpty(() => readFileSync(`/proc/${pid}/task/${thread}/children`, "utf8")).split(" "),
  );
  return [pid, ...children.filter(Boolean).flatMap((child) => familyOf(Number(child)))];
}

function kilobytesOf(pid: number): number {
  return Number(/^Pss:\s+(\d+)/m.exec(orEmpty(() => readFileSync(`/proc/${pid}/smaps_rollup`, "utf8")))?.[1] ?? 0);
}

/** A process can end between two looks. */
function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}
