import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { promisify } from "node:util";
import { findProgram, realPath } from "@opencode-gimbal/files";
import { undoFolder } from "../keep/journal";
import type { UndoSettings } from "../schema";
import { type Area, areasFor } from "./writable";

const SANDBOX_EXEC = "/usr/bin/sandbox-exec";

export interface FenceProblem {
  cause: string;
  fix: string;
}

/** Without the one capability, root could mount everything writable again. */
export function bubblewrapArguments(areas: readonly Area[], hidden?: string): string[] {
  const binds = areas.flatMap(({ path, isWritable }) => [isWritable ? "--bind-try" : "--ro-bind-try", path, path]);
  const system = ["--ro-bind", "/", "/", "--dev-bind", "/dev", "/dev", "--bind", "/proc", "/proc"];
  return [...system, ...binds, ...(hidden ? ["--tmpfs", hidden] : []), "--cap-drop", "CAP_SYS_ADMIN", "--"];
}

/** Of the rules that match a path, the last one counts. */
export function sandboxProfile(areas: readonly Area[], hidden?: string): string {
  const rule = (verb: string, path: string) => `(${verb} (subpath ${JSON.stringify(path)}))`;
  const rules = areas.map(({ path, isWritable }) => rule(`${isWritable ? "allow" : "deny"} file-write*`, path));
  const start = ["(version 1)", "(allow default)", "(deny file-write*)", rule("allow file-write*", "/dev")];
  return [...start, ...rules, ...(hidden ? [rule("deny file-read*", hidden)] : [])].join("\n");
}

function prefixFor(areas: readonly Area[], env: NodeJS.ProcessEnv, hidden?: string): string[] {
  if (process.platform === "darwin") return [SANDBOX_EXEC, "-p", sandboxProfile(areas, hidden)];
  return [findProgram("bwrap", env) ?? "bwrap", ...bubblewrapArguments(areas, hidden)];
}

/** The words to put before a program, so that it can write only to the checkout, temporary folders and caches. */
export function fenceFor(directory: string, { writable }: UndoSettings, env: NodeJS.ProcessEnv): string[] {
  const copies = realPath(undoFolder(env));
  return prefixFor(areasFor(directory, writable, env), env, existsSync(copies) ? copies : undefined);
}

/** Why this system has no fence, if it has none. It is tried, since a container may forbid what is installed. */
export async function fenceProblem(env: NodeJS.ProcessEnv): Promise<FenceProblem | undefined> {
  if (process.platform === "win32")
    return { cause: "Windows has no fence.", fix: "Run OpenCode in WSL, or remove undo.fence." };
  if (process.platform !== "darwin" && !findProgram("bwrap", env))
    return { cause: "bubblewrap is not installed.", fix: "Install it, as with: sudo apt install bubblewrap" };
  const [program = "", ...args] = prefixFor([], env);
  return promisify(execFile)(program, [...args, "/bin/sh", "-c", ":"], { timeout: 30_000 }).then(
    () => undefined,
    ({ stderr = "" }) => ({
      cause: `the fence cannot start here (${stderr.trim().slice(0, 300)}).`,
      fix: "Allow bubblewrap to make user namespaces, or remove undo.fence.",
    }),
  );
}
