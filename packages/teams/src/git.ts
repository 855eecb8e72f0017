import { execFile } from "node:child_process";
import { devNull } from "node:os";

const MOST_OUTPUT_BYTES = 64 * 1024 * 1024;

export interface GitResult {
  exitCode: number | undefined;
  stdout: string;
  stderr: string;
}

/** Never rejects. Hooks are off: a member could have written one, and this runs outside OpenCode's permissions. */
export function tryGit(directory: string, ...args: string[]): Promise<GitResult> {
  const settings = ["-c", `core.hooksPath=${devNull}`, "-c", "core.fsmonitor=false", "--literal-pathspecs"];
  return new Promise((resolve) => {
    const child = execFile(
      "git",
      [...settings, ...args],
      { cwd: directory, maxBuffer: MOST_OUTPUT_BYTES },
      (error, stdout, stderr) => {
        const exitCode = error ? (typeof error.code === "number" ? error.code : undefined) : 0;
        resolve({ exitCode, stdout, stderr: stderr || (error?.message ?? "") });
      },
    );
    child.stdin?.end();
  });
}

/** Returns the output without its last line break. */
export async function git(directory: string, ...args: string[]): Promise<string> {
  const { exitCode, stdout, stderr } = await tryGit(directory, ...args);
  if (exitCode !== 0) throw new Error(`git failed in ${directory}: ${stderr.trim().slice(0, 2000)}`);
  return stdout.replace(/\r?\n$/, "");
}

export async function succeeds(directory: string, ...args: string[]): Promise<boolean> {
  return (await tryGit(directory, ...args)).exitCode === 0;
}

export function isAncestor(directory: string, commit: string, descendant: string): Promise<boolean> {
  return succeeds(directory, "merge-base", "--is-ancestor", commit, descendant);
}

export function hasBranch(directory: string, branch: string): Promise<boolean> {
  return succeeds(directory, "show-ref", "--quiet", `refs/heads/${branch}`);
}

export function isMerging(directory: string): Promise<boolean> {
  return succeeds(directory, "rev-parse", "--verify", "--quiet", "MERGE_HEAD");
}

/** For a command that was given `-z`. */
export function entriesOf(output: string): string[] {
  return output.split("\0").filter(Boolean);
}

/** The options that let a commit be made where the user has told git no name. */
export async function identity(directory: string): Promise<string[]> {
  const isKnown = await succeeds(directory, "var", "GIT_COMMITTER_IDENT");
  return isKnown ? [] : ["-c", "user.name=Gimbal", "-c", "user.email=gimbal@localhost"];
}
