import { execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { mergeMember } from "../src/git/merge";
import { addWorktree } from "../src/git/worktrees";

export const folderAt = (path) => ({
  path,
  read: (file) => readFileSync(join(path, file), "utf8"),
  write(file, content) {
    mkdirSync(dirname(join(path, file)), { recursive: true });
    writeFileSync(join(path, file), content);
  },
  sh: (command) => execSync(command, { cwd: path, encoding: "utf8", stdio: "pipe" }).trim(),
});

/** A checkout with one commit, in a home of its own. `prepare` is a script that runs before that commit. */
export function repository(prepare = "true") {
  const home = folderAt(realpathSync(mkdtempSync(join(tmpdir(), "teams "))));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(home.path, { recursive: true });
  });
  for (const name of ["HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME"]) vi.stubEnv(name, home.path);
  home.write(".gitconfig", '[user]\nname = T\nemail = t@example.com\n[protocol "file"]\nallow = always\n');
  home.sh("git init -qb main project");
  const lead = folderAt(join(home.path, "project"));
  lead.write("a.txt", "first\n");
  lead.write(".gitignore", "*.log\nout/\nnode_modules/\n");
  lead.sh(`${prepare} && git add --all && git commit -qm First`);

  const runner = {
    checkout: lead.path,
    checkTimeoutSeconds: 60,
    redact: async (text) => text,
    signal: new AbortController().signal,
  };
  async function member(name = "ada", more = {}) {
    const { worktree } = await addWorktree(name, { ...runner, ...more });
    const work = { ...runner, name, worktree, isClosed: (path) => path.endsWith(".env") };
    return {
      ...folderAt(worktree.path),
      worktree,
      work,
      merge: (options = {}) => mergeMember({ ...work, ...options }),
    };
  }
  return { home, lead, member };
}

export const WITH_SUBMODULE =
  "git init -qb main ../lib && (cd ../lib && echo lib > lib.txt && git add . && git commit -qm Lib) && git submodule -q add ../lib lib";
