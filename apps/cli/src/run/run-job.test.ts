import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openStore } from "@opencode-gimbal/core";
import { expect, onTestFinished, test } from "vitest";
import { commands } from "../commands";
import { features } from "../features";
import { runCli } from "../run-cli";
import { runOpenCode } from "./run-opencode";

test("a job is accounted for when the guard's settings are too broken to mask its words", async () => {
  const home = mkdtempSync(join(tmpdir(), "gimbal-job-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  mkdirSync(join(home, ".config/opencode"), { recursive: true });
  const settings = { guardEnv: { deny: 5 }, undo: { fence: false } };
  writeFileSync(join(home, ".config/opencode/gimbal.jsonc"), JSON.stringify(settings));
  const opencode = join(home, "opencode");
  writeFileSync(opencode, '#!/bin/sh\n[ "$1" = --version ] && echo 1.19.5 && exit\necho unmasked >&2; exit 1', {
    mode: 0o755,
  });

  let out = "";
  const terminal = { directory: home, env: { HOME: home }, stdin() {}, out: (text) => (out += text), err() {} };
  const code = await runCli(["run", "--json", "--opencode", opencode, "Work"], { commands, features, terminal });

  expect(code).toBe(1);
  expect(JSON.parse(out)).toMatchObject({ outcome: "error", error: expect.stringContaining("guardEnv.deny") });
  expect(out).not.toContain("unmasked");
});

test("a job that was interrupted between two attempts starts no other", async () => {
  const home = mkdtempSync(join(tmpdir(), "gimbal-job-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const binary = join(home, "opencode");
  writeFileSync(binary, "#!/bin/sh\n: > started", { mode: 0o755 });
  const env = { HOME: home, OPENCODE_CONFIG_CONTENT: '{"plugin":["opencode-gimbal"]}' };
  const launch = {
    context: { directory: home, env, store: () => openStore(":memory:") },
    opencode: { binary, line: "v1" },
    progress: { backups: new Set(), catchUp() {} },
    flags: [],
    signal: AbortSignal.abort("interrupted"),
  };

  await expect(runOpenCode(launch, { id: "job_interrupted" }, "Work")).rejects.toBe("interrupted");
  expect(existsSync(join(home, "started"))).toBe(false);
});
