import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { repository, WITH_SUBMODULE } from "../../test/repository";
import { diffOf } from "./diff";
import { bringIn, saveWork } from "./save-work";
import { changesStash, restoreStashes, stashesIn } from "./stash";
import { removeWorktree } from "./worktrees";

test.each(["a.txt", "new.txt"])("a merge does not replace the person's uncommitted %s", async (file) => {
  const { lead, member } = repository();
  const ada = await member();
  lead.write(file, "mine\n");
  ada.write(file, "ada's\n");
  expect((await ada.merge()).status).toBe("blocked");
  expect([lead.read(file), ada.read(file)]).toEqual(["mine\n", "ada's\n"]);
});

test("the check runs on the merged result, and its failure leaves the checkout alone", async () => {
  const { lead, member } = repository();
  const ada = await member();
  lead.sh("echo lead > b.txt && git add . && git commit -qm B");
  ada.write("c.txt", "ada\n");
  const outcome = await ada.merge({ checkCommand: "cat b.txt c.txt; exit 3" });
  expect(outcome).toEqual({ status: "check-failed", report: expect.stringContaining("lead\nada") });
  expect(existsSync(join(lead.path, "c.txt"))).toBe(false);
});

test("a conflict merges once the member has resolved it, and not before", async () => {
  const { lead, member } = repository();
  const ada = await member();
  lead.sh("echo lead > a.txt && git commit -qam Lead");
  ada.write("a.txt", "ada's\n");
  expect((await ada.merge()).status).toBe("conflict");
  ada.sh("git merge main || true");
  expect((await ada.merge()).report).toContain("has not resolved its conflicts in a.txt");
  ada.write("a.txt", "both\n");
  expect([(await ada.merge()).status, lead.read("a.txt")]).toEqual(["merged", "both\n"]);
});

const CHANGE = "echo ada > a.txt && git commit -qam Ada";
const BINARY = (word) => `printf '${word}\\0' > a.txt && git commit -qam Binary`;

test.each([
  ["a rebase in conflict", "", `${CHANGE}; git rebase main`, "in the middle of a rebase"],
  ["a cherry-pick in conflict", "", `${CHANGE}; git cherry-pick main`, "in the middle of a cherry-pick"],
  ["a stash in conflict", "", "echo ada > a.txt; git stash; git merge main; git stash pop", "not resolved"],
  ["a binary conflict", BINARY("lead"), `${BINARY("ada")}; git merge main`, "not resolved"],
  [
    "a file that the lead deleted",
    "git rm -q a.txt && git commit -qm Gone",
    `${CHANGE}; git merge main`,
    "not resolved",
  ],
  ["markers that it committed", "", `${CHANGE}; git merge main; git commit -am Done`, "conflict markers in a.txt"],
  ["another branch", "", "git switch -c other; echo ada > b.txt", "ada is on other"],
  ["a repository inside its tree", "", "git init new; echo ada > new/b.txt", "repository of its own in new/"],
  ["a checkout that has changed branch", "git switch -qc release", "echo ada > b.txt", "began on main"],
])("refuses %s", async (_name, byLead, byMember, words) => {
  const { lead, member } = repository();
  const ada = await member();
  lead.sh(byLead || "echo lead > a.txt && git commit -qam Lead");
  const before = lead.sh("git rev-parse HEAD");
  ada.sh(`${byMember}; true`);
  expect((await ada.merge()).report).toContain(words);
  expect(lead.sh("git rev-parse HEAD; git status --short")).toBe(before);
});

test("a file that the guard closes is never committed or shown, and keeps its worktree from being removed", async () => {
  const { lead, member } = repository();
  const ada = await member();
  ada.write(".env", "KEY=1\n");
  ada.write("b.txt", "ada's\n");
  const diff = await diffOf(ada.work);
  expect([diff.includes("+ada's"), diff.includes("KEY"), ada.sh("git status --short")]).toEqual([
    true,
    false,
    "?? .env\n?? b.txt",
  ]);
  expect((await ada.merge()).report).toMatch(/changed b\.txt\..*stay in its worktree: \.env/);
  expect(await removeWorktree(lead.path, ada.worktree)).toContain(".env");
});

