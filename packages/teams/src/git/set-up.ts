import { rmSync } from "node:fs";
import { join } from "node:path";
import { configFolders, git, replaceFile, tryGit, tryReadText } from "@opencode-gimbal/files";
import { excerpt, type Redact, runShell, shortfall } from "@opencode-gimbal/processes";
import type { TeamsSettings } from "../schema";
import { type Copying, copyFiles } from "./copy-files";
import { environmentOf, excludesFileOf } from "./environment";
import { hasCommit, isRepository, statusOf, submodulesOf } from "./state";
import { isInstalled } from "./untracked-files";

/** What OpenCode reads its rules, agents and instructions from. */
const CONFIG = /(^|\/)(opencode\.jsonc?$|(AGENTS|CLAUDE|CONTEXT)\.md$|\.(opencode|claude|agents)\/)/;
const MOST_EXCLUDES_BYTES = 2 ** 20;

/** What it takes to run the user's commands in a tree. */
export interface Runner extends Pick<TeamsSettings, "setupCommand" | "checkCommand" | "checkTimeoutSeconds"> {
  checkout: string;
  redact: Redact;
  signal: AbortSignal;
  /** The commands run a member's code, so they go behind the fence that its shell is behind. */
  fenceAt?(tree: string): Promise<string[] | undefined>;
}

/** Returns how the command fell short, if it did. */
export async function runIn(tree: string, command: string, runner: Runner): Promise<string | undefined> {
  const { checkout, checkTimeoutSeconds, signal, redact } = runner;
  const env = await environmentOf(tree, checkout);
  const prefix = await runner.fenceAt?.(tree);
  const result = await runShell({
    command,
    directory: tree,
    env,
    timeoutMs: checkTimeoutSeconds * 1000,
    signal,
    prefix,
  });
  const fault = shortfall(result, { exitCode: 0 });
  return fault && `${fault}:\n${await excerpt(`${result.stdout}\n${result.stderr}`, redact)}`;
}

/**
 * Makes a new worktree work as the checkout does, with no download: its submodules, its installed packages and its
 * ignored files. `others` are more trees that may hold a submodule's commit. Returns what was too large to copy.
 */
export async function setUpTree(
  copying: Copying,
  { withConfig = false, others = [] as readonly string[] } = {},
): Promise<string[]> {
  const { checkout, tree } = copying;
  const paths: string[] = [];
  for (const folder of ["", ...(await cloneSubmodules(tree, [checkout, ...others]))]) {
    const status = await statusOf(join(checkout, folder), "--ignored=matching", "--untracked-files=normal");
    const isNeeded = (code: string, path: string) => code === "!!" || (code === "??" && isInstalled(checkout, path));
    paths.push(...status.flatMap(({ code, path }) => (isNeeded(code, folder + path) ? folder + path : [])));
  }
  const status = withConfig ? await statusOf(checkout) : [];
  const config = status.filter(
    ({ code, path }) => CONFIG.test(path) && !code.includes("D") && !isInstalled(checkout, path),
  );
  for (const { path } of config) rmSync(join(tree, path), { force: true });
  paths.push(...config.map(({ path }) => path));
  const tooLarge = await copyFiles(copying, paths);

  // The person has not committed these, so the member must not either.
  const tracked = config.flatMap(({ code, path }) => (/[?A]/.test(code) ? [] : `${path}\0`));
  await git({ directory: tree, input: tracked.join("") }, "update-index", "--skip-worktree", "-z", "--stdin");
  const unignored = (await statusOf(tree)).filter(({ code }) => code === "??").map(({ path }) => path);
  const patterns = new Set(unignored.map((file) => paths.find((path) => file.startsWith(path)) ?? file));
  const lines = [...patterns].map((path) => `/${path.replace(/[\\*?[ ]/g, "\\$&")}`);
  if (lines.length > 0) replaceFile(excludesFileOf(tree), [await usersExcludes(checkout), ...lines, ""].join("\n"));
  return tooLarge;
}

/** Returns the folders that were filled and that the checkout has too, each ending in a slash. */
async function cloneSubmodules(tree: string, sources: readonly string[]): Promise<string[]> {
  const filled: string[] = [];
  for (const { path, id } of await submodulesOf(tree)) {
    const [folder, copies] = [join(tree, path), sources.map((source) => join(source, path))];
    for (const source of copies.filter(isRepository)) {
      if (!(await hasCommit(source, id))) continue;
      const place = { directory: tree, timeoutMs: 0 };
      await git(place, "clone", "--quiet", "--no-checkout", "--origin=origin", source, folder);
      await git({ ...place, directory: folder }, "checkout", "--quiet", "--detach", id);
      const { stdout: url } = await tryGit(source, "remote", "get-url", "origin");
      if (url) await git(folder, "remote", "set-url", "origin", url.trim());
      const below = await cloneSubmodules(folder, copies);
      if (isRepository(copies[0] ?? "")) filled.push(...["", ...below].map((each) => `${path}/${each}`));
      break;
    }
  }
  return filled;
}

/** Our file takes the place of theirs. */
async function usersExcludes(checkout: string): Promise<string> {
  const { stdout } = await tryGit(checkout, "config", "--type=path", "core.excludesFile");
  return tryReadText(stdout.trim() || join(configFolders()[0], "..", "git", "ignore"), MOST_EXCLUDES_BYTES) ?? "";
}
