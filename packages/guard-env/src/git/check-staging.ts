import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setImmediate as yieldToHost } from "node:timers/promises";
import { isInside, realPath, tryGit } from "@opencode-gimbal/files";
import { LARGEST_FILE_BYTES, textOf } from "../learn/disk";
import type { Block } from "../refusals";
import type { Staging } from "./staging";

export interface StagingPlan {
  stagings: Staging[];
  /** Folders that the same command makes into repositories. */
  newRepositories: string[];
  /** Copies of closed files that the same command makes, which git cannot see yet. */
  copies: string[];
}

export interface StagingJudge {
  env: NodeJS.ProcessEnv;
  isClosed(path: string): boolean;
  /** The names of the secrets in text that would be added to the file. */
  secretsAddedTo(path: string, text: string): string[];
}

type Git = (...args: string[]) => Promise<string | undefined>;

/** A file that would go in, with the lines that would be new. They are absent when all of it is. */
interface Change {
  path: string;
  added?: string;
}

class GitOverLimit extends Error {}

const TIME_LIMIT_MS = 20_000;
const MOST_FILES = 100_000;
const DIFF = ["diff", "--no-ext-diff", "--no-textconv", "--no-color", "--no-relative", "--diff-filter=d", "-M"];

/** Asks git what the command would stage or commit, and judges that. */
export async function checkStaging(plan: StagingPlan, judge: StagingJudge): Promise<Block | undefined> {
  try {
    for (const staging of plan.stagings) {
      const block = await withRepository(staging, plan, judge.env, async (git, root) => {
        const copy = await stagedCopy(git, staging, plan.copies, root);
        return copy ? { rule: "stage", path: copy, keys: [] } : firstSecret(await changesOf(git, staging, root), judge);
      });
      if (block) return block;
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof GitOverLimit)) throw error;
    return { rule: "limit", limit: "would stage over 100,000 files or 64 MB of changes, or git took over 20 seconds" };
  }
}

async function withRepository(
  { directory }: Staging,
  { newRepositories }: StagingPlan,
  env: NodeJS.ProcessEnv,
  check: (git: Git, root: string) => Promise<Block | undefined>,
): Promise<Block | undefined> {
  // Where git refuses or is missing, the agent's own command fails too.
  const git: Git = async (...args) => {
    const { exitCode, stdout, isOverLimit } = await tryGit({ directory, env, timeoutMs: TIME_LIMIT_MS }, ...args);
    if (isOverLimit) throw new GitOverLimit();
    return exitCode === 0 ? stdout : undefined;
  };
  const root = (await git("rev-parse", "--show-toplevel"))?.trim();
  const newRoot = newRepositories.find((folder) => isInside({ path: directory, folder }));
  if (newRoot === undefined || realPath(newRoot) === root) return root ? check(git, root) : undefined;
  // Git applies ignore files only within a repository, so an empty one stands in for the one to come.
  const empty = mkdtempSync(join(tmpdir(), "gimbal-guard-"));
  try {
    await git("init", "--quiet", "--bare", empty);
    return await check((...args) => git(`--git-dir=${empty}`, `--work-tree=${newRoot}`, ...args), newRoot);
  } finally {
    rmSync(empty, { recursive: true, force: true });
  }
}

async function stagedCopy(git: Git, staging: Staging, copies: string[], root: string): Promise<string | undefined> {
  const { pathspecs = [], directory, newFiles } = staging;
  const folders = pathspecs.map((spec) => (/^:|[*?]/.test(spec) ? root : realPath(resolve(directory, spec))));
  for (const path of newFiles === "none" ? [] : copies) {
    if (!folders.some((folder) => isInside({ path: realPath(path), folder }))) continue;
    if (newFiles === "all" || (await git("check-ignore", "--", path)) === undefined) return path;
  }
  return undefined;
}

async function changesOf(git: Git, { pathspecs, newFiles, commits }: Staging, root: string): Promise<Change[]> {
  const inDiff = async (...args: string[]): Promise<Change[]> => {
    const [names, patch = ""] = await Promise.all([
      git(...DIFF, "--name-only", "-z", ...args),
      git(...DIFF, "--unified=0", "--src-prefix=a/", "--dst-prefix=b/", ...args),
    ]);
    const added = addedLines(patch);
    return namesIn(names).map((name) => ({ path: join(root, name), added: added.get(name) ?? "" }));
  };
  const untracked = async (specs: string[]): Promise<Change[]> => {
    const ignoring = newFiles === "all" ? [] : ["--exclude-standard"];
    const names = await git("ls-files", "--others", "--full-name", "-z", ...ignoring, "--", ...specs);
    return namesIn(names).map((name) => ({ path: join(root, name) }));
  };
  const changes = await Promise.all([
    commits ? inDiff("--cached") : [],
    pathspecs ? inDiff("--", ...pathspecs) : [],
    pathspecs && newFiles !== "none" ? untracked(pathspecs) : [],
  ]);
  return changes.flat();
}

const namesIn = (listing = "") => listing.split("\0").filter(Boolean);

function addedLines(patch: string): Map<string, string> {
  const entries = patch.split(/^diff --git /m).map((part) => {
    const [header = "", ...hunks] = part.split(/^@@.*\n/m);
    const name = /^\+\+\+ "?b\/(.*?)"?\t?$/m.exec(header)?.[1] ?? "";
    const lines = hunks.join("").match(/(?<=^\+).*/gm) ?? [];
    return [name.replace(/\\(["\\])/g, "$1"), lines.join("\n")] as const;
  });
  return new Map(entries);
}

async function firstSecret(changes: Change[], judge: StagingJudge): Promise<Block | undefined> {
  if (changes.length > MOST_FILES) throw new GitOverLimit();
  for (const [index, { path, added }] of changes.entries()) {
    if (judge.isClosed(path)) return { rule: "stage", path, keys: [] };
    const keys = judge.secretsAddedTo(path, added ?? textOf(path, LARGEST_FILE_BYTES) ?? "");
    if (keys.length > 0) return { rule: "stage", path, keys };
    if (index % 50 === 49) await yieldToHost();
  }
  return undefined;
}
