import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { openChanges } from "../src/changes";
import { openHistory } from "../src/open";
import { status } from "../src/reports";
import { applySteps } from "../src/restore/apply";
import { section } from "../src/schema";
import { SET_UP } from "./accidents";
import { keptProject, treeOf } from "./project";

function fresh(setUp = SET_UP, settings = {}) {
  const kept = keptProject(setUp, settings);
  onTestFinished(kept.remove);
  return kept;
}
const MANY_FILES = "mkdir src; for n in $(seq 150); do echo $n > src/$n; done";
const COPIES = "~/.local/share/opencode-gimbal/undo";

test.each([
  ["cd ../other && rm -rf ./*", "cat ../other/work.txt"],
  ["cp app.js ~/notes.txt; cp config.example ~/exports/report.csv", "cat ~/notes.txt ~/exports/*"],
  ["cp -r drafts ~/exports; mv ~/notes.txt ~/exports/report.csv", "ls -R ~/exports; cat ~/notes.txt ~/exports/*.csv"],
  ["echo x > link", "cat ~/notes.txt"],
  ["find ~/exports -name '*.csv' -delete", "cat ~/exports/*"],
  ["git -C ../other clean -fd", "cat ../other/work.txt"],
  ["git worktree remove --force ../linked", "cat ../linked/unsaved"],
])("takes back `%s`", async (command, probe) => {
  const kept = fresh(
    `${SET_UP}\ngit init -q ../other; git worktree add -q ../linked; echo text > ../linked/unsaved; ln -s ~/notes.txt link`,
  );
  const before = kept.sh(probe);
  await kept.agent(command);
  expect(kept.sh(probe)).not.toBe(before);
  expect(await kept.undo()).toMatchObject({ exitCode: 0 });
  expect(kept.sh(probe)).toBe(before);
});

test.each(['rm -rf "$PWD"', "rm -rf ../../work"])("brings back the whole project after `%s`", async (command) => {
  const kept = fresh();
  const before = kept.state();
  await kept.agent(command);
  mkdirSync(kept.project, { recursive: true });
  await kept.undo();
  expect(kept.state()).toEqual(before);
});

test.each([
  ["the repository is removed", "", "rm -rf .git"],
  ["the repository is made anew", "", "rm -rf .git; git init -q; git add -A; git commit -qm new"],
  [
    "all is removed, and git held most of it",
    `${MANY_FILES}; git add src; git commit -qm src; git gc -q`,
    "rm -rf .git src ./*",
  ],
  [
    "git stores other line endings",
    `${MANY_FILES}; printf 'a\\r\\n' > dos; git config core.autocrlf true; git add -A`,
    "rm dos",
  ],
  [
    "git is told that a changed file is not",
    `${MANY_FILES}; git add -A; git update-index --assume-unchanged src/1; echo 7 > src/1`,
    "rm src/1",
  ],
  [
    "commits are dropped and pruned",
    "git commit -qam second",
    "git reset -q --hard HEAD~; git reflog expire --expire=now --all; git gc -q --prune=now",
  ],
  ["a branch is deleted", "git branch work stash", "git branch -D work"],
  ["what was only staged is reset", "echo staged > app.js; git add app.js; echo later > app.js", "git reset -q --hard"],
  ["a folder becomes a link to another", "", "rm -rf uploads; ln -s drafts uploads"],
  [
    "a tracked folder named build is removed",
    "mkdir build; echo a > build/x.sh; git add build; echo b > build/x.sh",
    "rm -rf build",
  ],
  [
    "a large file is written in place",
    "head -c 20000000 /dev/urandom > app.db",
    "dd if=/dev/zero of=app.db count=1 conv=notrunc",
  ],
  ["a repository inside is removed", "cd uploads; git init -q; git add .; git commit -qm own", "rm -rf uploads"],
  ["names are odd", "echo a > $'new\\nline'; echo b > '-rf'; echo c > 'é \"q\"'", "rm ./*"],
])("gives back the same tree and refs after %s", async (_name, more, command) => {
  const kept = fresh(`${SET_UP}\n${more}`);
  const before = kept.state();
  await kept.agent(command);
  expect(kept.state()).not.toEqual(before);
  expect(await kept.undo()).toMatchObject({ exitCode: 0 });
  expect(kept.state()).toEqual(before);
  expect(kept.sh("git fsck --no-dangling --no-reflogs 2>&1 | grep -v reflog")).toBe("");
});

