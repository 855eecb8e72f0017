import { mkdtempSync, rmdirSync, watch } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { tryReadText } from "./read";

const LONGEST_WAIT_MS = 2000;

/** How many folders may be watched: half of the user's allowance on Linux, so that editors keep theirs, else none. */
export function mostWatches(): number {
  return Number(tryReadText("/proc/sys/fs/inotify/max_user_watches", 100) ?? 0) / 2;
}

/**
 * Waits until every change made so far has been reported, and says whether it was. A process's watches share one queue,
 * so the event of a change that we make ourselves comes after all earlier ones.
 */
export function eventsDelivered(): Promise<boolean> {
  return new Promise<boolean>((resolve) => {
    const marker = mkdtempSync(join(tmpdir(), "gimbal-events-"));
    const finish = (isDelivered: boolean) => {
      clearTimeout(timer);
      watcher.close();
      resolve(isDelivered);
    };
    let watcher: ReturnType<typeof watch>;
    try {
      watcher = watch(marker, () => finish(true)).on("error", () => finish(false));
    } finally {
      rmdirSync(marker);
    }
    const timer = setTimeout(finish, LONGEST_WAIT_MS, false);
  }).catch(() => false);
}
