import { execFile, spawnSync } from "node:child_process";
import { devNull } from "node:os";
import { findProgram } from "./find-program";

const MOST_OUTPUT_BYTES = 64 * 2 ** 20;
const USUAL_LIMIT_MS = 60_000;

export interface GitOptions {
  directory: string;
  env?: NodeJS.ProcessEnv;
  input?: string | Uint8Array;
  /** 0 is no limit. */
  timeoutMs?: number;
  signal?: AbortSignal;
  /** Hooks are off unless this is set: an agent could have written one, and we run outside OpenCode's permissions. */
  hooks?: boolean;
}

export interface GitResult {
  /** Absent when git is missing, was stopped, or printed over 64 MB. */
  exitCode: number | undefined;
  stdout: string;
  stderr: string;
  /** It ran out of time, or printed too much. */
  isOverLimit: boolean;
}

/** A directory, or that and more. */
export type GitPlace = string | GitOptions;

function commandOf(place: GitPlace, args: readonly string[]) {
  const given = typeof place === "string" ? { directory: place } : place;
  const { directory, env = process.env, timeoutMs = USUAL_LIMIT_MS, hooks, signal, input } = given;
  const settings = ["core.fsmonitor=false", "core.quotePath=false", ...(hooks ? [] : [`core.hooksPath=${devNull}`])];
  return {
    program: findProgram("git", env) ?? findProgram("git") ?? "git",
    // A look must not take the index's lock from a command that the agent runs meanwhile.
    argv: ["--no-optional-locks", ...settings.flatMap((setting) => ["-c", setting]), ...args],
    options: { cwd: directory, env, timeout: timeoutMs, maxBuffer: MOST_OUTPUT_BYTES, signal, windowsHide: true },
    input,
  };
}

/** Runs git, and never rejects. */
export function tryGit(place: GitPlace, ...args: string[]): Promise<GitResult> {
  const { program, argv, options, input } = commandOf(place, args);
  return new Promise<GitResult>((resolve) => {
    const child = execFile(program, argv, options, (error, stdout, stderr) => {
      const exitCode = error ? (typeof error.code === "number" ? error.code : undefined) : 0;
      const isOverLimit = error?.killed === true || error?.code === "ERR_CHILD_PROCESS_STDIO_MAXBUFFER";
      resolve({ exitCode, stdout, stderr: stderr || (error?.message ?? ""), isOverLimit });
    });
    child.stdin?.on("error", () => {}).end(input);
  }).catch(({ message }: Error) => ({ exitCode: undefined, stdout: "", stderr: message, isOverLimit: false }));
}

/** What git prints, without its last line break. Rejects when git fails. */
export async function git(place: GitPlace, ...args: string[]): Promise<string> {
  const { exitCode, stdout, stderr } = await tryGit(place, ...args);
  const directory = typeof place === "string" ? place : place.directory;
  if (exitCode !== 0) throw new Error(`git failed in ${directory}: ${stderr.trim().slice(0, 2000)}`);
  return stdout.replace(/\r?\n$/, "");
}

/** Those of the paths that git ignores. */
export async function ignoredByGit(place: GitOptions, paths: readonly string[]): Promise<Set<string>> {
  if (paths.length === 0) return new Set();
  const { stdout } = await tryGit({ ...place, input: paths.join("\0") }, "check-ignore", "--stdin", "-z");
  return new Set(stdout.split("\0"));
}

/** For a caller that cannot wait. Undefined when git fails. */
export function gitNow(place: GitPlace, ...args: string[]): Buffer | undefined {
  const { program, argv, options, input } = commandOf(place, args);
  const { status, stdout } = spawnSync(program, argv, { ...options, input });
  return status === 0 ? stdout : undefined;
}
