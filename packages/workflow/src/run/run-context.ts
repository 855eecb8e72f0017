import type { Store } from "@opencode-gimbal/core";
import type { Reader } from "../context";
import type { Lookup } from "../definition/template";
import type { Step } from "../definition/workflow";
import type { WorkflowSettings } from "../schema";
import type { HandOff } from "./hand-off";
import type { Run, StepState } from "./run";
import type { StepRights } from "./step-rights";

/** Work for one child session. */
export interface Job extends StepRights {
  title: string;
  prompt: string;
  agent?: string;
  model?: string;
  timeout?: number;
  handOff?: HandOff;
}

export interface Failure {
  failure: string;
  /** Another try cannot help, as when a cap is reached. */
  final?: boolean;
}

export type Attempt = { output: unknown } | Failure;

/** All that the engine needs from outside to take a run forward. */
export interface RunContext extends Reader {
  run: Run;
  settings: WorkflowSettings;
  store: Store;
  signal: AbortSignal;
  save(): void;
  delegate(job: Job): Promise<Attempt>;
  isTrusted(command: string): boolean;
}

/** A step in its place. */
export interface PlacedStep<Kind extends Step = Step> {
  step: Kind;
  path: string;
  state: StepState;
  lookup: Lookup;
}

/** Tries until one passes, telling each try why the last failed. */
export async function withRetries(
  { signal }: RunContext,
  step: { max_retries?: number; on_failure: string; repair?: string },
  attempt: (lastFailure?: string) => Promise<Attempt>,
): Promise<Attempt> {
  let left = step.max_retries ?? (step.on_failure === "retry" || step.repair ? 1 : 0);
  let result = await attempt();
  while ("failure" in result && !result.final && !signal.aborted && left-- > 0) result = await attempt(result.failure);
  return result;
}
