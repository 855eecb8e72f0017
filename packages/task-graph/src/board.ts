import { type GraphTask, readyTasks, waitingOn } from "./readiness";

/** Where tasks are kept, and how they are spoken of. The caller holds whatever lock that needs. */
export interface Board<Task extends GraphTask> {
  tasks: readonly Task[];
  nameOf(task: Task): string;
  /** Who holds it, or whom it is meant for. */
  ownerOf(task: Task): string | undefined;
  change(task: Task, status: Exclude<GraphTask["status"], "blocked">, owner?: string): void;
  refusal(message: string, task?: Task): Error;
}

export function requireUnblocked<Task extends GraphTask>(board: Board<Task>, task: Task): void {
  const waits = waitingOn(board.tasks)(task);
  if (waits.length > 0) throw board.refusal(`${board.nameOf(task)} waits for ${waits.join(", ")}.`);
}

/** Takes `named`, or else the first ready task, preferring one meant for `who`. A holder may take its own again. */
export function claimTask<Task extends GraphTask>(board: Board<Task>, who: string, named?: Task): Task {
  const readyFor = (owner?: string) => readyTasks(board.tasks).find((each) => board.ownerOf(each) === owner);
  const task = named ?? readyFor(who) ?? readyFor(undefined);
  if (!task) throw board.refusal("No task is ready for you.");
  const owner = board.ownerOf(task) ?? who;
  const isOpen = task.status === "pending" || task.status === "in_progress";
  if (!isOpen || owner !== who)
    throw board.refusal(`${board.nameOf(task)} ${isOpen ? `belongs to ${owner}` : `is ${task.status}`}.`, task);
  if (task.status === "in_progress") return task;
  requireUnblocked(board, task);
  board.change(task, "in_progress", who);
  return task;
}

/** Returns the tasks that this has made ready. */
export function completeTask<Task extends GraphTask>(board: Board<Task>, task: Task): Task[] {
  if (task.status === "completed") return [];
  requireUnblocked(board, task);
  board.change(task, "completed", board.ownerOf(task));
  return readyTasks(board.tasks).filter((other) => other.depends_on.includes(task.seq));
}
