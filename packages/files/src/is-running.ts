import { tryReadText } from "./read";

/** Whether a process can still do work. */
export function isRunning(pid: number): boolean {
  return exists(pid) && !isZombie(pid);
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** A dead process keeps its id until it is reaped, which in a container without an init is never. */
function isZombie(pid: number): boolean {
  return /^State:\s+[ZX]/m.test(tryReadText(`/proc/${pid}/status`, 2 ** 16) ?? "");
}
