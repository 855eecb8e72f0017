import type { Send } from "./attempt";

/** How one line of OpenCode carries a request, and moves its turn to `work.choice`. */
export interface Carrier {
  send: Send;
  /** Aborts when OpenCode no longer wants the reply. */
  signal: AbortSignal;
  /** Before any output. Returns the reply that makes OpenCode take the step again. */
  moveOn(): Promise<Response>;
  /** After some output. Makes OpenCode take another step once this one has ended. */
  carryOn(instruction: string): Promise<void>;
  /** The model has given its final answer, and OpenCode has not yet seen the stream end. */
  answered?(text: string): Promise<void>;
}
