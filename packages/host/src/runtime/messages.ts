import {
  describeSender,
  type Origin,
  type OutgoingMessage,
  printable,
  quoteMessage,
  type Reply,
  type TranscriptEntry,
} from "@opencode-gimbal/core";
import type { Guard } from "./guard";
import type { Delivery, Line } from "./line";
import type { Prompts } from "./prompts";
import type { SessionState } from "./session-state";
import type { Sessions } from "./sessions";

const LONGEST_LABEL = 200;
const REPLY_STATUS = { succeeded: "answered", failed: "failed", cancelled: "cancelled" } as const;

/** Carries features' messages into sessions, and reads what was said there. */
export class Messages {
  constructor(private readonly uses: { line: Line; sessions: Sessions; guard: Guard; prompts: Prompts }) {}

  async send(sessionId: string, message: OutgoingMessage & { origin: Origin }): Promise<void> {
    const { line, sessions } = this.uses;
    const { text, origin, files, identity } = message;
    const state = await sessions.lookUp(sessionId);
    const { depth, directory } = state.session;
    if (depth > 0 && directory !== line.directory) await line.serve(directory);
    while (message.delivery === "queue" && sessions.isBusy(sessionId)) await sessions.idle(sessionId);

    // OpenCode 1 would otherwise move the session to its default agent.
    const agent = sessions.lastTurn(sessionId)?.turn.agent;
    if (origin.kind === "person") {
      const chosen = { agent: message.agent ?? agent, switchesAgent: message.agent !== undefined };
      return this.#start(state, origin, { text, files, identity, ...chosen });
    }
    const label = `From ${describeSender(origin)}: ${printable(text).slice(0, LONGEST_LABEL)}`;
    const delivery = { text: quoteMessage(text, origin), label, agent };
    const running = sessions.runningTurn(sessionId);
    if (!running) return this.#start(state, origin, delivery, text);
    const { openedSteps } = running.now;
    const messageId = await line.send(sessionId, delivery);
    // A request that was made meanwhile may hold it already.
    if (messageId !== undefined && running.now.openedSteps === openedSteps) running.unseen.arrived(messageId);
  }

  /** A child's first message, which shows in its transcript as a typed one does. */
  async giveTask(sessionId: string, { origin, ...delivery }: Delivery & { origin: Origin }): Promise<void> {
    await this.#start(await this.uses.sessions.lookUp(sessionId), origin, delivery);
  }

  async wait(sessionId: string): Promise<Reply> {
    const { status, error } = await this.uses.sessions.idle(sessionId);
    const entries = await this.transcript(sessionId);
    const text = entries.findLast(({ role }) => role === "assistant")?.text ?? "";
    return { status: REPLY_STATUS[status], text, error, sessionId };
  }

  async cancel(sessionId: string): Promise<void> {
    const { line, sessions, prompts } = this.uses;
    // A prompt that is pending at a cancel would stay on the screen.
    await prompts.rejectAll(sessionId);
    sessions.runningTurn(sessionId)?.willEnd({ status: "cancelled" });
    await line.cancelSession(sessionId);
    await sessions.end(sessionId, { status: "cancelled" });
  }

  async transcript(sessionId: string): Promise<TranscriptEntry[]> {
    const entries = await this.uses.line.transcript(sessionId);
    const redactor = await this.uses.guard.redactor({ kind: "export" });
    return entries.map((entry) => ({ ...entry, text: redactor?.text(entry.text) ?? entry.text }));
  }

  async #start(state: SessionState, origin: Origin, delivery: Delivery, text = delivery.text): Promise<void> {
    const takeBack = this.uses.sessions.announce(state, { text, origin });
    try {
      await this.uses.line.send(state.session.id, delivery);
      // A repeat reaches no hook, and would leave the session looking busy.
      if (delivery.identity && this.uses.line.dropsRepeats) takeBack();
    } catch (error) {
      takeBack();
      throw error;
    }
  }
}
