import { existsSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { formatDuration } from "@opencode-gimbal/core";
import { chooseShell } from "./choose-shell";
import { startTree } from "./process-tree";

const MOST_KEPT_CHARACTERS = 1_000_000;
const MOST_SHOWN_CHARACTERS = 6000;
const DRAIN_MS = 1000;

export interface ShellJob {
  command: string;
  directory: string;
  env?: Readonly<NodeJS.ProcessEnv>;
  timeoutMs: number;
  signal?: AbortSignal;
  /** A program and its arguments that start the shell, as a sandbox's do. Not for Windows. */
  prefix?: readonly string[];
}

export interface ShellResult {
  exitCode?: number;
  /** Why there is no exit code. */
  fault?: string;
  stdout: string;
  stderr: string;
}

/** Never rejects. Keeps the last million characters of each stream. */
export function runShell({ command, directory, env, timeoutMs, signal, prefix }: ShellJob): Promise<ShellResult> {
  return new Promise<ShellResult>((resolve) => {
    if (signal?.aborted) throw new Error("it was cancelled");
    if (!existsSync(directory)) throw new Error(`${directory} does not exist`);
    const options = { cwd: directory, env: { ...process.env, ...env } };
    const shell = chooseShell(command, process.env) ?? (prefix && "/bin/sh");
    const [program, ...args] = shell ? [...(prefix ?? []), shell, "-c", command] : [];
    const tree = program
      ? startTree(program, args, options)
      : startTree(command.trim(), [], { ...options, shell: true });
    const { child } = tree;
    child.stdin.end();
    const result: ShellResult = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"] as const) {
      child[name].setEncoding("utf8").on("data", (chunk: string) => {
        result[name] += chunk;
        if (result[name].length > 2 * MOST_KEPT_CHARACTERS) result[name] = result[name].slice(-MOST_KEPT_CHARACTERS);
      });
    }
    const kill = (fault: string) => {
      result.fault ??= fault;
      tree.kill();
    };
    const cancel = () => kill("was cancelled");
    let timer = setTimeout(() => kill(`ran for longer than ${formatDuration(timeoutMs)}`), timeoutMs);
    const finish = () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", cancel);
      for (const stream of [child.stdout, child.stderr]) stream.destroy();
      resolve(result);
    };
    signal?.addEventListener("abort", cancel);
    child.on("error", ({ message }) => {
      result.fault = `could not start: ${message}`;
      finish();
    });
    child.on("exit", (code, killedBy) => {
      if (code === null) result.fault ??= `was killed by ${killedBy}`;
      else if (!result.fault) result.exitCode = code;
      clearTimeout(timer);
      // A daemon that left the group may hold the output open for ever.
      timer = setTimeout(finish, DRAIN_MS);
    });
    child.on("close", finish);
  }).catch(({ message }: Error) => ({ fault: `could not start: ${message}`, stdout: "", stderr: "" }));
}

export interface Expectation {
  exitCode: number | "any";
  stdout?: string;
  stderr?: string;
  /** In either stream. */
  output?: string;
}

/** How the result falls short, if it does. */
export function shortfall({ exitCode, fault, stdout, stderr }: ShellResult, wanted: Expectation): string | undefined {
  if (fault) return fault;
  if (wanted.exitCode !== "any" && exitCode !== wanted.exitCode)
    return `exited with ${exitCode}, not ${wanted.exitCode}`;
  const searches = [
    [wanted.stdout, stdout],
    [wanted.stderr, stderr],
    [wanted.output, `${stdout}\n${stderr}`],
  ] as const;
  const missing = searches.find(([text, stream]) => text && !stripVTControlCharacters(stream).includes(text));
  return missing && `did not print "${missing[0]}"`;
}

export type Redact = (text: string) => Promise<string>;

/** The end of the output, fit for a model. It is redacted before it is cut, since half a secret is not recognised. */
export async function excerpt(output: string, redact: Redact): Promise<string> {
  const text = (await redact(stripVTControlCharacters(output))).trim();
  return text.length > MOST_SHOWN_CHARACTERS ? `[…]${text.slice(-MOST_SHOWN_CHARACTERS)}` : text;
}
