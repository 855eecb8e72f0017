import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import readChangesets from "@changesets/read";
import { getPackages } from "@manypkg/get-packages";
import { needs } from "@opencode-gimbal/testkit";
import { publint } from "publint";
import { expect, onTestFinished, test } from "vitest";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const { packages } = await getPackages(root);
const published = packages.filter(({ packageJson }) => !packageJson.private);

test.each(published.map(({ dir, packageJson }) => [packageJson.name, dir]))(
  "%s passes publint",
  async (_name, pkgDir) => {
    expect((await publint({ pkgDir, level: "warning", pack: "npm" })).messages).toEqual([]);
  },
);

test("every changeset parses, and names published packages", async () => {
  const names = (await readChangesets(root)).flatMap(({ releases }) => releases.map(({ name }) => name));
  expect(published.map(({ packageJson }) => packageJson.name)).toEqual(expect.arrayContaining(names));
});

test("the lockfile names no host", () => {
  expect(readFileSync(join(root, "pnpm-lock.yaml"), "utf8")).not.toMatch(/tarball:|resolution:.*https?:/);
});

test.skipIf(!needs("actionlint"))("the workflows pass actionlint", () => {
  const { status, stdout } = spawnSync("actionlint", { cwd: root, encoding: "utf8" });
  expect([status, stdout]).toEqual([0, ""]);
});

test.skipIf(!needs("actionlint"))("the manual's overnight job passes actionlint", () => {
  const [, input] = /```yaml\n(.+?)```/s.exec(readFileSync(join(root, "docs/overnight.md"), "utf8"));
  const { status, stdout } = spawnSync("actionlint", ["-"], { input, encoding: "utf8" });
  expect([status, stdout]).toEqual([0, ""]);
});

test("a release against a local remote versions one package and its embedders, then tags the suite once", () => {
  const folder = mkdtempSync(join(tmpdir(), "gimbal-release-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const cwd = join(folder, "work");
  const env = {
    PATH: `${join(root, "node_modules/.bin")}:${process.env.PATH}`,
    HOME: folder,
    GITHUB_SERVER_URL: "https://git.example.com",
    GITHUB_REPOSITORY: "owner/gimbal",
  };
  const sh = (command) => execFileSync("sh", ["-ec", command], { cwd, env, encoding: "utf8", stdio: "pipe" });
  const { scripts } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

  const manifests = packages.map(({ dir }) => join(relative(root, dir), "package.json"));
  const files = [
    "package.json",
    "pnpm-workspace.yaml",
    ".releaserc.json",
    ".changeset/config.json",
    "apps/release/src",
  ];
  for (const file of [...files, ...manifests]) cpSync(join(root, file), join(cwd, file), { recursive: true });
  for (const link of ["node_modules", "apps/release/node_modules"]) symlinkSync(join(root, link), join(cwd, link));
  writeFileSync(
    join(cwd, ".changeset/one.md"),
    '---\n"@opencode-gimbal/fallback": minor\n---\n\nChains can do more.\n',
  );
  sh(`git config --global user.name Test; git config --global user.email test@example.com
      git init -q --bare -b main ../remote.git; git init -q -b main; git remote add origin "file://$PWD/../remote.git"
      git add -A; git commit -qm First; git tag suite-v0.0.0`);

  sh(`${scripts["release:version"]}; git add -A; git commit -qm Version`);
  const changed = sh("git diff --name-only HEAD~1 -- '*CHANGELOG.md'").trim().split("\n");
  expect(changed).toEqual(["apps/cli/CHANGELOG.md", "packages/fallback/CHANGELOG.md", "packages/gimbal/CHANGELOG.md"]);
  expect(JSON.parse(readFileSync(join(cwd, "packages/fallback/package.json"), "utf8")).repository).toEqual({
    type: "git",
    url: "git+https://git.example.com/owner/gimbal.git",
    directory: "packages/fallback",
  });

  const suite = `${scripts["release:suite"]} --no-ci`;
  sh(`changeset tag; git push -q --tags origin main; ${suite}; ${suite}`);
  expect(sh("git -C ../remote.git tag -l 'suite-*'").trim().split("\n")).toEqual([
    "suite-v0.0.0",
    expect.stringMatching(/^suite-v/),
  ]);
  expect(readFileSync(join(cwd, "suite-notes.md"), "utf8")).toMatch(
    /## @opencode-gimbal\/fallback \d+\.\d+\.0[^#]+### Minor[^#]+Chains can do more/,
  );
});
