import fc from "fast-check";
import { expect, test } from "vitest";
import { keptProject } from "./project";

const path = fc.constantFrom("a", "b.db", "d", "d/a", "d/e", "d/e/f.db", "'x y'");
const branch = fc.constantFrom("main", "one", "one/two");
const words = (...parts) => fc.tuple(...parts).map((chosen) => chosen.join(" "));
const operation = fc.oneof(
  words(
    fc.constantFrom("rm -rf", "mkdir -p", "chmod 700", "chmod 755", "truncate -s 1", "git add -f", "git rm -qrf"),
    path,
  ),
  words(fc.constantFrom("mv", "cp -r", "ln -sfn"), path, path),
  words(
    fc.nat(9).map((digit) => `printf '${digit}\\r\\n\\0'`),
    fc.constantFrom(">", ">>"),
    path,
  ),
  words(
    fc.constant("git"),
    fc.constantFrom(
      "checkout -qfB",
      "checkout -qf",
      "branch -D",
      "branch",
      "branch -M",
      "tag -f",
      "merge -q --no-edit",
    ),
    branch,
  ),
  fc.constantFrom(
    ...[
      "git add -A; git commit -qm c",
      "git commit -q --amend -m d",
      "git reset -q --hard HEAD~",
      "git reset -q",
      "git checkout -q --detach",
    ],
    ...[
      "git stash -qu",
      "git stash drop -q",
      "git stash pop -q",
      "git stash clear",
      "git clean -qfdx",
      "git pack-refs --all",
    ],
    "git reflog expire --expire-unreachable=now --all; git gc -q --prune=now",
  ),
);
const SET_UP =
  "git init -qb main; echo '*.db' > .gitignore; mkdir -p d/e; echo 1 | tee a b.db d/a d/e/f.db; git add -A; git commit -qm first";

test("after any sequence of file and git operations, undo gives back the same tree and refs, and so does its undo", async () => {
  const operations = fc.array(operation, { minLength: 1, maxLength: 8 });
  const property = fc.asyncProperty(operations, operations, async (earlier, turn) => {
    const kept = keptProject(`${SET_UP}; ${earlier.join("; ")}`);
    try {
      const before = kept.state();
      for (const command of turn) await kept.agent(command);
      const after = kept.state();
      await kept.undo();
      expect(kept.state()).toEqual(before);
      await kept.undo();
      expect(kept.state()).toEqual(after);
    } finally {
      await kept.remove();
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 15),
    endOnFailure: true,
  });
}, 600_000);
