import type { Children } from "../runtime/children";
import type { Contributions } from "../runtime/contributions";
import type { Faults } from "../runtime/faults";
import type { Guard } from "../runtime/guard";
import type { Journal } from "../runtime/journal";
import type { Ledger } from "../runtime/ledger";
import type { Models } from "../runtime/models";
import type { Pipeline } from "../runtime/pipeline";
import type { Steps } from "../runtime/steps";
import type { Pause } from "../runtime/turn-state";
import type { Send } from "./attempt";

export interface WireDependencies {
  children: Children;
  contributions: Contributions;
  faults: Faults;
  guard: Guard;
  journal: Journal;
  ledger: Ledger;
  models: Models;
  pipeline: Pipeline;
  steps: Steps;
}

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
