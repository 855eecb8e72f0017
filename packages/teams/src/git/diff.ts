import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { git } from "@opencode-gimbal/files";
import { gitIn } from "./environment";
import type { Work } from "./save-work";
import { entriesOf, hasCommit, headOf, list } from "./state";
import { filesLeftOut } from "./untracked-files";

/** What a merge would bring, committed or not, without secrets. The member's index is left alone. */
export async function diffOf({ name, checkout, worktree, redact, isClosed }: Work): Promise<string> {
  const { path: tree, base = "" } = worktree;
  const target = (await hasCommit(checkout, `refs/heads/${base}`)) ? `refs/heads/${base}` : await headOf(checkout);
  const folder = mkdtempSync(join(tmpdir(), "gimbal-diff-"));
  try {
    copyFileSync(resolve(tree, await git(tree, "rev-parse", "--git-path", "index")), join(folder, "index"));
    const place = gitIn(tree, { GIT_INDEX_FILE: join(folder, "index") });
    await git(place, "add", "--all", "--intent-to-add");
    const since = await git(tree, "merge-base", target, "HEAD");
    const diff = ["diff", "--no-color", "--no-ext-diff", "--no-textconv", since];
    const changed = await entriesOf(place, ...diff, "--no-renames", "--name-only", "-z");
    const closed = changed.filter((file) => isClosed(join(tree, file)));
    const excluded = closed.map((file) => `:(exclude,literal)${file}`);
    const patch = await git(place, ...diff, "--stat", "--patch", "--", ...excluded);
    const hidden = [...closed, ...(await filesLeftOut(tree))];
    const heading = patch ? `${name}'s unmerged work, in ${tree}:` : `${name} has nothing to merge.`;
    return redact([heading, hidden.length > 0 && `Not shown: ${list(hidden)}`, patch].filter(Boolean).join("\n"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
