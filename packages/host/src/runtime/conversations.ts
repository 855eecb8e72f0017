import type { ModelChoice, Purpose, Session, Turn, TurnOutcome } from "@opencode-gimbal/core";
import type { Runtime } from "./runtime";

const IDLE_LIMIT_MS = 60 * 60_000;

/** A message, as OpenCode received it. */
export interface Message {
  id: string;
  agent: string;
  /** The model that OpenCode has selected for it. */
  selected: ModelChoice;
  text: string;
}

export interface Work {
  turn: Turn;
  conversation: Conversation;
  selected: ModelChoice;
  /** Where the features want the next step to go. */
  choice: ModelChoice;
  /** Where OpenCode would send it. Unknown until the first step. */
  placed?: ModelChoice;
  /** The model that is being tried for want of any other, until a step finishes. */
  lastResort?: string;
  finishedSteps: number;
  switchesSinceStep: number;
  /** Ends the turn before its next request. */
  stop?: string;
  /** How it ended, or is about to. */
  status?: TurnOutcome["status"];
  activeSinceMs: number;
  controller: AbortController;
}

/** What a child needs to write its parent's title or summary. */
export interface StandIn {
  purpose: Purpose;
  /** The system prompt of the request that it answers. */
  system: string;
}

export interface Conversation {
  session: Session;
  /** The turn that is running, else the last one. */
  work?: Work;
  /** Messages that arrived while a turn ran, and that OpenCode has not yet shown to a model. */
  queued: Work[];
  contextTokens?: number;
  images: boolean;
  instructions: Map<string, string[]>;
  touchedAtMs: number;
  /** Set for a child that Gimbal started. */
  asked?: { tools: boolean; standIn?: StandIn; abandoned?: boolean; answeredBy?: string };
}

export function isRunning(work: Work | undefined): work is Work & { running: true } {
  return work !== undefined && !work.turn.signal.aborted;
}

/** Tracks each session's place in its tree, and the turn that it is on. */
export class Conversations {
  /** The turn of a person's that began last. */
  latest: Work | undefined;
  readonly #known = new Map<string, Conversation>();
  readonly #closeListeners: ((sessionId: string) => void)[] = [];

  constructor(private readonly runtime: Runtime) {}

  peek(sessionId: string): Conversation | undefined {
    return this.#known.get(sessionId);
  }

  async get(id: string): Promise<Conversation> {
    if (!this.#known.has(id)) {
      const parentId = await this.runtime.line.parentOf(id);
      const parent = parentId === undefined ? undefined : (await this.get(parentId)).session;
      const session = { id, parentId, rootId: parent?.rootId ?? id, depth: parent ? parent.depth + 1 : 0 };
      const fresh = { session, queued: [], images: false, instructions: new Map(), touchedAtMs: 0 };
      if (!this.#known.has(id)) this.#known.set(id, fresh);
    }
    const conversation = this.#known.get(id) as Conversation;
    conversation.touchedAtMs = Date.now();
    return conversation;
  }

  /** The turn that a tool call belongs to. One that a command runs, with no request before it, starts one. */
  async ofTool(sessionId: string, callId: string, agent = "build"): Promise<Work> {
    const conversation = await this.get(sessionId);
    const selected = conversation.work?.selected ?? { model: this.runtime.models.defaultModel ?? "" };
    return this.current(conversation, { id: callId, agent, selected });
  }

  /** Starts the message's turn, or queues it behind the one that is running. */
  async receive(conversation: Conversation, message: Message): Promise<Work> {
    await this.runtime.ready({ settings: conversation.session.depth === 0 });
    const work = this.#prepare(conversation, message, this.#requested(conversation, message));
    if (isRunning(conversation.work)) conversation.queued.push(work);
    else {
      // What a cancel left in the queue is answered along with this message.
      conversation.queued = [];
      await this.#start(work);
    }
    await this.#closeIdle();
    return work;
  }

  /** The turn that a request belongs to. `isShown` tells whether the request holds a message. */
  async current(
    conversation: Conversation,
    fallback: Omit<Message, "text">,
    isShown: (messageId: string) => boolean = () => false,
  ): Promise<Work> {
    const shown = conversation.queued.splice(0, conversation.queued.findLastIndex(({ turn }) => isShown(turn.id)) + 1);
    for (const work of shown) {
      await this.end(conversation, "succeeded");
      await this.#start(work);
    }
    if (isRunning(conversation.work)) return conversation.work;

    await this.runtime.ready();
    const last = conversation.work?.turn;
    const message = { ...fallback, id: last?.id ?? fallback.id, text: last?.text ?? "" };
    return this.#start(this.#prepare(conversation, message, this.#requested(conversation, message), true));
  }

  async end({ work }: Conversation, status: TurnOutcome["status"]): Promise<void> {
    if (!isRunning(work)) return;
    work.status = status;
    work.controller.abort();
    await this.runtime.tools.abandon(work.turn);
    await this.runtime.ledger.settle(work.turn.session.id);
    await this.runtime.pipeline.all("turnEnded", work.turn, { status });
    this.runtime.tui.refresh();
  }

  onClose(listener: (sessionId: string) => void): void {
    this.#closeListeners.push(listener);
  }

  async close(sessionId: string): Promise<void> {
    const conversation = this.#known.get(sessionId);
    if (!conversation) return;
    this.#known.delete(sessionId);
    await this.end(conversation, "cancelled");
    for (const listener of this.#closeListeners) listener(sessionId);
    await this.runtime.pipeline.all("sessionClosed", sessionId);
  }

  async endAll(): Promise<void> {
    for (const conversation of this.#known.values()) {
      await this.end(conversation, conversation.work?.status ?? "cancelled");
    }
  }

  /** Asked once per agent, so that the system prompt never changes during a conversation. */
  async instructions({ conversation, turn }: Work): Promise<string[]> {
    const texts =
      conversation.instructions.get(turn.agent) ??
      (await this.runtime.pipeline.all("instructions", turn)).filter(Boolean);
    conversation.instructions.set(turn.agent, texts);
    return texts;
  }

  /** OpenCode hands a subagent the model that answered its parent. It should inherit what the person selected. */
  #requested({ session, asked }: Conversation, { agent, selected }: Message): ModelChoice {
    const parent = session.parentId === undefined ? undefined : this.#known.get(session.parentId)?.work;
    const inherited = !asked && parent?.placed?.model === selected.model && !this.runtime.models.ofAgent(agent);
    return parent && inherited ? parent.turn.requested : selected;
  }

  #prepare(conversation: Conversation, message: Message, requested: ModelChoice, resumed = false): Work {
    const { id, agent, text, selected } = message;
    const controller = new AbortController();
    const { session } = conversation;
    const turn = { id, session, agent, requested, text, resumed, startedAtMs: Date.now(), signal: controller.signal };
    const counts = { finishedSteps: 0, switchesSinceStep: 0, activeSinceMs: 0 };
    return { turn, conversation, selected, choice: requested, controller, ...counts };
  }

  async #start(work: Work): Promise<Work> {
    work.activeSinceMs = Date.now();
    work.conversation.work = work;
    if (work.turn.session.depth === 0) this.latest = work;
    await this.runtime.pipeline.all("turnStarted", work.turn);
    this.runtime.tui.refresh();
    return work;
  }

  async #closeIdle(): Promise<void> {
    for (const [id, { work, touchedAtMs }] of this.#known) {
      if (!isRunning(work) && Date.now() - touchedAtMs > IDLE_LIMIT_MS) await this.close(id);
    }
  }
}
