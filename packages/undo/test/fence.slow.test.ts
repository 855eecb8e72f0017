import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { findProgram } from "@opencode-gimbal/files";
import { needs } from "@opencode-gimbal/testkit";
import { describe, expect, onTestFinished, test } from "vitest";
import { jobFence } from "../src/changes";
import { sandboxProfile } from "../src/fence/fence";
import { doctor } from "../src/reports";
import { SET_UP } from "./accidents";
import { keptProject } from "./project";

function fresh(setUp = SET_UP, settings = { fence: true }, env = {}) {
  const kept = keptProject(setUp, settings, env);
  onTestFinished(kept.remove);
  return kept;
}

describe.skipIf(!needs("bwrap"))("under the fence", () => {
  test("a script cannot write outside, and the model is told why", async () => {
    const kept = fresh(SET_UP, { fence: true, writable: ["../other"] });
    expect(await kept.agent("sh clean.sh")).toMatch(/Read-only file system.*Gimbal's fence/s);
    expect(await kept.agent("touch ../sibling")).toContain("Read-only");
    expect(await kept.agent("touch new ../other/new ~/.cache/new; rm $(mktemp); cat ~/exports/*")).toBe("report\n");
    expect(await kept.agent("sh -c 'ls $(echo ~/.local/share/*/un)do'")).toBe("");
  });

  test("npm installs, tests and commits work, in a linked worktree too", async () => {
    const kept = fresh(`
      git init -q ../main; git -C ../main commit -q --allow-empty -m first; git -C ../main worktree add -q ../project
      mkdir ../dep; echo '{"name":"dep","version":"1.0.0"}' > ../dep/package.json; echo 'console.log("dep ran")' > ../dep/index.js
      tar czf ../dep.tgz -C .. dep; echo '{"scripts":{"test":"node -r dep -e 1"}}' > package.json`);
    const before = kept.sh("git rev-parse HEAD");
    const said = await kept.agent(
      "npm install --offline --silent ../dep.tgz && npm test --silent && git add package.json && git commit -qm dep && ls ~/.npm",
    );
    expect(said).toMatch(/^dep ran\n_cacache/);
    expect(await kept.agent("touch ../main/file")).toContain("Read-only");
    await kept.undo();
    expect(kept.sh("git rev-parse HEAD")).toBe(before);
  });

  test.runIf(findProgram("cargo"))("cargo fetches, builds and tests", async () => {
    const setUp = `cargo new -q --lib ../dep; git -C ../dep add -A; git -C ../dep commit -qm first
      cargo init -q --lib; echo "dep = { git = \\"file://$PWD/../dep\\" }" >> Cargo.toml`;
    const kept = fresh(setUp, undefined, { RUSTUP_HOME: process.env.RUSTUP_HOME ?? join(homedir(), ".rustup") });
    expect(await kept.agent("cargo test -q --lib && ls ~/.cargo/git/db")).toMatch(/1 passed.*dep-/s);
  });

  test("it is up for a job unless the user says otherwise", async () => {
    const job = { GIMBAL_JOB: '{"id":"job"}' };
    expect(await fresh(SET_UP, {}, job).agent("sh clean.sh")).toContain("Read-only");
    expect(await fresh(SET_UP, { fence: false }, job).agent("sh clean.sh")).toBe("");
  });
});

test.runIf(process.platform === "linux")(
  "with no bubblewrap, a fence that was asked for refuses, and a job's does not",
  async () => {
    const PATH = mkdtempSync(join(tmpdir(), "path-"));
    onTestFinished(() => rmSync(PATH, { recursive: true }));
    symlinkSync(findProgram("git"), join(PATH, "git"));
    const kept = fresh("", { fence: true }, { PATH });
    expect(await kept.agent("echo ran")).toMatch(/refused.*apt install bubblewrap/);
    expect(await doctor(kept.context)).toMatchObject([{ fix: expect.stringContaining("bubblewrap") }]);
    await expect(jobFence(kept.context)).rejects.toThrow("apt install bubblewrap");
    expect(await jobFence(fresh("", {}, { PATH }).context)).toBeUndefined();
    expect(await fresh("", {}, { PATH, GIMBAL_JOB: '{"id":"job"}' }).agent("echo ran")).toBe("ran\n");
  },
);

test("macOS's profile quotes paths, and lets a deeper rule come last", () => {
  const areas = [
    { path: '/a "b"', isWritable: true },
    { path: '/a "b"/c', isWritable: false },
  ];
  expect(sandboxProfile(areas).split("\n").slice(-2)).toEqual([
    '(allow file-write* (subpath "/a \\"b\\""))',
    '(deny file-write* (subpath "/a \\"b\\"/c"))',
  ]);
});
