import { existsSync, mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import type { Store } from "@opencode-gimbal/core";
import { decodeText, readBytes, replaceFile, survivesEditing, withPlainIndent } from "@opencode-gimbal/files";
import * as graph from "@opencode-gimbal/task-graph";
import { applyEdits, modify } from "jsonc-parser";
import { refusal } from "../faults";
import { requireInside, TASKS_FOLDER } from "../places";
import { findTask, MOST_BYTES, readPlan } from "./read-plan";
import type { Plan, Task } from "./task";

const LONGEST_SUMMARY = 200;

export interface Board {
  root: string;
  store: Store;
}

export function writeJson(file: string, value: object): void {
  replaceFile(file, `${JSON.stringify(value, null, 2)}\n`);
}

/** Edits the text in place, so that unknown fields, comments and layout survive. */
function setFields(root: string, file: string, fields: Record<string, unknown>): void {
  const read = readBytes(join(root, file), MOST_BYTES);
  if ("fault" in read) throw refusal(`${file} ${read.cause}.`, "Restore it.");
  if (!survivesEditing(read.bytes))
    throw refusal(`${file} is not valid UTF-8, so changing it would lose characters.`, "Save it as UTF-8.");
  const text = decodeText(read.bytes);
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: indent[0] === " ", tabSize: indent[0] === " " ? indent.length : 4 };
  // A new field goes after `status`, so that only that line is laid out anew.
  const options = { formattingOptions, getInsertionIndex: (keys: string[]) => keys.indexOf("status") + 1 };
  let edited = withPlainIndent(text);
  for (const [key, value] of Object.entries(fields)) edited = applyEdits(edited, modify(edited, [key], value, options));
  replaceFile(join(root, file), edited);
}

/** Reads and writes under the store's write lock, which every process on this machine shares. */
function locked<Result>({ root, store }: Board, feature: string, work: (plan: Plan) => Result): Result {
  if (store.fault?.kind === "memory") throw refusal("Tasks cannot be locked without the store.", store.fault.message);
  return store.transaction(() => work(readPlan(root, feature)));
}

/** The plan's files as a board. `summary` is written when a task is completed. */
function filesOf(root: string, { feature, tasks }: Plan, summary = ""): graph.Board<Task> {
  return {
    tasks,
    nameOf: ({ id }) => id,
    ownerOf: ({ status, agent_id }) => (status === "in_progress" ? (agent_id ?? "someone") : undefined),
    change(task, status, agent_id) {
      const now = new Date().toISOString();
      const fields = {
        pending: { status, agent_id: null, started_at: null, completed_at: null },
        in_progress: { started_at: now, agent_id, status },
        completed: { completion_summary: summaryOf(summary), completed_at: now, status },
      }[status];
      setFields(root, task.file, fields);
      Object.assign(task, fields);
    },
    refusal: (message, task) =>
      refusal(
        message,
        task
          ? `Take another, or run "gimbal tasks release ${feature} ${task.seq}".`
          : `"gimbal tasks graph ${feature}" shows why.`,
      ),
  };
}

type Which = { feature: string; seq: string };
export type Completion = Which & { summary: string };

/** The task, unless it still waits for another. */
export function taskToComplete(root: string, { feature, seq }: Which): Task {
  const plan = readPlan(root, feature);
  const task = findTask(plan, seq);
  graph.requireUnblocked(filesOf(root, plan), task);
  return task;
}

interface Claim {
  feature: string;
  seq?: string;
  agent: string;
  /** A completed task is returned as it is, and not refused. */
  evenIfCompleted?: boolean;
}

/** Takes task `seq`, or else the first that is ready. The holder may take its own task again. */
export function claimTask(board: Board, { feature, seq, agent, evenIfCompleted }: Claim) {
  return locked(board, feature, (plan) => {
    const named = seq === undefined ? undefined : findTask(plan, seq);
    if (named?.status === "completed" && evenIfCompleted) return { plan, task: named };
    return { plan, task: graph.claimTask(filesOf(board.root, plan), agent, named) };
  });
}

export function releaseTask(board: Board, { feature, seq }: Which): Task {
  return locked(board, feature, (plan) => {
    const task = findTask(plan, seq);
    filesOf(board.root, plan).change(task, "pending");
    recount(board.root, plan);
    return task;
  });
}

export function summaryOf(text: string): string {
  return [...text.trim()].slice(0, LONGEST_SUMMARY).join("");
}

/** The caller has run the task's checks. */
export function completeTask(board: Board, done: Completion): Plan {
  return locked(board, done.feature, (plan) => {
    graph.completeTask(filesOf(board.root, plan, done.summary), findTask(plan, done.seq));
    recount(board.root, plan);
    return plan;
  });
}

function recount(root: string, { head, tasks }: Plan): void {
  const completed_count = tasks.filter(({ status }) => status === "completed").length;
  const finished = completed_count === tasks.length;
  setFields(root, head.file, {
    completed_count,
    ...(finished && head.status === "active" && { status: "completed", completed_at: new Date().toISOString() }),
    ...(!finished && head.status === "completed" && { status: "active", completed_at: null }),
  });
}

/** Moves a finished feature out of the way, and returns where to. */
export function archivePlan(board: Board, feature: string): string {
  return locked(board, feature, ({ tasks }) => {
    const open = tasks.find(({ status }) => status !== "completed");
    if (open) throw refusal(`${open.id} is not completed.`, "Complete it first.");
    const target = `${TASKS_FOLDER}/completed/${feature}`;
    requireInside(board.root, `${TASKS_FOLDER}/completed`);
    if (existsSync(join(board.root, target))) throw refusal(`${target} exists.`, "Rename it first.");
    mkdirSync(join(board.root, TASKS_FOLDER, "completed"), { recursive: true });
    renameSync(join(board.root, TASKS_FOLDER, feature), join(board.root, target));
    return target;
  });
}
