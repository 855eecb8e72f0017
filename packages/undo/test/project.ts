import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startUndo } from "../src/hooks";
import { section } from "../src/schema";
import { runUndo } from "../src/undo-command";

export const AUTHOR = {
  GIT_AUTHOR_NAME: "Test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.com",
};

/** Every path below a folder with its mode and content, less the repository at its top. */
export function treeOf(folder, prefix = "") {
  return readdirSync(folder)
    .sort()
    .flatMap((name) => {
      const path = join(folder, name);
      const stats = lstatSync(path);
      if (name === ".git" && prefix === "") return [];
      const start = `${prefix}${name} ${stats.mode.toString(8)}`;
      if (stats.isDirectory()) return [start, ...treeOf(path, `${prefix}${name}/`)];
      const content = stats.isSymbolicLink()
        ? readlinkSync(path)
        : createHash("sha1").update(readFileSync(path)).digest("hex");
      return [`${start} ${content}`];
    });
}

/** Undo's hooks and command round a throw-away project, home folder and neighbour, without OpenCode. */
export function keptProject(setUp, written = {}, moreEnv = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "kept-")));
  const [project, home] = [join(root, "work/project"), join(root, "home")];
  for (const folder of [project, home]) mkdirSync(folder, { recursive: true });
  const env = { PATH: process.env.PATH, HOME: home, GIT_CONFIG_NOSYSTEM: "1", ...AUTHOR, ...moreEnv };
  const sh = (command, prefix = []) => {
    const [program, ...args] = [...prefix, "/bin/bash", "-c", command];
    const { stdout, stderr } = spawnSync(program, args, { cwd: project, env, encoding: "utf8" });
    return stdout + stderr;
  };
  sh(setUp);

  const settings = section.schema.parse(written);
  const decisions = [];
  const host = {
    directory: project,
    checkout: project,
    decide: (one) => one.kind === "wait" || decisions.push(one),
    redact: async (text) => text,
  };
  let hooks = startUndo({ host, settings }, env);
  let turn;
  let turns = 0;
  const newTurn = () => {
    const session = { id: "ses_a", rootId: "ses_a", depth: 0, directory: project };
    turn = { id: `msg_${++turns}_`, session, signal: new AbortController().signal };
  };
  newTurn();
  const callOf = (command) => ({
    kind: "shell",
    name: "bash",
    input: { command },
    paths: [],
    command,
    directory: project,
    turn,
  });

  /** What the model reads. */
  async function agent(command) {
    const call = callOf(command);
    const refusal = await hooks.beforeTool(call);
    const text = refusal?.refuse ?? sh(command, await hooks.shellPrefix?.(call));
    return `${text}${(await hooks.afterTool(call, { text }))?.append ?? ""}`;
  }
  const context = {
    directory: project,
    env,
    stdin: {},
    print() {},
    settings: async () => ({ settings, enabled: true }),
  };

  return {
    root,
    project,
    home,
    env,
    sh,
    agent,
    decisions,
    context,
    newTurn,
    callOf,
    hooks: () => hooks,
    async restart() {
      await hooks.close();
      hooks = startUndo({ host, settings }, env);
    },
    undo: (args = [], options = {}, operands = []) =>
      runUndo({ args: [...args, ...operands], operands, options }, context),
    state: () => [
      ...treeOf(project),
      sh(
        "git symbolic-ref -q HEAD; git rev-parse HEAD; git for-each-ref; git stash list --format='%H %gs'; git ls-files -s",
      ),
    ],
    async remove() {
      await hooks.close();
      rmSync(root, { recursive: true });
    },
  };
}
