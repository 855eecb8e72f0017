import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { chooseShell } from "./choose-shell";

function installed(...programs) {
  const root = mkdtempSync(join(tmpdir(), "gimbal-shell-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const program of programs.map((each) => join(root, each))) {
    mkdirSync(dirname(program), { recursive: true });
    writeFileSync(program, "", { mode: 0o755 });
  }
  return root;
}

test("the bash on PATH comes before the system's own", () => {
  const root = installed("bash");
  expect(chooseShell("true", { PATH: `${root}:/bin` }, "darwin")).toBe(join(root, "bash"));
});

test.each(["cmd", "mingw64/bin"])("on Windows, git in %s leads to Git Bash, and not to that of WSL", (folder) => {
  const root = installed(`Git/${folder}/git`, "Git/bin/bash.exe", "System32/bash");
  const PATH = `${root}/System32:${root}/Git/${folder}`;
  expect(chooseShell("a\nb", { PATH }, "win32")).toBe(join(root, "Git/bin/bash.exe"));
});

test("cmd.exe gets one plain line, and nothing that it would run in part", () => {
  expect(chooseShell("npm test\n", {}, "win32")).toBeUndefined();
  for (const command of ["echo start\nnpm test", 'echo "${GIMBAL_VALUE_0}"'])
    expect(() => chooseShell(command, {}, "win32")).toThrow("Install Git for Windows");
});
