import { type ChildProcessWithoutNullStreams, execFile, spawn } from "node:child_process";
import { bestEffort } from "@opencode-gimbal/core";

/** Reads a group's id, and acts when our end of its input closes, which even `kill -9` of this process does. */
const WATCHER = 'read -r group || exit; read -r _; kill -s KILL -- "-$group"; [ -z "$0" ] || rm -rf -- "$0"';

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
  // Started first, so that the program is not unwatched for as long as a start takes.
  const watcher = hasGroups
    ? spawn("/bin/sh", ["-c", WATCHER, scratch], { detached: true, stdio: ["pipe", "ignore", "ignore"] })
    : undefined;
  watcher?.on("error", () => {}).stdin.on("error", () => {});
  let child: ChildProcessWithoutNullStreams | undefined;
  try {
    child = spawn(program, args, { ...options, detached: hasGroups, windowsHide: true });
  } finally {
    if (child?.pid) watcher?.stdin.write(`${child.pid}\n`);
    else watcher?.stdin.destroy();
  }
  // A write to a program that has gone fails here, and its exit says why it went.
  child.stdin.on("error", () => {});
  const { pid } = child;
  if (!pid) return { child, kill() {} };
  if (!watcher) {
    const kill = () => child.exitCode ?? execFile("taskkill", ["/pid", `${pid}`, "/t", "/f"], () => {});
    return { child, kill };
  }
  const kill = () => {
    if (!watcher.stdin.destroyed) bestEffort(() => process.kill(-pid, "SIGKILL"));
    watcher.stdin.destroy();
  };
  child.on("exit", kill);
  return { child, kill };
}