test("works in a folder that is no repository, and an undo can be undone", async () => {
  const kept = fresh("echo text > a; mkdir empty; chmod 750 a; ln -s a link");
  const before = treeOf(kept.project);
  expect(await kept.agent("rm -r a empty link; echo new > b")).toContain("deleted or replaced a,");
  const after = treeOf(kept.project);
  await kept.undo();
  expect(treeOf(kept.project)).toEqual(before);
  await kept.undo();
  expect(treeOf(kept.project)).toEqual(after);
});

test("lists turns, picks one, and restores some paths", async () => {
  const kept = fresh();
  await kept.agent("rm app.db config.local");
  kept.newTurn();
  await kept.agent("rm -r uploads");
  kept.newTurn();
  await kept.agent("git status; sh -c 'uptime'");
  const { data } = await kept.undo([], { list: true });
  expect(data.map(({ changes }) => changes.map(({ path }) => path))).toEqual([
    ["uploads/a.png"],
    ["app.db", "config.local"],
  ]);
  await kept.undo([`${data[1].id}`], {}, ["app.db"]);
  await kept.undo([], {}, ["uploads"]);
  expect(kept.sh("cat app.db uploads/a.png; ls config.*")).toBe("rows\nphoto\nconfig.example\n");
  await expect(kept.undo(["99"])).rejects.toThrow('No turn "99"');
  await expect(kept.undo([], {}, ["app.js"])).rejects.toThrow("No turn changed");
});

describe("the person's work", () => {
  test("that came later is left, until they say otherwise, and even then is kept", async () => {
    const kept = fresh();
    await kept.agent("echo agent > app.js; echo agent > new.js; rm app.db; git stash clear");
    kept.sh("echo mine > app.js; git stash -q; echo mine > app.js; echo mine > new.js");
    const { exitCode, data } = await kept.undo([], { yes: true });
    expect([exitCode, kept.sh("cat app.js new.js app.db; git show stash@{0}:app.js stash@{1}:app.js")]).toEqual([
      1,
      "mine\nmine\nrows\nmine\nstashed\n",
    ]);
    await kept.undo([`${data.turns[0]}`], { overwrite: true });
    expect(kept.sh("cat app.js; ls new.js")).toMatch(/^edited\n.*No such file/);
    await kept.undo();
    expect(kept.sh("cat app.js new.js")).toBe("mine\nmine\n");
  });

  test("in one path is not offered to be overwritten with the whole turn", async () => {
    const kept = fresh();
    await kept.agent("echo agent > 'my notes'; echo agent > app.js");
    kept.sh("echo mine > 'my notes'");
    const { text } = await kept.undo([], { yes: true }, ["my notes"]);
    expect(text).toMatch(/run: gimbal undo \d+ --overwrite -- 'my notes'$/);
  });

  test("between two calls of a turn is not the turn's", async () => {
    const kept = fresh();
    await kept.agent("echo agent > app.js");
    kept.sh("echo mine >> app.js; echo mine > drafts/idea.md");
    await kept.agent("echo agent >> app.js; rm app.db");
    await kept.undo();
    expect(kept.sh("cat app.js drafts/idea.md app.db")).toBe("agent\nmine\nagent\nmine\nrows\n");
  });
});

