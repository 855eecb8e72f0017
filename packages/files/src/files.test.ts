import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { expect, onTestFinished, test } from "vitest";
import { checkoutsOf, decodeText, isInside, readBody, readText, realPath, replaceFile, repositoryRoot } from ".";

function folder() {
  const path = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "gimbal-files-")));
  onTestFinished(() => fs.rmSync(path, { recursive: true }));
  return path;
}

test.each([
  { name: "UTF-8", bytes: Buffer.from("josé") },
  { name: "UTF-8 with a mark", bytes: Buffer.from("\ufeffjosé") },
  { name: "UTF-16LE with a mark", bytes: Buffer.from("\ufeffjosé", "utf16le") },
  { name: "UTF-16BE with a mark", bytes: Buffer.from("\ufeffjosé", "utf16le").swap16() },
])("decodes $name", ({ bytes }) => {
  expect(decodeText(bytes)).toBe("josé");
});

test("says why a file is not read, and never opens a pipe", () => {
  const root = folder();
  fs.writeFileSync(join(root, "large"), "x".repeat(2049));
  execFileSync("mkfifo", [join(root, "pipe")]);
  expect(readText(join(root, "large"), 2049)).toEqual({ text: "x".repeat(2049) });
  expect(readText(join(root, "large"), 2048)).toEqual({ fault: "too-large", cause: "is larger than 2 kB" });
  expect(readText(join(root, "pipe"), 2048)).toMatchObject({ fault: "not-a-file" });
  expect(readText(join(root, "large", "below"), 2048)).toMatchObject({ fault: "missing" });
});

test("stops reading a body once it passes the limit", async () => {
  const body = () => Readable.from([Buffer.from("abc"), Buffer.from("def")]);
  expect(await readBody(body(), 6)).toEqual({ bytes: Buffer.from("abcdef"), whole: true });
  expect(await readBody(body(), 2)).toEqual({ bytes: Buffer.from("ab"), whole: false });
});

test("replaces a link rather than write through it, and leaves no draft", () => {
  const root = folder();
  fs.writeFileSync(join(root, "theirs"), "kept");
  fs.symlinkSync("theirs", join(root, "link"));
  replaceFile(join(root, "link"), "new");
  expect(fs.readFileSync(join(root, "theirs"), "utf8")).toBe("kept");
  expect(fs.readFileSync(join(root, "link"), "utf8")).toBe("new");
  expect(fs.readdirSync(root)).toEqual(["link", "theirs"]);
});

test("keeps a file's mode, and makes a private file's folder private", () => {
  const file = join(folder(), "new", "file");
  replaceFile(file, "a", { mode: 0o600 });
  expect(fs.statSync(join(file, "..")).mode & 0o777).toBe(0o700);
  fs.chmodSync(file, 0o666);
  replaceFile(file, "b");
  expect(fs.statSync(file).mode & 0o777).toBe(0o666);
});

test.each([
  { path: "/a/b", inside: true },
  { path: "/a/b/..c", inside: true },
  { path: "/a/bc", inside: false },
  { path: "/a/b/../c", inside: false },
])("$path inside /a/b is $inside", ({ path, inside }) => {
  expect(isInside({ path, folder: "/a/b" })).toBe(inside);
});

test("follows a link to a file that does not exist yet, and ends on a circle of links", () => {
  const root = folder();
  fs.symlinkSync("elsewhere", join(root, "link"));
  fs.symlinkSync("circle", join(root, "circle"));
  expect(realPath(join(root, "link", "file"))).toBe(join(root, "elsewhere", "file"));
  expect(realPath(join(root, "circle"))).toBe(join(root, "circle"));
});

test("a write that fails leaves no draft", () => {
  const root = folder();
  fs.mkdirSync(join(root, "taken/inner"), { recursive: true });
  expect(() => replaceFile(join(root, "taken"), "{}")).toThrow("EISDIR");
  expect(fs.readdirSync(root)).toEqual(["taken"]);
});

test("a worktree belongs to its repository, and a folder that only claims so does not", () => {
  const root = folder();
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=T", "-c", "user.email=t@example.com", ...args], {
      cwd: root,
      stdio: "ignore",
    });
  git("init", "main");
  git("-C", "main", "commit", "--allow-empty", "-m", "First");
  git("-C", "main", "worktree", "add", "../side");
  replaceFile(join(root, "claims/.git"), fs.readFileSync(join(root, "side/.git")));
  const roots = ["main/src", "side/src", "claims"].map((path) => repositoryRoot(join(root, path)));
  expect(roots).toEqual([join(root, "main"), join(root, "main"), join(root, "claims")]);
});

test("the worktrees of a bare clone, or of a submodule, are one project", () => {
  const root = fs.realpathSync(folder());
  const settings = ["user.name=T", "user.email=t@example.com", "protocol.file.allow=always"];
  const git = (line) =>
    execFileSync("git", [...settings.flatMap((each) => ["-c", each]), ...line.split(" ")], {
      cwd: root,
      stdio: "ignore",
    });
  const projects = (...paths) => paths.map((path) => repositoryRoot(join(root, path)).slice(root.length + 1));
  for (const line of ["init origin", "-C origin commit --allow-empty -m First"]) git(line);
  for (const bare of ["shop.git", "hub/.bare", "plain/.git"]) {
    git(`clone --bare origin ${bare}`);
    for (const name of ["one", "two"]) git(`-C ${bare} worktree add ${root}/${bare.slice(0, 3)}-${name}`);
  }
  replaceFile(join(root, "hub/.git"), "gitdir: ./.bare");
  for (const line of ["init outer", "-C outer submodule add ../origin lib", "-C outer/lib worktree add ../../lib-two"])
    git(line);

  expect(projects("sho-one", "sho-two/src")).toEqual(["shop.git", "shop.git"]);
  expect(projects("hub", "hub-one", "hub-two")).toEqual(["hub", "hub", "hub"]);
  expect(projects("pla-one", "pla-two")).toEqual(["plain", "plain"]);
  expect(projects("outer/lib", "lib-two")).toEqual(["outer/lib", "outer/lib"]);
  expect(checkoutsOf(join(root, "sho-one"))).toEqual(
    ["shop.git", "sho-one", "sho-two"].map((each) => join(root, each)),
  );
});
