import { rmSync, statSync } from "node:fs";
import { type CliContext, type CliResult, formatUsd, GimbalError, messageOf, printable } from "@opencode-gimbal/core";
import { releaseTasks } from "./board";
import { describeTeam, memberRows } from "./describe";
import { readRecord, type TeamRecord, teamFolders, writeRecord } from "./record";
import { isRunElsewhere } from "./teams";
import { removeWorktree, workAtRisk } from "./worktrees";

const NONE = "This project has no teams.";

/** Newest first. One that cannot be read is named, and the rest go on. */
function teamsHere(context: CliContext): { folder: string; record: TeamRecord }[] {
  const changedAtMs = (folder: string) => statSync(folder).mtimeMs;
  return teamFolders(context.env)
    .sort((a, b) => changedAtMs(b) - changedAtMs(a))
    .flatMap((folder) => {
      try {
        const record = readRecord(folder);
        return record?.project === context.project ? [{ folder, record }] : [];
      } catch (error) {
        context.warn(printable(messageOf(error)));
        return [];
      }
    });
}

export async function list(context: CliContext): Promise<CliResult> {
  const store = await context.store();
  const data = teamsHere(context).map(({ record }) => ({
    conversation: record.conversationId,
    running: isRunElsewhere(record.pid),
    members: memberRows(record, store),
  }));
  const lines = data.map(({ conversation, running, members }) => {
    const cost = formatUsd(members.reduce((sum, { costUsd }) => sum + costUsd, 0));
    return printable(
      `${conversation}  ${running ? "open  " : "closed"}  ${cost}  ${members.map(({ name }) => name).join(", ")}`,
    );
  });
  return { data, text: lines.join("\n") || NONE };
}

export async function show(conversation: string | undefined, context: CliContext): Promise<CliResult> {
  const { record } = teamsHere(context).find((team) => team.record.conversationId.startsWith(conversation ?? "")) ?? {};
  if (!record) {
    const message = conversation ? `This project has no team for ${printable(conversation)}.` : NONE;
    throw new GimbalError({ code: "no-team", message, fix: '"gimbal teams list" shows those that there are.' });
  }
  const store = await context.store();
  const unmerged: string[] = [];
  for (const { worktree } of record.members) {
    const work = worktree && (await workAtRisk(record.checkout, worktree));
    if (worktree && work) unmerged.push(printable(`${worktree.path} has ${work}.`));
  }
  return {
    data: { conversation: record.conversationId, members: memberRows(record, store), tasks: record.tasks },
    text: [`Conversation ${record.conversationId}`, describeTeam(record, store), ...unmerged].join("\n"),
  };
}

export async function clean(dryRun: boolean, context: CliContext): Promise<CliResult> {
  const outcomes: { path: string; keptFor?: string }[] = [];
  for (const { folder, record } of teamsHere(context)) {
    const isOpen = isRunElsewhere(record.pid);
    for (const member of record.members) {
      const { worktree } = member;
      if (!worktree) continue;
      const attempt = dryRun ? workAtRisk : removeWorktree;
      const keptFor = isOpen
        ? "a team that is open in OpenCode"
        : await attempt(record.checkout, worktree).catch(messageOf);
      outcomes.push({ path: worktree.path, keptFor });
      if (keptFor) continue;
      Object.assign(member, { state: "stopped", worktree: undefined });
      releaseTasks(record.tasks, member.name);
    }
    if (dryRun || isOpen) continue;
    const isOver =
      record.members.every(({ worktree, state }) => !worktree && state !== "working") &&
      record.tasks.every(({ status }) => status === "completed");
    if (isOver) rmSync(folder, { recursive: true });
    else writeRecord(folder, record);
  }
  const lines = outcomes.map(({ path, keptFor }) =>
    keptFor ? `Kept ${path}, which has ${keptFor}.` : `${dryRun ? "Would remove" : "Removed"} ${path}.`,
  );
  return { data: outcomes, text: lines.map(printable).join("\n") || "There are no worktrees to remove." };
}
