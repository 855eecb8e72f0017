// What happens to the members' work while a team runs: it is handed from task to task, shown and merged.
import { closedFilesService, fenceService, type Turn } from "@opencode-gimbal/core";
import { diffOf } from "./git/diff";
import { mergeMember } from "./git/merge";
import { bringIn, saveWork, type Work } from "./git/save-work";
import type { Runner } from "./git/set-up";
import { headOf, list } from "./git/state";
import type { Member, Task } from "./record";
import type { Team } from "./team";

export interface Caller {
  team: Team;
  /** Absent: the person. */
  turn?: Turn;
  signal: AbortSignal;
}

export function runnerOf({ team: { host, settings, record }, signal }: Caller): Runner {
  const fenceAt = host.use(fenceService)?.prefixAt;
  return { ...settings, checkout: record.checkout, redact: host.redact, fenceAt, signal };
}

export const isClosed = ({ host }: Team, path: string): boolean =>
  host.use(closedFilesService)?.isClosed(path) ?? false;

function workOf({ name, worktree }: Member, caller: Caller): Work {
  if (!worktree) throw new Error(`${name} has no worktree, so it has no work of its own.`);
  return { ...runnerOf(caller), name, worktree, isClosed: (path) => isClosed(caller.team, path) };
}

export const showWork = (member: Member, caller: Caller): Promise<string> => diffOf(workOf(member, caller));

export async function mergeWork(member: Member, caller: Caller): Promise<string> {
  const { team, turn } = caller;
  const { host } = team;
  const mayEdit = async (paths: readonly string[]) => !turn || (await host.mayEdit(paths, turn)) !== "deny";
  const { status, report } = await team.withGitLock(() => {
    if (team.isAtWork(member)) throw new Error(`${member.name} is still at work. Wait for it, or stop it.`);
    return mergeMember({ ...workOf(member, caller), mayEdit });
  });
  await team.findUnmerged();
  const summary = `Merging the teammate ${member.name}: ${status.replace("-", " ")}.`;
  host.decide({ kind: "team", summary, turn, facts: { member: member.name, status } });
  return report;
}

/** The commit that holds a task's work, for the tasks that wait for it. */
export function commitTask({ owner }: Task, caller: Caller): Promise<string | undefined> {
  const { team } = caller;
  const member = team.record.members.find(({ name }) => name === owner);
  return team.withGitLock(async () => (member?.worktree ? (await saveWork(workOf(member, caller))).commit : undefined));
}

/** Gives the claimant the code of the tasks that its own waited for. Returns what it should know of that. */
export async function bringEarlierWork(task: Task, caller: Caller): Promise<string> {
  const { team } = caller;
  const { tasks, members, checkout } = team.record;
  const earlier = tasks.filter(({ seq, owner }) => task.depends_on.includes(seq) && owner !== task.owner);
  const member = members.find(({ name }) => name === task.owner);
  if (earlier.length === 0) return "";
  if (!member?.worktree) {
    const authors = members.filter(({ name, worktree }) => worktree && earlier.some(({ owner }) => owner === name));
    return authors
      .map(
        ({ name }) => ` It builds on ${name}'s work, which is here only once it is merged. The action "diff" shows it.`,
      )
      .join("");
  }
  const conflicts = await team.withGitLock(async () => {
    const commits = await Promise.all(earlier.map(({ commit }) => commit ?? headOf(checkout)));
    return bringIn(workOf(member, caller), commits);
  });
  return conflicts.length > 0
    ? ` The earlier tasks' work conflicts with yours in ${list(conflicts)}. Resolve that, and claim this task again.`
    : " Your worktree now has the committed work of the tasks before it.";
}
