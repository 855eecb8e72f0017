import type { Uses } from "../runtime/runtime";
import type { Pause } from "../runtime/turn-state";
import type { Send } from "./attempt";

export type WireDependencies = Uses<
  "children" | "contributions" | "faults" | "guard" | "journal" | "ledger" | "models" | "pipeline" | "steps"
>;

/** How one line of OpenCode sends a request, and how it is made to take another step on the turn's wanted model. */
export interface Transport {
  send: Send;
  /** Aborts when OpenCode no longer wants the reply. */
  signal: AbortSignal;
  /** Before any output. Returns the reply that makes OpenCode take the step again. */
  moveOn(): Promise<Response>;
  /** Before any output. Returns the reply that makes OpenCode wait, and then take the step again. */
  pause(pause: Pause): Response;
  /** Before any output. Returns the reply that makes OpenCode compact, read `reminder`, and take the step again. */
  compact(reminder: string): Promise<Response>;
  /** After some output. Makes OpenCode take another step once this one has ended. */
  carryOn(instruction: string): Promise<void>;
  /** The model has given its final answer, and OpenCode has not yet seen the stream end. */
  answered?(text: string): Promise<void>;
}
