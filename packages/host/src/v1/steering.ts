import type { TurnState } from "../runtime/turn-state";
import { type Call, type ModelRef, toRef } from "./client";

export interface UserMessage {
  id: string;
  sessionID: string;
  agent: string;
  model: ModelRef;
  system?: string;
  tools?: unknown;
  format?: unknown;
}

/**
 * OpenCode 1 takes the model from the newest user message before each step, and goes on while that message is
 * unanswered. So a hidden message moves a turn to another model, or sends it back to work.
 */
export class Steering {
  readonly #adding = new Map<string, { turnState: TurnState; text: string; tools: unknown }>();
  readonly #compacting = new Map<string, { queued(result: unknown): void; goOn(): Promise<void> }>();
  readonly #blanks = new Map<string, string[]>();
  readonly #messages = new WeakMap<TurnState, UserMessage>();

  constructor(private readonly call: Call) {}

  /** The turn's newest message, whose agent and options a hidden one repeats. */
  follow(turnState: TurnState, message: UserMessage): void {
    this.#messages.set(turnState, message);
  }

  /** With `resumes`, the session is idle, and this resolves when it is idle again. */
  async add(turnState: TurnState, text: string, { resumes = false } = {}): Promise<void> {
    const { id: sessionID } = turnState.turn.session;
    const { agent = turnState.turn.agent, system, tools, format } = this.#messages.get(turnState) ?? {};
    // The selected model is passed, since OpenCode saves it as the session's. `claim` then puts in the real one.
    const { variant, ...model } = toRef(turnState.now.selected);
    const parts = [{ type: "text", text, synthetic: true }];
    const body = { noReply: !resumes, agent, system, format, model, variant, parts };
    // Else the message could join the run that is just ending, and get no answer.
    if (resumes) await this.call("post", `/session/${sessionID}/abort`);
    // `tools` goes that way too: in the request, it would replace the session's permissions.
    this.#adding.set(sessionID, { turnState, text, tools });
    try {
      await this.call("post", `/session/${sessionID}/message`, { body });
    } finally {
      this.#adding.delete(sessionID);
    }
  }

  /** Queues a compaction, which OpenCode runs before the next step. `afterCompaction` then sends the turn back to work. */
  async compact(turnState: TurnState, reminder: string): Promise<void> {
    const { id: sessionID } = turnState.turn.session;
    const { providerID, modelID } = toRef(turnState.now.wanted);
    await new Promise((queued, reject) => {
      this.#compacting.set(sessionID, { queued, goOn: () => this.add(turnState, reminder) });
      // It answers only when the whole turn has ended.
      this.call("post", `/session/${sessionID}/summarize`, { body: { providerID, modelID, auto: true } }).then(
        queued,
        reject,
      );
    });
  }

  compactionQueued(sessionId: string): void {
    this.#compacting.get(sessionId)?.queued(undefined);
  }

  /** Returns whether the compaction was ours. */
  async afterCompaction(sessionId: string): Promise<boolean> {
    const ours = this.#compacting.get(sessionId);
    this.#compacting.delete(sessionId);
    await ours?.goOn();
    return ours !== undefined;
  }

  /** For a synthetic message that OpenCode is about to save: true if it is ours, and now has its model. */
  claim(message: UserMessage, text: string): boolean {
    const { id, sessionID } = message;
    const adding = this.#adding.get(sessionID);
    if (adding?.text !== text) return false;
    if (text === "") this.#blanks.set(sessionID, [...(this.#blanks.get(sessionID) ?? []), id]);
    message.tools = adding.tools;
    message.model = toRef(adding.turnState.now.wanted);
    adding.turnState.placedOn(adding.turnState.now.wanted);
    return true;
  }

  /** Once the session is idle: without the blank messages, one /undo takes the turn back and the picker stays put. */
  async tidy(sessionId: string): Promise<void> {
    const blanks = this.#blanks.get(sessionId) ?? [];
    this.#blanks.delete(sessionId);
    this.#compacting.delete(sessionId);
    for (const id of blanks) await this.call("delete", `/session/${sessionId}/message/${id}`).catch(() => {});
  }
}
