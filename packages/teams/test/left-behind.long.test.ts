import fc from "fast-check";
import { expect, test } from "vitest";
import { removeWorktree } from "../src/git/worktrees";
import { repository, WITH_SUBMODULE } from "./repository";

const RUNS = Number(process.env.GIMBAL_RUNS ?? 40);

/** `%` becomes words that no other step writes. */
const BY_EITHER = [
  "echo % >> a.txt",
  "echo % >> a.txt; git commit -qam Text",
  "printf '%\\0' >> b.bin; git commit -qam Binary",
  "echo % > %.txt",
  "echo % > %.txt; git add .; git commit -qm New",
  "git rm -q a.txt && git commit -qm Gone",
  "mkdir -p out; echo % >> out/result.txt",
  "echo % >> a.txt; git stash",
];
const BY_LEAD = [...BY_EITHER, "git switch -qc %"];
const BY_MEMBER = [
  ...BY_EITHER,
  "git merge main",
  "git rebase main",
  "git cherry-pick main",
  "echo % >> a.txt; git stash && git merge main && git stash pop",
  "git add --all; git commit -qm Everything",
  "git switch -qc %",
  "git switch -q --detach",
  "echo % > lib/%.txt",
  "cd lib; echo % >> lib.txt; git commit -qam Inner",
  "cd lib; git switch -qc %; echo % >> lib.txt; git commit -qam Inner; git switch -q --detach HEAD~",
  "mkdir -p out; echo % >> out/result.txt; git add -f out",
  "git init -q %; echo % > %/inner.txt",
];

/** The words in all files, and in all that a branch, a stash or a HEAD of any repository leads to. */
const KEPT = `grep -rahoE --exclude-dir=.git 'work[0-9]+' .
  find . -name .git | while read -r git; do git -C "$git/.." log --all --text -p -m --format= HEAD $(git -C "$git/.." stash list --format=%H) | grep -aoE 'work[0-9]+'; done; true`;

test("whatever a member leaves behind, no work is lost and no conflict reaches the checkout", async () => {
  const steps = (all, maxLength) => fc.array(fc.constantFrom(...all), { minLength: 1, maxLength, size: "max" });
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(steps(BY_LEAD, 2), steps(BY_MEMBER, 4), async (byLead, byMember) => {
      const { home, lead, member } = repository(`printf '\\0' > b.bin && ${WITH_SUBMODULE}`);
      const ada = await member();
      let count = 0;
      for (const [folder, scripts] of [
        [lead, byLead],
        [ada, byMember],
      ])
        for (const script of scripts) folder.sh(`${script.replaceAll("%", `work${++count}`)}; true`);
      const words = (folder, command) => new Set(folder.sh(command).match(/work\d+/g));
      const IN_FILES = "grep -rahoE --exclude-dir=.git 'work[0-9]+' .; true";
      const before = {
        all: words(home, KEPT),
        stashes: lead.sh("git stash list"),
        own: words(lead, "cat b.bin out/*; git diff; true"),
      };
      const checkoutState = () => lead.sh(`git rev-parse HEAD; git status --short; ${IN_FILES}`);
      const untouched = checkoutState();

      const { status } = await ada.merge();
      const removed = (await removeWorktree(lead.path, ada.worktree)) === undefined;
      seen.add(status).add(removed);

      expect([...words(home, KEPT)]).toEqual(expect.arrayContaining([...before.all]));
      expect([...words(lead, IN_FILES)]).toEqual(expect.arrayContaining([...before.own]));
      expect(lead.sh("git stash list")).toBe(before.stashes);
      expect(lead.sh("git ls-files --unmerged; grep -rlE --exclude-dir=.git '^(<{7}|>{7})' .; true")).toBe("");
      if (status !== "merged") expect(checkoutState()).toBe(untouched);
      else expect(lead.sh("git branch --show-current")).toBe("main");
    }),
    { seed: 29, numRuns: RUNS, endOnFailure: true },
  );
  expect([...seen]).toEqual(expect.arrayContaining(["merged", "conflict", "blocked", true, false]));
});
