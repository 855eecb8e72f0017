import { spawn } from "node:child_process";
import { once } from "node:events";
import { createReadStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { excerpt, runShell } from "./shell";

const run = (command, rest = {}) => runShell({ command, directory: "/", timeoutMs: 60_000, ...rest });

test("reports the exit code and both streams, and gives the command no input to wait on", async () => {
  expect(await run("cat; echo a; echo b >&2; exit 4")).toEqual({ exitCode: 4, stdout: "a\n", stderr: "b\n" });
});

test("a time limit, a cancel and a missing folder each give a cause and no exit code", async () => {
  const results = await Promise.all([
    run("sleep 600", { timeoutMs: 20 }),
    run("sleep 600", { signal: AbortSignal.timeout(20) }),
    run("true", { directory: "/no/such/folder" }),
  ]);
  expect(results.map(({ fault }) => fault)).toEqual([
    "ran for longer than 1 s",
    expect.stringContaining("was cancelled"),
    "could not start: /no/such/folder does not exist",
  ]);
  expect(results.filter((result) => "exitCode" in result)).toEqual([]);
});

test("a command dies with the process that ran it, even by kill -9", { timeout: 60_000 }, async () => {
  const directory = mkdtempSync(join(tmpdir(), "gimbal-shell-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  await run("mkfifo alive", { directory });
  const job = JSON.stringify({ command: "(echo up; sleep 600) > alive", directory, timeoutMs: 600_000 });
  const code = `import(${JSON.stringify(join(import.meta.dirname, "shell.ts"))}).then((shell) => console.log(shell.runShell(${job})))`;
  const parent = spawn(process.execPath, ["--import=tsx", "--conditions=gimbal-source", "-e", code]);
  const pipe = createReadStream(join(directory, "alive"));
  const closed = once(pipe, "end");
  const [said] = await Promise.all([once(pipe, "data"), once(parent.stdout, "data")]);
  expect(String(said)).toBe("up\n");
  parent.kill("SIGKILL");
  await closed;
});

test("output is redacted before it is cut", async () => {
  const shown = await excerpt(`hunter2${"x".repeat(5997)}`, async (text) => text.replace("hunter2", "[hidden]"));
  expect(shown.slice(0, 7)).toBe("[…]en]x");
});