describe("the model and the person are told", () => {
  test.each([
    ["rm app.db; rm -r uploads", "app.db, uploads"],
    ["rm video.raw", "video.raw"],
    ["git stash drop -q", "1 stash"],
    ["cp config.example config.local", "config.local"],
    ["echo x > ~/notes.txt", "notes.txt"],
  ])("of `%s`", async (command, names) => {
    const kept = fresh();
    expect(await kept.agent(command)).toMatch(
      new RegExp(`^Gimbal: That command deleted or replaced .*${names}, which.*gimbal undo 1`),
    );
    expect(kept.decisions).toMatchObject([{ kind: "loss", notice: "warning" }]);
  });

  test.each([
    "rm -r app.js drafts",
    "echo more >> app.db",
    "mv uploads pictures",
    "git checkout -q app.js; git stash pop -q",
    "git branch done; git branch -qd done",
    "mkdir -p node_modules/a; rm -r node_modules",
  ])("nothing of `%s`", async (command) => {
    const kept = fresh();
    expect([await kept.agent(command), kept.decisions]).toEqual(["", []]);
  });
});

test("a forced push is not taken back, and the command that is printed does it", async () => {
  const kept = fresh(
    `${SET_UP}\ngit init -q --bare ../remote; git remote add origin ../remote; git commit -qam second; git push -q origin main`,
  );
  const onRemote = () => kept.sh("git -C ../remote rev-parse main");
  const before = onRemote();
  expect(await kept.agent("git reset -q --hard HEAD~; git push -qf origin main")).toContain("on origin/main");
  const { data } = await kept.undo();
  expect(onRemote()).not.toBe(before);
  kept.sh(data.pushes[0]);
  expect(onRemote()).toBe(before);
});

test("what a build makes is left out, and copies are the user's alone", async () => {
  const kept = fresh(
    `${SET_UP}\necho dist >> .gitignore; mkdir dist node_modules; echo a > dist/a; echo b > node_modules/b`,
  );
  await kept.agent("rm -r dist node_modules app.db");
  expect((await kept.undo()).data.changes).toEqual([{ path: "app.db", kind: "deleted" }]);
  expect(kept.sh(`find ${COPIES} -perm /077 -links 1; find ${COPIES} -type d -perm /077`)).toBe("");
  for (const command of [`ls ${COPIES}`, "rm -rf ~/.local", "gimbal undo --overwrite"])
    expect(await kept.agent(command)).toContain("the user's alone");
});

describe("space", () => {
  test("the oldest turns go first", async () => {
    const kept = fresh("head -c 1000000 /dev/urandom > data", { maxGb: 0.005 });
    let before;
    for (let turn = 0; turn < 8; turn++) {
      kept.newTurn();
      before = kept.state();
      await kept.agent("head -c 1000000 /dev/urandom > data");
    }
    const { data } = await status(kept.context);
    expect(Number(kept.sh(`cat ${COPIES}/objects/*/* | wc -c`))).toBe(data.bytes);
    expect([data.bytes <= 5_000_000, data.turns]).toEqual([true, 3]);
    await kept.undo();
    expect(kept.state()).toEqual(before);
  });

  test("a turn goes once it is too old", async () => {
    const kept = fresh("echo secret > data", { maxDays: 1e-9 });
    await kept.agent("rm data");
    kept.newTurn();
    await kept.agent("uptime");
    expect([(await kept.undo()).data.changes, kept.sh(`find ${COPIES}/objects -type f`)]).toEqual([[], ""]);
  });

  test("what is too large is named, and may not plainly be destroyed unless it is excluded", async () => {
    const kept = fresh(SET_UP, { maxGb: 0.002 });
    for (const command of ["rm video.raw", "git clean -qfd", "rm -rf ./*", ": > video.raw"])
      expect(await kept.agent(command)).toMatch(/refused.*video\.raw \(3 MB\).*undo\.exclude/);
    expect(await kept.agent("rm -r drafts; mv video.raw video.old")).toBe("");
    expect((await status(kept.context)).lines).toContain("Too large to keep: video.old (3 MB).");
    expect(await fresh(SET_UP, { maxGb: 0.002, exclude: ["*.raw"] }).agent("rm video.raw")).toBe("");
  });

  test("a call is refused where no copy can be kept", async () => {
    const kept = fresh(`${SET_UP}\nmkdir -p ${COPIES}; touch ${COPIES}/objects`);
    expect(await kept.agent("rm app.db")).toContain("could not keep a copy");
    expect(await kept.agent("cat app.db")).toBe("rows\n");
  });
});

