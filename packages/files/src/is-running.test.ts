import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { isRunning } from "./is-running";

test.runIf(process.platform === "linux")("a killed process is not running, reaped or not", async () => {
  const child = spawn("sleep", ["600"]);
  const pid = child.pid!;
  const answers = [isRunning(pid)];
  child.kill("SIGKILL");
  // Node cannot reap it while this thread spins.
  while (!readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z "));
  answers.push(isRunning(pid));
  await once(child, "exit");
  expect([...answers, isRunning(pid)]).toEqual([true, false, false]);
});
