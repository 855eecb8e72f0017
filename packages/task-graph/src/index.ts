export { type Board, claimTask, completeTask, requireUnblocked } from "./board";
export { drawCycle, type Sorted, sortGraph, unorderedPairs } from "./graph";
export { type GraphTask, readyTasks, waitingOn } from "./readiness";