describe("after a kill", () => {
  test("in the middle of a call, what it did can be undone", async () => {
    const kept = fresh();
    await kept.hooks().beforeTool(kept.callOf("rm app.db ~/notes.txt"));
    kept.sh("rm app.db ~/notes.txt");
    await kept.restart();
    await kept.undo();
    expect(kept.sh("cat app.db ~/notes.txt")).toBe("rows\nnotes\n");
  });

  test.each(["call", "undo"])("in the middle of an undo, the next %s finishes it", async (next) => {
    const kept = fresh();
    const before = kept.state();
    await kept.agent("git clean -qfdx; git stash clear");
    const { history, close } = await openHistory(kept.project, section.schema.parse({}), kept.env);
    const { steps } = await history.plan(history.changesOf(history.records().slice(0, 1)));
    const { journal } = history.keeper;
    journal.set(journal.begin("undo"), "plan", JSON.stringify(steps));
    await applySteps(steps.slice(0, 3), history.keeper);
    close();
    await (next === "call" ? kept.agent("uptime") : kept.undo());
    expect(kept.state()).toEqual(before);
  });
});

test("a command that is left running is the turn's", async () => {
  const kept = fresh();
  await kept.agent("uptime &");
  kept.sh("rm app.db");
  await kept.undo();
  expect(existsSync(join(kept.project, "app.db"))).toBe(true);
});

test("a copy that is missing changes no file", async () => {
  const kept = fresh();
  await kept.agent("rm app.db; echo x > config.local");
  kept.sh(`rm ${COPIES}/objects/$(echo rows | git hash-object --stdin | sed 's|..|&/|')`);
  await expect(kept.undo()).rejects.toThrow();
  expect(kept.sh("cat config.local")).toBe("x\n");
});

test("the library sets a conversation's changes aside, and brings them back", async () => {
  const kept = fresh();
  await kept.agent("echo agent > app.js");
  kept.newTurn();
  await kept.agent("echo again > app.js; touch new.js; rm app.db");
  const history = await openChanges(kept.context);
  onTestFinished(history.close);
  const changes = history.of("ses_a");
  expect(changes.files.map(({ path, kind }) => `${kind} ${path}`)).toEqual([
    "changed app.js",
    "deleted app.db",
    "added new.js",
  ]);
  expect(await changes.texts()).toEqual([
    { path: "app.js", before: "edited\n", after: "again\n" },
    { path: "app.db", before: "rows\n" },
    { path: "new.js", after: "" },
  ]);
  const { redo } = await changes.undo(["app.js"]);
  const read = () => readFileSync(join(kept.project, "app.js"), "utf8");
  expect(read()).toBe("edited\n");
  await redo();
  expect(read()).toBe("again\n");
});

test("the library does not read a large file as text", async () => {
  const kept = fresh("truncate -s 17M data.bin; echo one > a.txt; echo one > b.txt");
  await kept.agent("echo more >> data.bin; echo two | tee a.txt > b.txt");
  const history = await openChanges(kept.context);
  onTestFinished(history.close);
  const sizes = (await history.of("ses_a").texts()).map(({ before, after }) => [before.length, after.length]);
  expect(sizes.sort()).toEqual([
    [0, 0],
    [4, 4],
    [4, 4],
  ]);
});
