import { readFileSync, rmSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { expect, test } from "vitest";
import { attach } from "./attachments";
import { hasArrived } from "./message-delivery";
import { describePermission } from "./permission";
import { describeCall } from "./progress";

test("a file is attached by what it holds, whatever its name", () => {
  expect(attach("notes.txt", Buffer.from("ffd8ffe0", "hex"))).toMatchObject({ file: { mime: "image/jpeg" } });
  expect(attach("log.png", Buffer.from("\ufeffone\ntwo"))).toEqual({
    text: "I attached the file log.png, which holds:\n> one\n> two",
  });
});

test("any other file is saved privately, under a name that leads nowhere else", () => {
  const path = attach("../../$(x) a.zip", Buffer.of(0, 1, 2)).text.split("saved as ")[1];
  expect([basename(path), basename(dirname(path))]).toEqual([
    "__.._x_a.zip",
    expect.stringMatching(/^gimbal-handoff-/),
  ]);
  expect([[...readFileSync(path)], statSync(path).mode & 0o777]).toEqual([[0, 1, 2], 0o600]);
  rmSync(dirname(path), { recursive: true });
});

test.each([
  { name: "the same words since then", entry: {}, want: true },
  { name: "those words with a file's text", entry: { text: "go on\n\nI attached" }, want: true },
  { name: "a summary since then", entry: { role: "summary", text: "So far" }, want: true },
  { name: "the same words earlier", entry: { atMs: 9 }, want: false },
  { name: "longer words", entry: { text: "go on then" }, want: false },
  { name: "the model's words", entry: { role: "assistant" }, want: false },
])("whether $name show that a message arrived: $want", ({ entry, want }) => {
  expect(hasArrived([{ role: "user", text: "go on", atMs: 10, ...entry }], "go on", 10)).toBe(want);
});

test("each level of detail adds to the one before", () => {
  const calls = [
    [{ kind: "edit", name: "edit", paths: ["/p/src/a.ts"] }, { lines: { added: 2, removed: 1 } }],
    [{ kind: "shell", command: "npm test" }, { exitCode: 1 }],
    [{ kind: "shell", command: "ls" }, { exitCode: 0 }],
    [{ kind: "read", name: "read", paths: ["b.ts"] }, {}],
  ];
  const at = (detail) =>
    calls.flatMap(([call, result]) => describeCall({ paths: [], directory: "/p", ...call }, result, detail) ?? []);
  const important = ["Changed src/a.ts (+2 -1)", "Failed with 1: $ npm test"];
  expect(["concise", "important", "verbose"].map(at)).toEqual([[], important, [...important, "$ ls", "read b.ts"]]);
});

test("a permission shows the whole command where OpenCode lists only parts, and what an edit would change", () => {
  const shown = (resources, ...calls) => describePermission({ session: { depth: 0 }, action: "x", resources, calls });
  expect(shown(["ls"], { command: "ls\n", input: {} })).toMatch(/:\n\nls$/);
  expect(shown(["echo ok"], { command: "> notes.txt; echo ok", input: {} })).toMatch(/is:\n> notes.txt; echo ok$/);
  expect([
    shown(["a"], { kind: "write", input: { content: "one\ntwo\n" } }),
    shown(["a"], { kind: "edit", input: { oldString: "one", newString: "" } }),
    shown(["a"], { kind: "patch", input: { patchText: "*** Delete File: a" } }),
    shown(["*"], { kind: "other", name: "db_query", input: { sql: "DROP TABLE a" } }),
  ]).toEqual(
    ["+ one\n+ two", "- one", "*** Delete File: a", "DROP TABLE a"].map((end) => expect.stringContaining(end)),
  );
});
