import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { openStore } from "@opencode-gimbal/core";
import { onTestFinished } from "vitest";
import cli from "../src/cli";
import { section } from "../src/schema";

const SHARED = fileURLToPath(new URL("../../../../shared/data/agents", import.meta.url));
/** Agent files as people publish them. */
export const published = existsSync(SHARED) ? SHARED : undefined;
export const NO_DATA = "../shared/data/agents is absent";

export const markdown = (head: string, body = "Do the work.") => `---\n${head}\n---\n${body}\n`;

/** The commands, run in process on a folder. */
export function commandsIn(root: string, settings = {}) {
  const context = {
    directory: root,
    project: root,
    checkout: root,
    env: { HOME: join(root, "home") },
    store: () => openStore(":memory:"),
    json: false,
    warn: () => {},
    settings: async () => ({ settings: section.schema.parse(settings), problems: [] }),
  };
  return async (name: string, options = {}, ...args: string[]) => {
    const { run } = cli.commands[0].subcommands.find(({ usage }) => usage.split(" ")[0] === name);
    const { data, text, exitCode = 0 } = await run({ args, options }, context);
    return { ...data, text, exitCode };
  };
}

export function project(files: Record<string, string | Buffer> = {}, settings = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "gimbal-agents-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const path = (file: string) => join(root, file);
  const write = (file: string, content: string | Buffer) => {
    mkdirSync(dirname(path(file)), { recursive: true });
    writeFileSync(path(file), content);
  };
  for (const [file, content] of Object.entries(files)) write(file, content);
  return {
    path,
    write,
    read: (file: string) => readFileSync(path(file), "utf8"),
    has: (file: string) => existsSync(path(file)),
    run: commandsIn(root, settings),
  };
}
