import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { openStore, storePath } from "@opencode-gimbal/core";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { featureFiles, project } from "../../test/project";
import { runTaskCommand } from "./commands";
import { startable } from "./queries";
import { readPlan } from "./read-plan";
import { reports } from "./reports";

const FIRST = ".tmp/tasks/f/subtask_01.json";
const DIAMOND = featureFiles(
  { status: "completed" },
  { depends_on: ["01"], parallel: true, tier: "fast" },
  { depends_on: [1] },
  { depends_on: ["02", "3"] },
  { status: "Blocked", depends_on: null },
);
const firstText = JSON.stringify(featureFiles({})[FIRST], null, 2);

async function cli(root) {
  const store = await openStore(storePath());
  onTestFinished(() => store.close());
  const context = { directory: root, store: async () => store, warn() {} };
  return (name, ...args) => runTaskCommand(name, { args, options: {} }, context);
}

test("answers each question about a graph", () => {
  const root = project(DIAMOND);
  expect(reports.status(root).text).toBe("f: 1/5 completed (20%), 0 in progress, 3 pending, 1 blocked");
  expect(reports.next(root).text).toBe("f 02 Task 02 (fast, parallel)\nf 03 Task 03");
  expect(reports.parallel(root).data).toMatchObject({ tasks: [{ seq: "02", tier: "fast" }] });
  expect(reports.blocked(root).text).toBe("f 04 Task 04: waits for 02, 03\nf 05 Task 05: marked as blocked");
  expect(reports.deps(root, "f", "4").text!.split("\n")).toEqual([
    "○ 04 Task 04",
    "  ● 02 Task 02 (fast, parallel)",
    "    ✓ 01 Task 01",
    "  ● 03 Task 03",
    "    ✓ 01 (above)",
  ]);
  expect(reports.graph(root).text!.split("\n").slice(1, 6)).toEqual([
    "✓   01 Task 01",
    "├─● 02 Task 02 (fast, parallel) ← 01",
    "● │ 03 Task 03 ← 01",
    "○─╯ 04 Task 04 ← 02, 03",
    "✗   05 Task 05",
  ]);
  expect(reports.validate(root)).toMatchObject({ exitCode: 0 });
  expect(() => reports.next(root, "g")).toThrow('has no feature "g"');
});

const claims = (file, rest = {}) => ({ parallel: true, deliverables: [file], ...rest });
test.each([
  ["a cycle", [{ depends_on: ["02"] }, { depends_on: ["01"] }], /01.json:12:3: depends_on forms a cycle: 01 → 02 → 01/],
  ["its own dependency", [{ depends_on: ["01"] }], /cycle: 01 → 01/],
  ["a missing dependency", [{ depends_on: ["09"] }], /names 09, which does not exist/],
  ["rival claims", [claims("src/a.ts"), claims("./src/A.ts")], /02.json:9:3: deliverables claims .* as does 01/],
  ["a repeated seq", [{}, { seq: "01", id: "f-01" }], /seq is also that of .*subtask_01/],
  ["a foreign id", [{ id: "g-01" }], /:2:3: id does not fit/],
  ["no criteria", [{ acceptance_criteria: null }], /acceptance_criteria is empty/],
  ["a bad status", [{ status: "done" }], /:5:3: status is not valid. Write one of pending/],
  ["a key in another style", [{ dependsOn: ["02"] }], /dependsOn would be ignored. Did you mean "depends_on"/],
  ["a misspelt check", [{ verification: [{ type: "command", command: "x", expect_exti: 1 }] }], /"expect_exit"/],
  ["a quoted boolean", [{ parallel: "false" }], /parallel has the wrong type/],
])("validate names %s", (_, tasks, message) => {
  expect(reports.validate(project(featureFiles(...tasks)))).toMatchObject({
    exitCode: 1,
    text: expect.stringMatching(message),
  });
});

test("tasks may share a file if one waits for the other, however indirectly, or runs alone", () => {
  const tasks = [claims("a"), { depends_on: ["01"] }, claims("a", { depends_on: ["02"] }), { deliverables: ["a"] }];
  expect(reports.validate(project(featureFiles(...tasks))).exitCode).toBe(0);
});

test.each([
  ["a repeated key", firstText.replace('"seq"', '"status": "completed",\n"seq"'), /:6:3: sets "status" twice/],
  ["a cut file", firstText.slice(0, 30), /:3:\d+: is not valid JSON/],
  ["deep nesting", `{"a":${"[".repeat(50_000)}${"]".repeat(50_000)}}`, /nests deeper than 64/],
  ["a huge file", " ".repeat(1_100_000), /larger than 1 MB/],
])("%s stops every answer", (_, text, message) => {
  expect(() => reports.next(project({ ...featureFiles({}), [FIRST]: text }))).toThrow(message);
});

