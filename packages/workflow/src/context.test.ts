import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project } from "../test/project";
import { gatherContext } from "./context";
import { section } from "./schema";

const host = { redact: async (text) => text, refusesFile: async () => undefined };
const gather = (root, entries, settings = {}) =>
  gatherContext(entries, { root, host, settings: { contextTokens: 100, ...settings } });
const GLOBAL = { "../.config/opencode/context/a.md": "global" };

test.each([
  ["configured", { ...GLOBAL, ".opencode/context/a.md": "local", "notes/a.md": "configured" }],
  ["local", { ...GLOBAL, ".opencode/context/a.md": "local" }],
  ["global", GLOBAL],
])("finds the %s folder", async (wanted, files) => {
  const root = project(files);
  for (const path of ["a.md", ".opencode/context/a.md"]) {
    expect(await gather(root, [{ path }], { contextFolder: "notes" })).toBe(
      `<file name="${path}">\n${wanted}\n</file>`,
    );
  }
});

test("gives the named lines once, and names what the budget leaves out", async () => {
  const root = project({ a: "1\r\n2\r\n3\r\n4\r\n5", big: "x".repeat(400), b: "b" });
  const lines = { path: "a", lines: "1-2, 5", reason: "why" };
  expect((await gather(root, [lines, lines, { path: "big" }, { path: "b" }])).split("\n\n")).toEqual([
    '<file name="a, lines 1-2, 5 (why)">\n1\n2\n[…]\n5\n</file>',
    "Left out: big does not fit in the budget. Read it if you need it.",
    '<file name="b">\nb\n</file>',
  ]);
});

test("reads nothing beyond the project, by a path or a link, and no .env", async () => {
  const root = project({ "../private/a": "hunter2", ".env.local": "hunter2", ".opencode/x": "" });
  symlinkSync(join(root, "../private"), join(root, ".opencode/context"));
  symlinkSync(join(root, ".env.local"), join(root, "plain"));
  const paths = ["../private/a", join(root, "../private/a"), "a", ".env.local", "plain"];
  const text = await gather(
    root,
    paths.map((path) => ({ path })),
  );
  expect(text.match(/outside the project|may hold secrets/g)).toHaveLength(5);
});

test.each([
  ["scripts", "allow", undefined],
  ["contextFolder", "a/../../b", undefined],
  ["contextFolder", "~/.ssh", undefined],
  ["contextFolder", "docs", "docs"],
])("a project that sets %s to %s gets %s", (key, value, wanted) => {
  expect(section.fromProject!({ key, value })).toBe(wanted);
});
