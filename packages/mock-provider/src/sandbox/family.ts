import { readdirSync, readFileSync } from "node:fs";

/** A process and its descendants, parents first. Only Linux shows the descendants. */
export function familyOf(pid: number): number[] {
  return [pid, ...childrenOf(pid).flatMap(familyOf)];
}

function childrenOf(pid: number): number[] {
  return orNone(() => readdirSync(`/proc/${pid}/task`))
    .flatMap((thread) => orNone(() => readFileSync(`/proc/${pid}/task/${thread}/children`, "utf8").split(" ")))
    .filter(Boolean)
    .map(Number);
}

/** A process or a thread can end between two looks. */
function orNone(read: () => string[]): string[] {
  try {
    return read();
  } catch {
    return [];
  }
}
