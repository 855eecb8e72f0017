import { execFileSync } from "node:child_process";
import { mkdirSync, renameSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { keyOf, tempHome } from "../../test/fixtures";
import { section } from "../schema";
import { Pools } from "./pools";

const STOPPED = { stop: expect.stringContaining('run "git worktree repair"') };

/** `trees/fix` is a worktree of `work/app`, and `trees/bare` one of `work/bare.git`. */
async function withWorktrees() {
  const { home, env, write } = await tempHome({ ".gitconfig": "[user]\nname = Test\nemail = test@example.com\n" });
  const git = (words: string) =>
    execFileSync("git", words.split(" "), { cwd: home, env: { ...env, PATH: process.env.PATH }, stdio: "pipe" });
  git("init work/app");
  git("-C work/app commit --allow-empty -m Start");
  git("clone --bare work/app work/bare.git");
  git("-C work/app worktree add ../../trees/fix");
  git("-C work/bare.git worktree add ../../trees/bare");

  function open(folder: string, { work = ["~/work"], own = [] as string[] } = {}) {
    const a = Object.entries({ work, own }).map(([name, folders]) => ({ name, apiKey: keyOf(name), folders }));
    const pools = new Pools({ settings: section.schema.parse({ pools: { a } }), env }, `${home}/${folder}`);
    return () => {
      const pool = pools.of("a");
      return Array.isArray(pool) ? pool.map(({ name }) => name) : pool;
    };
  }
  return { home, write, git, open };
}

test("worktrees of ordinary and bare repositories get their repository's account", async () => {
  const { open } = await withWorktrees();
  expect([open("trees/fix")(), open("trees/bare")()]).toEqual([["work"], ["work"]]);
});

test("a folder that only claims to be a worktree of a work repository gets no account", async () => {
  const { home, write, open } = await withWorktrees();
  write("invented/.git", `gitdir: ${home}/work/app/.git/worktrees/invented\n`);
  write("copied/.git", "gitdir: ../work/app/.git/worktrees/fix\n");
  mkdirSync(`${home}/linked`);
  symlinkSync(`${home}/trees/fix/.git`, `${home}/linked/.git`);
  for (const folder of ["invented", "copied", "linked"]) expect(open(folder)()).toEqual(STOPPED);
});

test("a moved worktree gets no other account, and gets its own once it is repaired", async () => {
  const { home, git, open } = await withWorktrees();
  renameSync(`${home}/trees/fix`, `${home}/moved`);
  const serving = open("moved");
  expect(serving()).toEqual(STOPPED);
  expect(open("moved", { own: ["*"] })()).toEqual(STOPPED);
  git("-C moved worktree repair");
  expect(serving()).toEqual(["work"]);
});

test("a moved worktree is served where its repository makes no difference", async () => {
  const { home, open } = await withWorktrees();
  renameSync(`${home}/trees/fix`, `${home}/moved`);
  expect(open("moved", { work: ["~/work", "~/moved"] })()).toEqual(["work"]);
  expect(open("moved", { work: ["~/elsewhere"] })()).toEqual(["own"]);
});
