// All worktrees of a repository have one stash, so a member's "git stash pop" can take what the person put there.
import { git } from "@opencode-gimbal/files";
import { entriesOf, identity } from "./state";

const CHANGES_STASH =
  /\bgit(?:\.exe)?(?:\s+(?:-[Cc]\s+(?:"[^"]*"|'[^']*'|\S+)|--?[\w-]+(?:=\S+)?))*\s+stash\b(?!\s+(?:list|show|create)\b)/;

export const NO_STASH =
  'The stash is shared with the user, so you cannot use it. Commit on your own branch instead, and read old files with "git show HEAD:<path>".';

export const changesStash = (command: string): boolean => CHANGES_STASH.test(command);

/** Each is a commit, a space and its message. Newest first. */
export const stashesIn = (checkout: string): Promise<string[]> =>
  entriesOf(checkout, "stash", "list", "-z", "--format=%H %gs");

/** Puts back the entries that are gone, as after a script that used the stash. Returns whether any were. */
export async function restoreStashes(checkout: string, before: readonly string[]): Promise<boolean> {
  const now = before.length > 0 ? await stashesIn(checkout) : [];
  // Tools such as lint-staged keep an entry of their own while another member commits.
  const lost = before.filter((entry) => !now.includes(entry) && !/ gimbal-team\/|lint-staged/.test(entry));
  for (const entry of lost.reverse()) {
    const [commit = "", ...words] = entry.split(" ");
    await git(checkout, ...(await identity(checkout)), "stash", "store", "--message", words.join(" "), commit);
  }
  return lost.length > 0;
}
