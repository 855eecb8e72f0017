// The team's task board. A change is checked and made in one synchronous call, so no two members can claim one task.
import * as graph from "@opencode-gimbal/task-graph";
import type { Task } from "./record";
import { LEAD } from "./schema";

const MOST_TASKS = 500;
const LONGEST_TASK = 2000;

/** A task can wait only for earlier ones, so the board never holds a cycle. */
export function addTask(
  tasks: Task[],
  { text, after, owner }: { text: string; after: readonly string[]; owner?: string },
): Task {
  if (tasks.length >= MOST_TASKS) throw new Error(`The board holds ${MOST_TASKS} tasks, which is its limit.`);
  if (text.length > LONGEST_TASK)
    throw new Error(`A task may have ${LONGEST_TASK} characters. Put the details in a file.`);
  const dependencies = [...new Set(after.map((seq) => findTask(tasks, seq).seq))];
  const task: Task = { seq: String(tasks.length + 1), text, status: "pending", depends_on: dependencies, owner };
  tasks.push(task);
  return task;
}

const boardOf = (tasks: Task[]): graph.Board<Task> => ({
  tasks,
  nameOf: ({ seq }) => `Task ${seq}`,
  ownerOf: ({ owner }) => owner,
  change: (task, status, owner) => Object.assign(task, { status, owner }),
  refusal: (message) => new Error(message),
});

export function claimTask(tasks: Task[], name: string, seq?: string): Task {
  return graph.claimTask(boardOf(tasks), name, seq === undefined ? undefined : findTask(tasks, seq));
}

/** The task, if `name` may complete it. */
export function taskToComplete(tasks: Task[], name: string, seq: string): Task {
  const task = findTask(tasks, seq);
  if (task.status !== "completed" && task.owner !== name && name !== LEAD)
    throw new Error(task.owner ? `Task ${task.seq} belongs to ${task.owner}.` : `Claim task ${task.seq} first.`);
  graph.requireUnblocked(boardOf(tasks), task);
  return task;
}

/** Returns the tasks that this has made ready. */
export function completeTask(tasks: Task[], name: string, seq: string): Task[] {
  return graph.completeTask(boardOf(tasks), taskToComplete(tasks, name, seq));
}

/** Puts a leaver's open tasks back for anyone to claim, and returns them. */
export function releaseTasks(tasks: Task[], name: string): Task[] {
  const open = tasks.filter(({ owner, status }) => owner === name && status !== "completed");
  return open.map((task) => Object.assign(task, { owner: undefined, status: "pending" as const }));
}

function findTask(tasks: readonly Task[], seq: string): Task {
  const task = tasks.find((each) => each.seq === seq.replace(/^#/, ""));
  if (!task) throw new Error(`There is no task ${seq}. The action "status" shows the board.`);
  return task;
}
