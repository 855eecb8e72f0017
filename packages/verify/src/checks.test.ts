import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { findTestCommand } from "./find-command";
import { failureExcerpt, isOldFailure, runCheck } from "./run-check";
import { altersCheck, asksLess } from "./test-changes";

function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "gimbal-verify-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}
const failed = (output) => ({ passed: false, verdict: "exited with 1", output });
const unmasked = async (text) => text;

test("with node's own runner, an old failure is told from a new one", async () => {
  const run = (...cases) => {
    const lines = cases.map(([name, ok]) => `test("${name}", () => assert.equal(${ok ? 1 : 2}, 1));`);
    writeFileSync(
      join(directory, "a.test.mjs"),
      `import assert from "node:assert";import test from "node:test";\n${lines.join("\n")}`,
    );
    return runCheck({ command: `"${process.execPath}" --test`, directory, timeoutMs: 60_000 });
  };
  const directory = folderWith({});
  const before = await run(["dates", false], ["names", true]);
  expect(isOldFailure(await run(["handles an error", true], ["dates", false], ["names", true]), before)).toBe(true);
  expect(isOldFailure(await run(["dates", false], ["names", false]), before)).toBe(false);
  expect(isOldFailure(await run(["dates", true], ["names", false]), before)).toBe(false);
});

test.each([
  [
    "another time",
    "FAILED t.py::a\n== 1 failed, 3 passed in 0.12s ==",
    "FAILED t.py::a\n=== 1 failed, 4 passed in 10.5s ===",
    true,
  ],
  ["fewer failures", "FAILED t.py::a\nFAILED t.py::b\n2 failed", "FAILED t.py::a\n1 failed", true],
  ["one more", "--- FAIL: TestA (0.01s)\nFAIL", "--- FAIL: TestA (0.00s)\n--- FAIL: TestB (0.00s)\nFAIL", false],
  ["one more of the same name", "not ok 1 - case 1", "not ok 1 - case 1\nnot ok 2 - case 2", false],
  ["only a higher count", "Tests: 1 failed, 9 total", "Tests: 2 failed, 9 total", false],
  ["a moved line", "a.ts(3,1): error TS2304: no x", "a.ts(9,1): error TS2304: no x", true],
  ["other words, with no mark of failure", "a.txt is missing", "b.txt is missing", false],
])("%s", (_name, before, now, isOld) => {
  expect(isOldFailure(failed(now), failed(before))).toBe(isOld);
});

test("a check that passed, or was not run, has no old failure", () => {
  expect([isOldFailure(failed("x"), undefined), isOldFailure(failed("x"), { ...failed("x"), passed: true })]).toEqual([
    false,
    false,
  ]);
});

test("a failure in the middle of a long output is shown, with the end", async () => {
  const noise = Array.from({ length: 5000 }, (_, index) => `✓ handles error number ${index}`).join("\n");
  const shown = await failureExcerpt(
    failed(`${noise}\n✗ rounds cents\n  wanted 3, got 4\n${noise}\nThe end`),
    unmasked,
  );
  expect(shown).toMatch(/✗ rounds cents\n {2}wanted 3, got 4.*The end$/s);
});

test("any output is cut to 6,000 characters, after it is masked", async () => {
  const piece = fc.oneof(
    fc.constantFrom("\n", "FAIL ", "SECRET", "x".repeat(3000), "error\n".repeat(500)),
    fc.string(),
  );
  const holds = fc.asyncProperty(fc.array(piece, { maxLength: 30 }), async (pieces) => {
    const shown = await failureExcerpt(failed(pieces.join("")), async (text) => text.replaceAll("SECRET", "*"));
    expect([shown.length <= 6000, shown.includes("SECR")]).toEqual([true, false]);
  });
  await fc.assert(holds, { seed: 1, numRuns: 200 });
});

test.each([
  ["src/a.test.ts", "old", "npm test", true],
  ["pkg/a_test.go", "old", "go test", true],
  ["tests/data/want.json", "old", "pytest", true],
  ["src/main/DateTest.java", "old", "mvn test", true],
  ["conftest.py", undefined, "pytest", true],
  ["package.json", "old", "npm test", true],
  ["scripts/ci.sh", "old", "bash ./scripts/ci.sh", true],
  ["src/new.test.ts", undefined, "npm test", false],
  ["src/latest.ts", "old", "npm test", false],
  ["answer.txt", "old", "grep 42 answer.txt", false],
  ["main.py", "old", "python main.py", false],
])("a change to %s (%s) alters the check %j: %s", (path, before, command, want) => {
  expect(altersCheck({ path, before }, [command])).toBe(want);
});

test.each([
  ["deleted", "a.test.js", "expect(a)", undefined, true],
  ["skipped", "a.test.js", 'it("a", f)', 'it.skip("a", f); it("b", f)', true],
  ["commented out", "test_a.py", "assert a\nassert b", "assert a\n# assert b", true],
  ["ignored in its source file", "src/lib.rs", "#[test]\nfn a() {}", "#[test]\n#[ignore]\nfn a() {}", true],
  ["given another expected value", "a.test.js", "expect(a).toBe(1)", "expect(a).toBe(2)", false],
  ["added to", "a.test.js", "expect(a)", "expect(a); expect(b)", false],
  ["no test at all", "src/a.js", "assert(a)", "", false],
])("a test that is %s", (_name, path, before, after, want) => {
  expect(asksLess({ path, before, after })).toBe(want);
});

test.each([
  [{ "package.json": '\ufeff{"scripts":{"test":"vitest"}}', "pnpm-lock.yaml": "" }, "pnpm test"],
  [{ "package.json": '{"scripts":{"test":"echo \\"Error: no test specified\\" && exit 1"}}' }, undefined],
  [{ "package.json": "{", "Cargo.toml": "" }, "cargo test"],
  [{ Makefile: "build:\n", "go.mod": "" }, "go test ./..."],
  [{ "pyproject.toml": "[tool.pytest.ini_options]" }, "python3 -m pytest"],
])("%j is tested by %s", (files, want) => {
  expect(findTestCommand(folderWith(files))).toBe(want);
});
