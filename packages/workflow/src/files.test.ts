import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project } from "../test/project";
import { replaceFile } from "./files";
import { stateFolder } from "./places";
import { refuseTampering } from "./tamper";

test("a write replaces a link, and leaves the file that it pointed at alone", () => {
  const root = project({ "../.profile": "mine" });
  symlinkSync("../.profile", join(root, "verification_01.json"));
  replaceFile(join(root, "verification_01.json"), "{}");
  expect(["../.profile", "verification_01.json"].map((file) => readFileSync(join(root, file), "utf8"))).toEqual([
    "mine",
    "{}",
  ]);
});

test("a write that fails leaves no draft", () => {
  const root = project({ "tasks/taken/file": "" });
  expect(() => replaceFile(join(root, "tasks/taken"), "{}")).toThrow("EISDIR");
  expect(readdirSync(join(root, "tasks"))).toEqual(["taken"]);
});

test("a repository's link opens no way to the runs of any project", () => {
  const root = project();
  mkdirSync(stateFolder("/other"), { recursive: true });
  symlinkSync(stateFolder("/other"), join(root, "notes"));
  const isRefused = (path) => Boolean(refuseTampering({ paths: [path], directory: root }, stateFolder(root)));
  expect(["notes/approved/abc", "src/a.ts"].map(isRefused)).toEqual([true, false]);
});
