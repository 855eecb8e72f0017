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

  constructor(private readonly call: Call) {}

  async add(
    turnState: TurnState,
    { sessionID, agent, system, tools, format }: UserMessage,
    text: string,
  ): Promise<void> {
    // The selected model is passed, since OpenCode saves it as the session's. `claim` then puts in the real one.
    const { variant, ...model } = toRef(turnState.now.selected);
    const parts = [{ type: "text", text, synthetic: true }];
    const body = { noReply: true, agent, system, format, model, variant, parts };
    // `tools` goes that way too: in the request, it would replace the session's permissions.
    this.#adding.set(sessionID, { turnState, text, tools });
    try {
      const { info } = await this.call<{ info: { id: string } }>("post", `/session/${sessionID}/message`, { body });
      if (text === "") this.#blanks.set(sessionID, [...(this.#blanks.get(sessionID) ?? []), info.id]);
    } finally {
      this.#adding.delete(sessionID);
    }
  }

  /** Queues a compaction, which OpenCode runs before the next step. `afterCompaction` then sends the turn back to work. */
  async compact(turnState: TurnState, message: UserMessage, reminder: string): Promise<void> {
    const { sessionID } = message;
    const { providerID, modelID } = toRef(turnState.now.wanted);
    await new Promise((queued, reject) => {
      this.#compacting.set(sessionID, { queued, goOn: () => this.add(turnState, message, reminder) });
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
    const adding = this.#adding.get(message.sessionID);
    if (adding?.text !== text) return false;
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