test("an ignored deliverable is named and keeps its worktree, and what set-up put there does neither", async () => {
  const { lead, member } = repository("mkdir out node_modules && echo old > out/old.txt && touch node_modules/x.js");
  const ada = await member("ada", { setupCommand: "cp out/old.txt out/built.txt" });
  ada.write("b.txt", "ada's\n");
  await ada.merge({ checkCommand: "false" });
  expect(await removeWorktree(lead.path, ada.worktree)).toContain("not merged");
  ada.write("out/report.pdf", "Hours of work\n");
  expect((await ada.merge()).report).toMatch(/: out\/report\.pdf\.$/);
  expect(await removeWorktree(lead.path, ada.worktree)).toContain("out/report.pdf");
  rmSync(join(ada.path, "out/report.pdf"));
  expect([await removeWorktree(lead.path, ada.worktree), existsSync(ada.path)]).toEqual([undefined, false]);
});

test("a set-up command that fails starts nobody, and leaves no branch", async () => {
  const { lead, member } = repository();
  await expect(member("ada", { setupCommand: "echo no network; false" })).rejects.toThrow("no network");
  expect(lead.sh("git branch --format='%(refname:short)'")).toBe("main");
});

test("a member reads the person's uncommitted config and instructions, and cannot commit them", async () => {
  const { lead, member } = repository("echo old > AGENTS.md");
  lead.sh(
    "echo new > AGENTS.md; echo {} > opencode.json; mkdir -p .opencode/agents; echo x > '.opencode/agents/a [b].md'",
  );
  const ada = await member();
  expect(ada.sh("cat AGENTS.md opencode.json .opencode/agents/*")).toBe("new\n{}\nx");
  ada.write("b.txt", "ada's\n");
  expect((await ada.merge()).report).toBe("Merged ada's work, which changed b.txt.");
  expect(await removeWorktree(lead.path, ada.worktree)).toBeUndefined();
});

test("links and paths that led into the checkout lead into the tree, and so does PATH", async () => {
  const { lead, member } = repository(
    'mkdir -p node_modules/.bin && ln -s "$PWD/a.txt" node_modules/abs && ln -s ../a.txt node_modules/rel && echo "$PWD/db $PWD-2" > paths.log',
  );
  lead.sh(`printf '#!/bin/sh\\ncat "%s/a.txt"' "$PWD" > node_modules/.bin/show; chmod +x node_modules/.bin/show`);
  vi.stubEnv("PATH", `${lead.path}/node_modules/.bin:${process.env.PATH}`);
  const ada = await member();
  ada.write("a.txt", "ada\n");
  expect(ada.read("paths.log")).toBe(`${ada.path}/db ${lead.path}-2\n`);
  const { report } = await ada.merge({ checkCommand: "cat node_modules/abs node_modules/rel; show; false" });
  expect(report).toContain("ada\nada\nada");
});

test("a member that patches an installed package leaves the checkout's copy alone", async () => {
  const { lead, member } = repository("mkdir -p node_modules/pad && echo original > node_modules/pad/index.js");
  const ada = await member();
  ada.sh("echo patched >> node_modules/pad/index.js");
  expect([lead, ada].map(({ read }) => read("node_modules/pad/index.js"))).toEqual([
    "original\n",
    "original\npatched\n",
  ]);
});

test("a check removes the tree of one whose process was killed, and not that of one which runs", async () => {
  const { lead, member } = repository();
  const ada = await member();
  const trees = [lead.sh("echo $$").trim(), process.pid].map((pid) => join(ada.path, "..", `_check-${pid}-abcd`));
  for (const tree of trees) lead.sh(`git worktree add -q --detach "${tree}"`);
  ada.write("b.txt", "ada\n");
  await ada.merge({ checkCommand: "true" });
  expect(trees.map((tree) => existsSync(tree))).toEqual([false, true]);
});

