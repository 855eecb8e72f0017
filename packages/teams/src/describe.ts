import { costBySession, formatUsd, type Panel, printable, type Store, type Tone } from "@opencode-gimbal/core";
import { sumBy, truncate } from "@opencode-gimbal/files";
import { waitingOn } from "@opencode-gimbal/task-graph";
import type { Member, TeamRecord } from "./record";

const SIDEBAR_COLUMNS = 36;
const TONES: Record<ReturnType<typeof stateOf>, Tone> = {
  unmerged: "warning",
  working: "good",
  idle: "muted",
  interrupted: "warning",
  failed: "danger",
  stopped: "muted",
};

export function stateOf({ state, unmerged }: Pick<Member, "state" | "unmerged">): Member["state"] | "unmerged" {
  return state === "idle" && unmerged ? "unmerged" : state;
}

/** For the end of the lead's turn. */
export function describeUnmerged({ members }: TeamRecord): string | undefined {
  const names = members.filter(({ unmerged }) => unmerged).map(({ name }) => name);
  if (names.length === 0) return undefined;
  return `The work of ${names.join(" and ")} is not merged. "/team diff ${names[0]}" shows it and "/team merge ${names[0]}" merges it, as do "gimbal teams diff" and "gimbal teams merge".`;
}

export function memberRows({ conversationId, members, tasks }: TeamRecord, store: Store) {
  const costs = costBySession(store, conversationId);
  return members.map(({ name, state, access, worktree, sessionId, unmerged = false }) => ({
    name,
    state,
    unmerged,
    access,
    sessionId,
    task: tasks.find(({ owner, status }) => owner === name && status === "in_progress")?.text,
    branch: worktree?.branch,
    worktree: worktree?.path,
    // With its own subagents.
    costUsd: sumBy(costs, (row) => ([row.sessionId, row.parentId].includes(sessionId) ? row.costUsd : 0)),
  }));
}

export function describeTeam(record: TeamRecord, store: Store): string {
  const waits = waitingOn(record.tasks);
  const members = memberRows(record, store).map(({ name, state, unmerged, access, branch, costUsd }) => {
    const place = { read: "read-only", plan: "plan not approved", write: branch ?? "writes in place" }[access];
    return `${name}: ${stateOf({ state, unmerged })}${unmerged && state !== "idle" ? ", unmerged" : ""}, ${place}, ${formatUsd(costUsd)}`;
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
  const lines = rows.flatMap(({ name, state, unmerged, access, task, costUsd }) => [
    [
      { text: `${name} ` },
      {
        text: access === "plan" && state === "idle" ? "needs approval" : stateOf({ state, unmerged }),
        tone: TONES[stateOf({ state, unmerged })],
      },
      ...(unmerged && state !== "idle" && state !== "working" ? [{ text: ", unmerged", tone: TONES.unmerged }] : []),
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
