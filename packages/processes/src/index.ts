export { startTree } from "./process-tree";
export { excerpt, type Redact, runShell, type ShellJob, type ShellResult, shortfall } from "./shell";
