import { type ChildProcessWithoutNullStreams, execFile, spawn } from "node:child_process";
import { bestEffort } from "@opencode-gimbal/core";

/** Runs when our end of its input closes, which even `kill -9` of this process does. */
const WATCHER = 'read -r _; kill -s KILL -- "-$0"; [ -z "$1" ] || rm -rf -- "$1"';

interface TreeOptions {
  cwd: string;
  env: NodeJS.ProcessEnv;
  shell?: boolean;
  /** A folder to delete should this process die first. */
  scratch?: string;
}

export interface ProcessTree {
  child: ChildProcessWithoutNullStreams;
  /** Ends the program and everything that it started. */
  kill(): void;
}

/** Starts a program whose descendants outlive neither it nor us. */
export function startTree(
  program: string,
  args: readonly string[],
  { scratch = "", ...options }: TreeOptions,
): ProcessTree {
  const hasGroups = process.platform !== "win32";
  const child = spawn(program, args, { ...options, detached: hasGroups, windowsHide: true });
  // A write to a program that has gone fails here, and its exit says why it went.
  child.stdin.on("error", () => {});
  const { pid } = child;
  if (!pid) return { child, kill() {} };
  if (!hasGroups) {
    const kill = () => child.exitCode ?? execFile("taskkill", ["/pid", `${pid}`, "/t", "/f"], () => {});
    return { child, kill };
  }
  const watcher = spawn("/bin/sh", ["-c", WATCHER, `${pid}`, scratch], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  watcher.on("error", () => {});
  const kill = () => {
    if (!watcher.stdin.destroyed) bestEffort(() => process.kill(-pid, "SIGKILL"));
    watcher.stdin.destroy();
  };
  child.on("exit", kill);
  return { child, kill };
}
