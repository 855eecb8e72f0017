import { mkdirSync, rm } from "node:fs";
import { createInterface } from "node:readline";
import { startTree } from "@opencode-gimbal/processes";
import type { Launch } from "./launch";

const STDERR_KEPT = 600;

export interface Child {
  write(frame: object): void;
  /** Ends the program at once, with whatever a wrapper script started. */
  kill(): void;
}

export interface ChildListener {
  line(text: string): void;
  /** Called once, after the last line. */
  ended(reason: string): void;
}

/** Runs a program that reads and writes one JSON value a line. */
export function startChild({ command, args, cwd, env, scratch }: Launch, listener: ChildListener): Child {
  mkdirSync(scratch, { recursive: true, mode: 0o700 });
  const { child, kill } = startTree(command, args, { cwd, env, scratch });
  let stderr = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    stderr = (stderr + text).slice(-STDERR_KEPT);
  });
  child.on("error", (error) => {
    stderr = error.message;
  });
  child.on("close", (code, signal) => {
    rm(scratch, { recursive: true, force: true }, () => {});
    listener.ended(`${signal ?? `exit code ${code}`}. ${stderr}`.trim());
  });
  createInterface({ input: child.stdout }).on("line", listener.line);

  return { write: (frame) => void child.stdin.write(`${JSON.stringify(frame)}\n`), kill };
}
