import { existsSync } from "node:fs";
import { join } from "node:path";
import { findProgram } from "@opencode-gimbal/files";

/** The bash that runs a command. Undefined leaves it to the system's own shell. Throws if that would not run all of it. */
export function chooseShell(command: string, env: NodeJS.ProcessEnv, platform = process.platform): string | undefined {
  if (platform !== "win32") return findProgram("bash", env);
  // The bash on Windows' PATH is that of WSL, which sees other files and programs.
  const git = findProgram("git", env);
  const bash = git && ["../..", "../../.."].map((root) => join(git, root, "bin", "bash.exe")).find(existsSync);
  if (bash) return bash;
  if (!/[\r\n]|\$\{/.test(command.trim())) return undefined;
  throw new Error(
    "cmd.exe would run only its first line, and fill in no placeholder. Install Git for Windows, which has bash",
  );
}