test("any title reads the same from plain JSON and from a file as an editor saves it", () => {
  fc.assert(
    fc.property(fc.string({ minLength: 1, unit: fc.constantFrom('"', ":", "\\", " ", "é", "/") }), (title) => {
      const files = featureFiles({ title }, { title });
      const saved = `\ufeff// A note\r\n${JSON.stringify(files[FIRST]).replace(/}$/, ",}")}`;
      const { tasks } = readPlan(project({ ...files, [FIRST]: Buffer.from(saved, "utf16le") }), "f");
      expect(tasks.map((task) => task.title)).toEqual([title, title]);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("a write keeps unknown fields, comments and numbers too large for JavaScript", async () => {
  const extra = '// Mine\n  "ticket": 12345678901234567890,\n  "rice_score": {"reach": 1},\n  "id"';
  const root = project({ ...featureFiles({}), [FIRST]: firstText.replace('"id"', extra) });
  const run = await cli(root);
  await run("claim", "f");
  await run("complete", "f", "1", "All", "done");
  expect(readFileSync(join(root, FIRST), "utf8")).toContain(extra);
  expect(readPlan(root, "f")).toMatchObject({
    head: { status: "completed", completed_count: 1 },
    tasks: [{ status: "completed", completion_summary: "All done" }],
  });
  await run("archive", "f");
  expect(existsSync(join(root, ".tmp/tasks/completed/f/task.json"))).toBe(true);
});

test("complete needs the dependencies and the checks, whatever a report file says", async () => {
  const verification = [
    { type: "command", command: "echo no", expect_contains: "yes" },
    { type: "file_exists", path: "../project/../outside" },
    { type: "file_contains", path: "a", expect_contains: "b" },
  ];
  const files = { "../outside": "", a: "b", ".tmp/tasks/f/verification_01.json": { passed: true } };
  const root = project({ ...featureFiles({ verification }, { depends_on: ["01"] }), ...files });
  const run = await cli(root);
  await expect(run("complete", "f", "02", "x")).rejects.toThrow("f-02 waits for 01");
  expect(await run("complete", "f", "01", "x")).toMatchObject({
    exitCode: 1,
    text: expect.stringMatching(/did not print "yes".*outside the project.*1 of 3 checks passed/s),
  });
  expect(readPlan(root, "f").tasks[0].status).toBe("pending");
});

test("a check reads a file of up to 16 MB", async () => {
  const verification = [{ type: "file_contains", path: "a", expect_contains: "b" }];
  const run = await cli(project({ ...featureFiles({ verification }), a: "b".padStart(16 * 2 ** 20) }));
  expect(await run("verify", "f", "01")).toMatchObject({ exitCode: 0 });
});

test("processes that claim at once never get the same task", { timeout: 120_000 }, async () => {
  const root = project(featureFiles(...Array(60).fill({})));
  await cli(root);
  const code = `
    import { readdirSync, writeFileSync } from "node:fs";
    import { setTimeout } from "node:timers/promises";
    import { openStore, storePath } from "@opencode-gimbal/core";
    import { claimTask } from "./update.ts";
    const board = { root: process.argv[1], store: await openStore(storePath()) };
    writeFileSync(board.root + "/ready-" + process.pid, "");
    while (readdirSync(board.root).filter((name) => name.startsWith("ready")).length < 3) await setTimeout(2);
    for (let n = 0; n < 20; n++) console.log(claimTask(board, { feature: "f", agent: "p" + process.pid }).task.seq);`;
  const args = ["--import=tsx", "--conditions=gimbal-source", "--input-type=module", "-e", code, root];
  const runs = [1, 2, 3].map(() => promisify(execFile)(process.execPath, args, { cwd: import.meta.dirname }));
  const claimed = (await Promise.all(runs)).flatMap(({ stdout }) => stdout.trim().split("\n"));
  expect(new Set(claimed).size).toBe(60);
});

const [P, S] = [{ parallel: true }, { parallel: false }];
test.each([
  ["parallel ones start together, up to the limit", [P, S, P, P], [], [P, P]],
  ["a serial one starts alone", [S, P], [], [S]],
  ["a serial one waits for those running", [S, P], [P], [P]],
  ["nothing joins a serial one", [P], [S], []],
])("%s", (_, ready, running, wanted) => expect(startable(ready, running, 2)).toEqual(wanted));

test("a feature that cannot be read is named, and the others are still listed", () => {
  const root = project({ ...DIAMOND, ".tmp/tasks/odd/task.json": { id: "odd", name: "Odd", status: "pending" } });
  expect(reports.next(root).text).toMatch(/^f 02 Task 02.*Left out.*odd\/task\.json:\d+.*status/s);
  expect(() => reports.next(root, "odd")).toThrow("odd/task.json");
});

test("a task's file that is not UTF-8 is not rewritten, since that would lose characters", async () => {
  const bytes = Buffer.from(firstText.replace("Task", "Tâche"), "latin1");
  const root = project({ ...featureFiles({}), [FIRST]: bytes });
  await expect((await cli(root))("complete", "f", "01", "Done")).rejects.toThrow("Save it as UTF-8");
  expect(readFileSync(join(root, FIRST))).toEqual(bytes);
});
