import { sep } from "node:path";
import { refState } from "../keep/repository";
import { type Change, isRef, isSame, type State } from "../keep/state";

export interface Plan {
  /** What the undo does: from how each path stands now, to how it stood. */
  steps: Change[];
  /** The same for paths that have changed again since, which need the person's word. */
  conflicts: Change[];
  /** Files that had no copy. */
  lost: string[];
}

export interface Present {
  stateOf(path: string): State | undefined;
  /** Branches that another worktree has checked out. */
  busyBranches: ReadonlySet<string>;
  /** The repository's HEAD file, and the folder that holds all of git's. */
  head: string;
  gitFolder: string;
}

const NESTED_OBJECT = /^(.*[/\\]\.git(?:[/\\]modules[/\\].+)?)[/\\]objects[/\\]/;

/** Several records as one, oldest first. */
export function joinChanges(records: readonly Change[][]): Change[] {
  const joined = new Map<string, Change>();
  for (const change of records.flat()) {
    const earlier = joined.get(change.path);
    const isMixed = earlier && (earlier.isMixed || change.isMixed || !isSame(earlier.after, change.before));
    joined.set(change.path, earlier ? { ...change, before: earlier.before, isMixed } : change);
  }
  return [...joined.values()].filter(({ before, after }) => !isSame(before, after));
}

/** Decides how to take back `changes`. */
export function planUndo(changes: readonly Change[], present: Present): Plan {
  const plan: Plan = { steps: [], conflicts: [], lost: [] };
  const added = new Set(changes.filter(({ before }) => !before).map(({ path }) => path));
  const wasWiped = changes.some(({ path, after }) => path === present.head && !after);

  for (const { path, before, after, isMixed } of changes) {
    const now = present.stateOf(path);
    if (isSame(now, before) || present.busyBranches.has(path)) continue;
    // A repository that the turn made stays, and what git knows of a remote stays true.
    if (added.has(present.head) && (isRef(path) || path.startsWith(present.gitFolder + sep))) continue;
    if (path.startsWith("refs/remotes/") && !wasWiped) continue;
    // Later commits may need a nested repository's objects.
    const nested = before ? undefined : NESTED_OBJECT.exec(path)?.[1];
    if (nested && !added.has(`${nested}${sep}HEAD`)) continue;

    const step = { path, before: now, after: before };
    if (before?.kind === "file" && before.content === undefined) plan.lost.push(path);
    else if (isSame(now, after) && !(isMixed && now)) plan.steps.push(step);
    else if (path === "refs/stash") plan.steps.push({ ...step, after: withDroppedStashes(now, before, after) });
    else if (now?.kind === "folder" && (before ?? now).kind === "folder") plan.steps.push(step);
    else plan.conflicts.push(step);
  }
  return plan;
}

/** The stashes that the person has made since stay on top. */
function withDroppedStashes(now?: State, before?: State, after?: State): State | undefined {
  const stashesIn = (state?: State) => state?.content?.split("\n") ?? [];
  const [present, earlier, later] = [stashesIn(now), stashesIn(before), stashesIn(after)];
  const dropped = earlier.filter((stash) => !later.includes(stash) && !present.includes(stash));
  const stashes = [...present.filter((stash) => earlier.includes(stash) || !later.includes(stash)), ...dropped];
  return stashes.length > 0 ? refState(stashes.join("\n")) : undefined;
}
