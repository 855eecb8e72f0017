export { familyOf } from "./family";
export type { ModelSpec, ProviderSpec } from "./opencode-config";
export { type Running, type RunResult, startProcess } from "./process";
export type { Line, RunOptions } from "./run-arguments";
export { createSandbox, type Files, type Sandbox, type SandboxOptions } from "./sandbox";
export { call } from "./tool-calls";
