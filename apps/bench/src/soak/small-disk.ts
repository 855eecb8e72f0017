import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const MEGABYTES = 64;

/** Mounts a small disk at `folder`, which only a process with mounts of its own may do. */
export function mountSmallDisk(folder: string): { fill(): void; free(): void; unmount(): void } {
  execFileSync("mount", ["-t", "tmpfs", "-o", `size=${MEGABYTES}m`, "none", folder]);
  const filler = join(folder, "filler");
  return {
    fill() {
      try {
        writeFileSync(filler, Buffer.alloc(MEGABYTES * 1024 * 1024));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ENOSPC") throw error;
      }
    },
    free: () => rmSync(filler, { force: true }),
    unmount: () => void execFileSync("umount", ["--lazy", folder]),
  };
}
