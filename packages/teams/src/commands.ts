import { rmSync, statSync } from "node:fs";
import {
  type CliContext,
  type CliInput,
  type CliResult,
  formatUsd,
  GimbalError,
  messageOf,
  printable,
} from "@opencode-gimbal/core";
import { sumBy } from "@opencode-gimbal/files";
import { openScreen } from "@opencode-gimbal/guard-env/screen";
import { releaseTasks } from "./board";
import { describeTeam, memberRows } from "./describe";
import { diffOf } from "./git/diff";
import { type MergeJob, mergeMember } from "./git/merge";
import { removeWorktree, workAtRisk } from "./git/worktrees";
import { type Member, readRecord, type TeamRecord, teamFolders, writeRecord } from "./record";
import { section } from "./schema";
import { markUnmerged } from "./team";
import { isRunElsewhere } from "./teams";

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
        context.warn(messageOf(error));
        return [];
      }
    });
}

export async function list(_input: CliInput, context: CliContext): Promise<CliResult> {
  const store = await context.store();
  const teams = teamsHere(context);
  for (const { record } of teams) await markUnmerged(record);
  const data = teams.map(({ record }) => ({
    conversation: record.conversationId,
    running: isRunElsewhere(record.pid),
    members: memberRows(record, store),
  }));
  const lines = data.map(({ conversation, running, members }) => {
    const cost = formatUsd(sumBy(members, ({ costUsd }) => costUsd));
    return printable(
      `${conversation}  ${running ? "open  " : "closed"}  ${cost}  ${members.map(({ name, unmerged }) => (unmerged ? `${name} (unmerged)` : name)).join(", ")}`,
    );
  });
  return { data, text: lines.join("\n") || NONE };
}

export async function show({ args: [conversation] }: CliInput, context: CliContext): Promise<CliResult> {
  const { record } = teamsHere(context).find((team) => team.record.conversationId.startsWith(conversation ?? "")) ?? {};
  if (!record) {
    const message = conversation ? `This project has no team for ${printable(conversation)}.` : NONE;
    throw new GimbalError({ code: "no-team", message, fix: '"gimbal teams list" shows those that there are.' });
  }
  const store = await context.store();
  await markUnmerged(record);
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

export const diff = (input: CliInput, context: CliContext): Promise<CliResult> =>
  withWork(input, context, async (job) => {
    const text = await diffOf(job);
    return { data: { member: job.name, diff: text }, text };
  });

export const merge = (input: CliInput, context: CliContext): Promise<CliResult> =>
  withWork(input, context, async (job, isAtWork) => {
    if (isAtWork)
      throw new GimbalError({
        code: "at-work",
        message: `${job.name} is still at work.`,
        fix: "Wait for it, or stop it.",
      });
    const { status, report } = await mergeMember(job);
    return {
      data: { member: job.name, status, report },
      text: report,
      exitCode: status === "merged" || status === "nothing" ? 0 : 1,
    };
  });

/** `name` is a member of the newest team that has one so called, or its branch. */
async function withWork(
  { args: [name = ""] }: CliInput,
  context: CliContext,
  use: (job: MergeJob, isAtWork: boolean) => Promise<CliResult>,
): Promise<CliResult> {
  const isMeant = ({ name: own, worktree }: Member) =>
    worktree && [own, worktree.branch].some((each) => each.toLowerCase() === name.toLowerCase());
  const record = teamsHere(context).find((team) => team.record.members.some(isMeant))?.record;
  const member = record?.members.find(isMeant);
  if (!record || !member?.worktree) {
    const message = `No member called ${printable(name)} has a worktree in this project.`;
    throw new GimbalError({ code: "no-member", message, fix: '"gimbal teams list" shows the members.' });
  }
  const { settings, usable, broken } = await context.settings(section);
  if (!usable || broken)
    throw new GimbalError({
      code: "settings",
      message: "The teams settings have a mistake, so the check is not known.",
      fix: 'Run "gimbal doctor".',
    });
  const screen = openScreen({ directory: record.checkout, env: context.env, store: await context.store() });
  try {
    const scrub = await screen.scrubber();
    const job = {
      ...settings,
      name: member.name,
      worktree: member.worktree,
      checkout: record.checkout,
      isClosed: screen.closedFiles(),
      redact: async (text: string) => scrub(text),
      signal: new AbortController().signal,
    };
    return await use(job, member.state === "working" && isRunElsewhere(record.pid));
  } finally {
    screen.close();
  }
}

export async function clean({ options: { dryRun } }: CliInput, context: CliContext): Promise<CliResult> {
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
