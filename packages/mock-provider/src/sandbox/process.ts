import { spawn } from "node:child_process";
import { stripVTControlCharacters } from "node:util";
import { familyOf } from "./family";

export interface RunResult {
  /** Null when a signal ended it. */
  exitCode: number | null;
  stdout: string;
  stderr: string;
  timedOut: boolean;
}

export interface Running {
  readonly pid: number | undefined;
  readonly result: Promise<RunResult>;
  /** As Ctrl+C would. */
  interrupt(): Promise<RunResult>;
  /** As a crash would: the process and all that it started, with no chance to clean up. */
  kill(): Promise<RunResult>;
}

interface ProcessOptions {
  cwd: string;
  env: Record<string, string>;
  input?: string;
  timeoutMs?: number;
}

const DRAIN_MS = 2000;

/** Starts a command in a process group of its own, so that ending it reaches its children and nothing else. */
export function startProcess(command: string, args: string[], options: ProcessOptions): Running {
  const { cwd, env, input, timeoutMs = 180_000 } = options;
  const child = spawn(command, args, { cwd, env: { ...env, PWD: cwd }, detached: true });
  const output = { stdout: "", stderr: "" };
  let timedOut = false;
  let ended = false;
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text: string) => {
      output[name] += text;
    });
  }
  // A process that fails early never reads its input.
  child.stdin.on("error", () => {}).end(input);

  const signal = (name: NodeJS.Signals) => {
    try {
      if (!ended && child.pid !== undefined) process.kill(-child.pid, name);
    } catch {
      child.kill(name);
    }
    return result;
  };
  const killNow = () => {
    // OpenCode 2's private server, where plugins run, has a group of its own.
    const isRunning = child.exitCode === null && child.signalCode === null;
    if (isRunning && child.pid !== undefined) familyOf(child.pid).forEach(killIfThere);
    return signal("SIGKILL");
  };
  const timer = setTimeout(() => {
    timedOut = true;
    killNow();
  }, timeoutMs);
  process.once("exit", killNow);

  const result = new Promise<RunResult>((resolve, reject) => {
    const finish = () => {
      ended = true;
      clearTimeout(timer);
      process.off("exit", killNow);
      const [stdout, stderr] = [stripVTControlCharacters(output.stdout), stripVTControlCharacters(output.stderr)];
      resolve({ exitCode: child.exitCode, stdout, stderr, timedOut });
    };
    child.on("error", (error) => {
      reject(error);
      finish();
    });
    child.on("close", finish);
    // A child that it left behind may hold the pipes open.
    child.on("exit", () => setTimeout(finish, DRAIN_MS).unref());
  });
  return { pid: child.pid, result, interrupt: () => signal("SIGINT"), kill: killNow };
}

function killIfThere(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has just ended.
  }
}