test("the checkout's pre-commit hook runs, whatever the member made of its copy", async () => {
  const { member } = repository(
    "mkdir hooks && printf '#!/bin/sh\\n! grep TODO b.txt' > hooks/pre-commit && chmod +x hooks/* && git config core.hooksPath hooks",
  );
  const ada = await member();
  ada.sh("echo TODO later > b.txt; echo '#!/bin/sh' > hooks/pre-commit");
  expect(await ada.merge()).toEqual({ status: "blocked", report: expect.stringContaining("TODO later") });
  ada.write("b.txt", "Done\n");
  expect((await ada.merge()).status).toBe("merged");
});

test("a merge commit is signed where commits are", async () => {
  const { home, lead, member } = repository();
  home.write("sign", '#!/bin/sh\ncat >/dev/null\nprintf "\\n[GNUPG:] SIG_CREATED \\n" >&2\necho signature\n');
  lead.sh('chmod +x ../sign; git config gpg.program "$HOME/sign"; git config commit.gpgSign true');
  const ada = await member();
  lead.sh("echo lead > a.txt && git commit -qam Lead");
  ada.write("b.txt", "ada's\n");
  await ada.merge();
  expect(lead.sh("git cat-file commit HEAD")).toMatch(/gpgsig signature.*Merge the work of ada/s);
});

test("a submodule is there for the check, and the member's work inside it is never lost", async () => {
  const { lead, member } = repository(WITH_SUBMODULE);
  const ada = await member();
  ada.sh("echo ada > b.txt; echo ada > lib/new.txt");
  expect(await ada.merge({ checkCommand: "cat lib/lib.txt" })).toEqual({
    status: "merged",
    report: expect.stringContaining("lib/new.txt"),
  });
  expect(await removeWorktree(lead.path, ada.worktree)).toContain("lib/new.txt");
  ada.sh("cd lib && git add . && git commit -qm New");
  expect((await ada.merge()).report).toContain("a commit that only its worktree has");
  ada.sh("cd lib && git push -q origin HEAD:refs/heads/new");
  expect((await ada.merge({ checkCommand: "cat lib/new.txt" })).report).toContain("git submodule update");
  lead.sh("git submodule -q update");
  expect(await removeWorktree(lead.path, ada.worktree)).toBeUndefined();
});

test("a member that has merged a submodule's move does not move it back", async () => {
  const { lead, member } = repository(WITH_SUBMODULE);
  const ada = await member();
  lead.sh("(cd lib && git commit -qm Next --allow-empty) && git commit -qam Move");
  ada.sh("git merge main; echo ada > b.txt");
  expect((await ada.merge()).report).toBe("Merged ada's work, which changed b.txt.");
});

test("an earlier task's work joins what the member has not committed", async () => {
  const { member } = repository();
  const [ada, bo] = [await member(), await member("bo")];
  ada.write("b.txt", "ada\n");
  bo.write("c.txt", "bo\n");
  expect(await bringIn(bo.work, [(await saveWork(ada.work)).commit])).toEqual([]);
  expect(bo.sh("cat b.txt c.txt")).toBe("ada\nbo");
});

test.each([
  ["git stash; npm test; git stash pop", true],
  ['git -C "a b" --no-pager stash drop', true],
  ["git stash list", false],
  ['git commit -m "mend the stash"', false],
])("whether %s changes the stash: %s", (command, changes) => expect(changesStash(command)).toBe(changes));

test("an entry that a script took from the person's stash is put back", async () => {
  const { lead, member } = repository();
  lead.sh("echo mine > a.txt; git stash");
  const [ada, before] = [await member(), await stashesIn(lead.path)];
  ada.sh("git stash pop");
  expect([await restoreStashes(lead.path, before), await stashesIn(lead.path)]).toEqual([true, before]);
});
