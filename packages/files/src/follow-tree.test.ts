import { execSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { followTree } from "./follow-tree";

function followed(usesEvents) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "followed-")));
  const run = (command) => execSync(command, { cwd: root });
  run("mkdir -p a/b .git node_modules/x target; touch top a/b/deep .git/HEAD node_modules/x/y target/CACHEDIR.TAG");
  const follow = () => {
    const follower = followTree(root, { usesEvents });
    onTestFinished(follower.close);
    return async (command = "true") => {
      run(command);
      const { paths, hasWrites } = await follower.changes();
      return { paths: paths.map((path) => relative(root, path)), hasWrites };
    };
  };
  onTestFinished(() => rmSync(root, { recursive: true }));
  return { after: follow(), follow };
}

describe.each([true, false])("with events: %s", (usesEvents) => {
  test("the first answer has everything but caches, for a late follower too", async () => {
    const { after, follow } = followed(usesEvents);
    const all = ["a", "target", "top", "a/b", "a/b/deep"];
    expect((await after()).paths).toEqual(all);
    expect((await follow()()).paths).toEqual(all);
  });

  test("follows a folder that is moved, and one that is made again under its name", async () => {
    const { after } = followed(usesEvents);
    await after();
    expect((await after("mv a c")).paths).toEqual(expect.arrayContaining(["a/b/deep", "c/b/deep"]));
    expect((await after("touch c/b/new")).paths).toContain("c/b/new");
    expect((await after("rm -r c/b; mkdir c/b")).paths).toContain("c/b/new");
    expect((await after("touch c/b/again")).paths).toContain("c/b/again");
  });
});

describe.runIf(process.platform === "linux")("on Linux", () => {
  test("only what changed is reported, a write in place too", async () => {
    const { after } = followed(true);
    await after();
    expect(await after("echo x >> a/b/deep")).toEqual({ paths: ["a/b/deep"], hasWrites: true });
    expect(await after()).toEqual({ paths: [], hasWrites: true });
  });

  test("more events than the system queues lose nothing", async () => {
    const { after } = followed(true);
    await after();
    const { paths, hasWrites } = await after("seq 17000 | xargs touch; touch a/b/last");
    expect([paths.includes("a/b/last"), hasWrites]).toEqual([true, false]);
  });
});
