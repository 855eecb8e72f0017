import { costBySession, formatUsd, type Panel, printable, type Store, type Tone } from "@opencode-gimbal/core";
import { truncate } from "@opencode-gimbal/files";
import { waitingOn } from "@opencode-gimbal/task-graph";
import type { Member, TeamRecord } from "./record";

const SIDEBAR_COLUMNS = 36;
const TONES: Record<Member["state"], Tone> = {
  working: "good",
  idle: "muted",
  interrupted: "warning",
  failed: "danger",
  stopped: "muted",
};

export function memberRows({ conversationId, members, tasks }: TeamRecord, store: Store) {
  const costs = costBySession(store, conversationId);
  return members.map(({ name, state, access, worktree, sessionId }) => ({
    name,
    state,
    access,
    sessionId,
    task: tasks.find(({ owner, status }) => owner === name && status === "in_progress")?.text,
    branch: worktree?.branch,
    worktree: worktree?.path,
    // With its own subagents.
    costUsd: costs
      .filter((row) => [row.sessionId, row.parentId].includes(sessionId))
      .reduce((sum, row) => sum + row.costUsd, 0),
  }));
}

export function describeTeam(record: TeamRecord, store: Store): string {
  const waits = waitingOn(record.tasks);
  const members = memberRows(record, store).map(({ name, state, access, branch, costUsd }) => {
    const place = { read: "read-only", plan: "plan not approved", write: branch ?? "writes in place" }[access];
    return `${name}: ${state}, ${place}, ${formatUsd(costUsd)}`;
  });
  const tasks = record.tasks.map((task) => {
    const blockers = task.status === "pending" && waits(task).length > 0 && `waits for ${waits(task).join(" and ")}`;
    return `Task ${task.seq} (${[task.status.replace("_", " "), task.owner, blockers].filter(Boolean).join(", ")}): ${printable(task.text).slice(0, 200)}`;
  });
  return [...members, ...tasks].join("\n") || "The team has no members and no tasks.";
}

export function teamPanel(record: TeamRecord, store: Store): Panel | undefined {
  const rows = memberRows(record, store);
  if (rows.length === 0) return undefined;
  const working = rows.filter(({ state }) => state === "working").length;
  const lines = rows.flatMap(({ name, state, access, task, costUsd }) => [
    [
      { text: `${name} ` },
      { text: access === "plan" && state === "idle" ? "needs approval" : state, tone: TONES[state] },
      { text: ` ${formatUsd(costUsd)}`, tone: "muted" as const },
    ],
    ...(task ? [[{ text: truncate(`  ${task}`, SIDEBAR_COLUMNS), tone: "muted" as const }]] : []),
  ]);
  return {
    title: "Team",
    lines,
    brief: working > 0 ? [{ text: `team ${working}/${rows.length}`, tone: "muted" }] : undefined,
  };
}
