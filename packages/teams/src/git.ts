import { tryGit } from "@opencode-gimbal/files";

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
