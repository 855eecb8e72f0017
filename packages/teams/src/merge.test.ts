import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { git, tryGit } from "@opencode-gimbal/files";
import { expect, onTestFinished, test } from "vitest";
import { identity } from "./git";
import { mergeMember } from "./merge";
import { addWorktree, removeWorktree } from "./worktrees";

async function repository() {
  const checkout = realpathSync(mkdtempSync(join(tmpdir(), "teams ")));
  onTestFinished(() => rmSync(checkout, { recursive: true }));
  await git(checkout, "init");
  const author = await identity(checkout);
  const filesIn = (folder) => ({
    write: (file, text) => writeFileSync(join(folder, file), text),
    read: (file) => readFileSync(join(folder, file), "utf8"),
  });
  const lead = filesIn(checkout);
  const commit = async (files) => {
    for (const [file, text] of Object.entries(files)) lead.write(file, text);
    await git(checkout, "add", "--all");
    await git(checkout, ...author, "commit", "-m", "Work");
  };
  await commit({ "a.txt": "first\n", ".gitignore": "*.log\n" });
  const worktree = await addWorktree(checkout, "ada");
  const merge = (more = {}) =>
    mergeMember({
      name: "ada",
      worktree,
      checkout,
      isClosed: async (path) => path.endsWith(".env"),
      redact: async (text) => text,
      signal: new AbortController().signal,
      ...more,
    });
  return { checkout, worktree, author, lead, ada: filesIn(worktree.path), commit, merge };
}

test.each(["a.txt", "new.txt"])("a merge does not replace the person's uncommitted %s", async (file) => {
  const { lead, ada, merge } = await repository();
  lead.write(file, "mine\n");
  ada.write(file, "ada's\n");
  expect((await merge()).status).toBe("blocked");
  expect([lead.read(file), ada.read(file)]).toEqual(["mine\n", "ada's\n"]);
});

test("the check runs on the merged result, and its failure leaves the checkout alone", async () => {
  const { checkout, ada, commit, merge } = await repository();
  await commit({ "b.txt": "lead's\n" });
  ada.write("c.txt", "ada's\n");
  const outcome = await merge({ check: { command: "cat b.txt c.txt; exit 3", timeoutMs: 60_000 } });
  expect(outcome).toEqual({ status: "check-failed", report: expect.stringContaining("lead's\nada's") });
  expect(existsSync(join(checkout, "c.txt"))).toBe(false);
});

test("a conflict merges once the member has resolved it, and not before", async () => {
  const { checkout, worktree, author, lead, ada, commit, merge } = await repository();
  await commit({ "a.txt": "lead's\n" });
  ada.write("a.txt", "ada's\n");
  expect((await merge()).status).toBe("conflict");
  await tryGit(worktree.path, ...author, "merge", await git(checkout, "rev-parse", "HEAD"));
  expect((await merge()).report).toContain("has not resolved its conflicts in a.txt");
  ada.write("a.txt", "both\n");
  expect([(await merge()).status, lead.read("a.txt")]).toEqual(["merged", "both\n"]);
});

test("a file that the guard closes is never committed, and keeps its worktree from being removed", async () => {
  const { checkout, worktree, ada, merge } = await repository();
  ada.write(".env", "KEY=1\n");
  ada.write("b.txt", "ada's\n");
  expect((await merge()).report).toMatch(/changed b\.txt\..*stay in its worktree: \.env/);
  expect(await removeWorktree(checkout, worktree)).toContain(".env");
});

test("a worktree is removed only when it holds no unmerged commit and no ignored file", async () => {
  const { checkout, worktree, ada, merge } = await repository();
  ada.write("b.txt", "ada's\n");
  await merge({ check: { command: "false", timeoutMs: 60_000 } });
  expect(await removeWorktree(checkout, worktree)).toContain("not merged");
  await merge();
  ada.write("results.log", "Hours of work\n");
  expect(await removeWorktree(checkout, worktree)).toContain("results.log");
  rmSync(join(worktree.path, "results.log"));
  expect([await removeWorktree(checkout, worktree), existsSync(worktree.path)]).toEqual([undefined, false]);
});
