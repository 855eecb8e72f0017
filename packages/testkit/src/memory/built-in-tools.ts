import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { replaceFile } from "@opencode-gimbal/files";
import type { Json } from "./state";

export interface ToolContext {
  directory: string;
  signal: AbortSignal;
  /** What plugins add for a shell. */
  env: Json;
  runSubagent(input: Json): Promise<ToolOutput>;
  askQuestions(questions: unknown): Promise<unknown>;
}

export interface ToolOutput {
  output: string;
  metadata?: Json;
}

type Tool = (input: Record<string, string | undefined>, context: ToolContext) => ToolOutput | Promise<ToolOutput>;

export const BUILT_IN_TOOLS: Record<string, Tool> = {
  bash: ({ command = "", workdir = "." }, { directory, signal, env }) =>
    run("bash", ["-c", command], resolve(directory, workdir), signal, env),
  grep: ({ pattern = "", path = "." }, { directory, signal }) =>
    run("grep", ["-rnE", "--", pattern, path], directory, signal),
  glob: ({ pattern = "*" }, { directory, signal }) => run("find", [".", "-name", pattern], directory, signal),
  read: ({ filePath = "" }, { directory }) => ({ output: readFileSync(resolve(directory, filePath), "utf8") }),
  write({ filePath = "", content = "" }, { directory }) {
    replaceFile(resolve(directory, filePath), content);
    return { output: "Wrote the file." };
  },
  edit({ filePath = "", oldString = "", newString = "" }, { directory }) {
    const text = readFileSync(resolve(directory, filePath), "utf8");
    if (!text.includes(oldString)) throw new Error("oldString is not in the file.");
    replaceFile(
      resolve(directory, filePath),
      text.replace(oldString, () => newString),
    );
    return { output: "Edited the file." };
  },
  task: (input, { runSubagent }) => runSubagent(input),
  question: async ({ questions }, { askQuestions }) => ({
    output: `Answers: ${JSON.stringify(await askQuestions(questions))}`,
  }),
};

/** The name under which OpenCode's rules cover a tool. */
export function permissionOf(tool: string): string {
  return tool === "write" ? "edit" : tool;
}

function run(program: string, args: string[], cwd: string, signal: AbortSignal, env = {}): Promise<ToolOutput> {
  return new Promise((done) => {
    execFile(program, args, { cwd, signal, env: { ...process.env, ...env } }, (error, stdout, stderr) =>
      done({ output: stdout + stderr, metadata: { exit: error?.code ?? 0 } }),
    );
  });
}
