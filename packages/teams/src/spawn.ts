import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import { VIRTUAL_PROVIDER } from "@opencode-gimbal/core";
import { compact } from "@opencode-gimbal/files";
import { hasCommit, list, statusOf } from "./git/state";
import { addWorktree, removeWorktree, type Worktree } from "./git/worktrees";
import type { Member } from "./record";
import type { MemberSpec } from "./schema";
import type { Team } from "./team";
import { type Caller, isClosed, runnerOf } from "./work";

/** Starts a member, and returns what the lead should know of it. */
export function spawnMember(name: string, spec: MemberSpec, caller: Required<Caller>): Promise<string> {
  const { team, turn: lead, signal } = caller;
  return team.withGitLock(async () => {
    const { host, record } = team;
    requireRoom(team, name);
    const hasRepository = await hasCommit(record.checkout, "HEAD");
    const writer = team.members.find(({ access }) => access !== "read");
    if (!spec.readOnly && !hasRepository && writer) {
      throw new Error(
        `This folder is not a git repository with a commit, so only one member can write, and ${writer.name} does. Stop it first, or set readOnly.`,
      );
    }
    // A rule of the guard can name a file by a path that its copy does not have.
    const staysClosed = (path: string, tree: string) =>
      !isClosed(team, resolve(record.checkout, path)) || isClosed(team, resolve(tree, path));
    const { worktree, tooLarge = [] } =
      !spec.readOnly && hasRepository ? await addWorktree(name, runnerOf(caller), staysClosed) : {};
    const access = spec.readOnly ? "read" : spec.planFirst ? "plan" : "write";
    const member: Member = { name, sessionId: "", state: "working", access, worktree };
    const model = spec.model ?? (spec.tier && `${VIRTUAL_PROVIDER}/${spec.tier}`);
    try {
      signal.throwIfAborted();
      await host.sessions.spawn({
        parent: lead,
        title: name,
        prompt: spec.prompt,
        agent: spec.agent,
        model: model ? { model } : undefined,
        access: spec.readOnly ? "read-only" : "all",
        tools: ["team"],
        directory: worktree && placeIn(worktree, relative(record.checkout, host.directory)),
        onStart(sessionId) {
          record.members.push(Object.assign(member, { sessionId }));
          team.save();
        },
      });
    } catch (error) {
      record.members = record.members.filter((other) => other !== member);
      team.save();
      if (worktree) await removeWorktree(record.checkout, worktree);
      throw error;
    }
    host.decide({
      kind: "team",
      summary: `Started the teammate ${name}.`,
      turn: lead,
      facts: { member: name, access },
    });

    if (spec.readOnly) return `Started ${name}, who can only read.`;
    if (!worktree)
      return `Started ${name}. This folder is not a git repository with a commit, so it writes here directly, and no other member can write.`;
    const isDirty = (await statusOf(record.checkout)).length > 0;
    return compact([
      `Started ${name} in a worktree, on the branch ${worktree.branch}.`,
      isDirty && "It does not see the uncommitted code here.",
      tooLarge.length > 0 && `It lacks ${list(tooLarge)}, which is ignored and too large to copy.`,
    ]).join(" ");
  });
}

/** What a member is told along with its task. */
export function briefing({ name, access, worktree }: Member): string {
  return compact([
    `You are ${name}, a member of a team of agents.`,
    worktree && `You have your own git worktree, ${worktree.path}. Work only there; the lead merges it.`,
    access === "plan" &&
      "You can only read for now. End your turn with your plan, and you will be told when it is approved.",
    'The team tool sends mail to "lead", a member or "all", and shows and claims tasks.',
    "When you are done, end your turn with a short report, which goes to the lead. Mail wakes you again.",
  ]).join(" ");
}

function requireRoom({ record, members, settings }: Team, name: string): void {
  if (record.members.some((member) => member.name.toLowerCase() === name.toLowerCase())) {
    throw new Error(`The team has had a member called ${name} already. Send it mail, or choose another name.`);
  }
  if (members.length >= settings.maxMembers) {
    throw new Error(
      `The team has ${settings.maxMembers} members, which is the limit (teams.maxMembers). Stop one first.`,
    );
  }
}

/** A lead in a subfolder has its members work in the same one, if it is committed. */
function placeIn({ path }: Worktree, subfolder: string): string {
  return existsSync(resolve(path, subfolder)) ? resolve(path, subfolder) : path;
}
