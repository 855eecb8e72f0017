import type { Activity, Origin } from "@opencode-gimbal/core";
import type { Faults } from "./faults";
import type { Ledger } from "./ledger";
import type { Line, SessionInfo } from "./line";
import type { Models } from "./models";
import type { Pipeline } from "./pipeline";
import type { Prompts } from "./prompts";
import type { SessionState } from "./session-state";
import type { Tools } from "./tools";
import type { TurnLog } from "./turn-log";
import { type Message, type Outcome, TurnState } from "./turn-state";

const IDLE_LIMIT_MS = 60 * 60_000;

/** A message that a feature has handed to OpenCode, and that has not yet come back through a hook. */
export interface Announced {
  text: string;
  origin: Origin;
}

interface Entry {
  state: SessionState;
  /** The turn that is running, else the last one. */
  turn?: TurnState;
  /** Messages that arrived while a turn ran, and that OpenCode has not yet shown to a model. */
  queued: TurnState[];
  announced: Announced[];
  waitingForIdle: ((outcome: Outcome) => void)[];
  touchedAtMs: number;
}

interface Dependencies {
  line: Pick<Line, "describe" | "directory">;
  faults: Faults;
  ledger: Ledger;
  models: Models;
  pipeline: Pipeline;
  prompts: Prompts;
  tools: Tools;
  turnLog: TurnLog;
  reloadSettings(): Promise<void>;
  redraw(): void;
}

/** Tracks each session's place in its tree, and the turn that it is on. */
export class Sessions {
  readonly #entries = new Map<string, Entry>();
  readonly #closeListeners: ((sessionId: string) => void)[] = [];
  #latestTopTurn: TurnState | undefined;

  constructor(private readonly uses: Dependencies) {}

  /** The turn at the top of a conversation that began last. */
  get latestTopTurn(): TurnState | undefined {
    return this.#latestTopTurn;
  }

  peek(id: string): SessionState | undefined {
    return this.#entries.get(id)?.state;
  }

  /** The turn that is running, else the last one. */
  lastTurn(id: string): TurnState | undefined {
    return this.#entries.get(id)?.turn;
  }

  runningTurn(id: string): TurnState | undefined {
    const turn = this.lastTurn(id);
    return turn?.isRunning ? turn : undefined;
  }

  isBusy(id: string): boolean {
    return this.runningTurn(id) !== undefined || Boolean(this.#entries.get(id)?.announced.length);
  }

  /** A feature's child has a message, and has not yet asked a model. Work that ends now was earlier work, such as a move. */
  isAboutToBegin(id: string): boolean {
    return Boolean(this.peek(id)?.hasOwnModel) && this.runningTurn(id)?.now.openedSteps === 0;
  }

  /** Rejects if OpenCode cannot describe the session. `known` saves asking it. */
  async lookUp(id: string, known?: SessionInfo): Promise<SessionState> {
    if (!this.#entries.has(id)) {
      const { parentId, directory } = known ?? (await this.uses.line.describe(id));
      const parent = parentId === undefined ? undefined : (await this.lookUp(parentId)).session;
      const session = { id, parentId, rootId: parent?.rootId ?? id, depth: parent ? parent.depth + 1 : 0, directory };
      this.#entryOf({ session, hasImages: false, instructions: new Map() });
    }
    const entry = this.#entries.get(id) as Entry;
    entry.touchedAtMs = Date.now();
    return entry.state;
  }

  /** For hooks. With no guard or cap to mislead, a session that cannot be looked up is taken for a conversation. */
  async get(id: string): Promise<SessionState> {
    const { faults, line } = this.uses;
    const found = await faults.gate("looking up a session", () => this.lookUp(id));
    return found ?? this.lookUp(id, { directory: line.directory });
  }

  /** Says whose words the session's next message holds. Returns a function that takes it back. */
  announce(state: SessionState, message: Announced): () => void {
    const entry = this.#entryOf(state);
    entry.announced.push(message);
    return () => {
      entry.announced = entry.announced.filter((other) => other !== message);
    };
  }

  /** Starts the turn of a typed message, or queues it behind the one that is running. */
  async receive(state: SessionState, message: Omit<Message, "origin">): Promise<TurnState> {
    const { parentId } = state.session;
    await this.uses.models.load();
    if (parentId === undefined) await this.uses.reloadSettings();
    const entry = this.#entryOf(state);
    const index = entry.announced.findIndex(({ text }) => text === message.text);
    const [announced] = index < 0 ? [] : entry.announced.splice(index, 1);
    const sender = this.uses.tools.resumerOf(state.session.id) ?? parentId;
    const usual: Origin = sender === undefined ? { kind: "person" } : { kind: "agent", sessionId: sender };
    const turn = this.#prepare(state, { ...message, origin: announced?.origin ?? usual });
    if (entry.turn?.isRunning) {
      entry.queued.push(turn);
      entry.turn.unseen.arrived(message.id);
    } else {
      // What a cancel left in the queue is answered along with this message.
      entry.queued = [];
      await this.#start(entry, turn);
    }
    await this.#closeIdle();
    return turn;
  }

  /** The turn that a request belongs to. `isShown` tells whether the request holds a message. */
  async current(
    state: SessionState,
    fallback: Pick<Message, "id" | "agent" | "selected">,
    isShown: (messageId: string) => boolean = () => false,
  ): Promise<TurnState> {
    const { id } = state.session;
    const entry = this.#entryOf(state);
    await this.uses.models.load();
    const shown = entry.queued.splice(0, entry.queued.findLastIndex(({ turn }) => isShown(turn.id)) + 1);
    for (const turn of shown) {
      await this.#finish(entry, { status: "succeeded" });
      await this.#start(entry, turn);
    }
    entry.turn?.unseen.historyRead(isShown);
    if (entry.turn?.isRunning) return entry.turn;

    const [announced] = entry.announced.splice(0);
    const last = entry.turn?.turn;
    const message: Message = announced
      ? { ...fallback, ...announced }
      : {
          ...fallback,
          id: last?.id ?? fallback.id,
          text: last?.text ?? "",
          origin: { kind: "agent", sessionId: id },
          resumed: true,
        };
    return this.#start(entry, this.#prepare(state, message));
  }

  /** The turn that a tool call belongs to. One that a command runs, with no request before it, starts one. */
  async ofTool(sessionId: string, callId: string, agent = "build"): Promise<TurnState> {
    const state = await this.get(sessionId);
    const selected = this.lastTurn(sessionId)?.now.selected ?? { model: this.uses.models.defaultModel ?? "" };
    return this.current(state, { id: callId, agent, selected });
  }

  dropQueued(sessionId: string, messageId: string): void {
    const entry = this.#entries.get(sessionId);
    if (entry) entry.queued = entry.queued.filter(({ turn }) => turn.id !== messageId);
  }

  /** OpenCode has stopped working on the session. */
  async end(sessionId: string, outcome: Outcome): Promise<void> {
    const entry = this.#entries.get(sessionId);
    if (!entry) return;
    if (outcome.status !== "succeeded") entry.announced = [];
    await this.#finish(entry, outcome);
    if (!this.isBusy(sessionId)) for (const resolve of entry.waitingForIdle.splice(0)) resolve(outcome);
  }

  /** Resolves with how the session's last turn ended, once none is running or about to. */
  async idle(sessionId: string): Promise<Outcome> {
    const entry = this.#entries.get(sessionId);
    if (entry && this.isBusy(sessionId)) return new Promise((resolve) => entry.waitingForIdle.push(resolve));
    return entry?.turn?.now.outcome ?? { status: "succeeded" };
  }

  /** Tells the observers of something that OpenCode did, and keeps up with it. */
  async report(name: Activity["name"], sessionId: string, facts: Activity["facts"] = {}, text?: string): Promise<void> {
    await this.uses.pipeline.all("activity", { name, sessionId, facts, text });
    if (name === "session.deleted") await this.close(sessionId);
  }

  onClose(listener: (sessionId: string) => void): void {
    this.#closeListeners.push(listener);
  }

  async close(sessionId: string): Promise<void> {
    await this.end(sessionId, { status: "cancelled" });
    if (!this.#entries.delete(sessionId)) return;
    for (const listener of this.#closeListeners) listener(sessionId);
    await this.uses.pipeline.all("sessionClosed", sessionId);
  }

  async endAll(): Promise<void> {
    for (const [id, { turn }] of this.#entries) await this.end(id, turn?.now.outcome ?? { status: "cancelled" });
  }

  #entryOf(state: SessionState): Entry {
    const fresh = { state, queued: [], announced: [], waitingForIdle: [], touchedAtMs: Date.now() };
    const entry = this.#entries.get(state.session.id) ?? fresh;
    this.#entries.set(state.session.id, entry);
    return entry;
  }

  #prepare(state: SessionState, message: Message): TurnState {
    // OpenCode hands a subagent the model that answered its parent. It should inherit what the person selected.
    const parent = this.lastTurn(state.session.parentId ?? "");
    const hasNoModel = !state.hasOwnModel && !this.uses.models.ofAgent(message.agent);
    const inherits = parent && hasNoModel && parent.now.placed?.model === message.selected.model;
    return new TurnState(state, message, inherits ? parent.turn.requested : message.selected);
  }

  async #start(entry: Entry, turn: TurnState): Promise<TurnState> {
    turn.begin();
    entry.turn = turn;
    this.uses.turnLog.started(turn);
    if (entry.state.session.depth === 0) this.#latestTopTurn = turn;
    await this.uses.pipeline.all("turnStarted", turn.turn);
    this.uses.redraw();
    return turn;
  }

  async #finish({ turn, state }: Entry, outcome: Outcome): Promise<void> {
    if (!turn?.isRunning) return;
    const { tools, ledger, pipeline, prompts, redraw } = this.uses;
    turn.end(outcome);
    this.uses.turnLog.ended(turn);
    prompts.closeAll(state.session.id);
    await tools.abandon(turn.turn);
    await ledger.settle(state.session.id);
    await pipeline.all("turnEnded", turn.turn, { ...outcome });
    redraw();
  }

  async #closeIdle(): Promise<void> {
    const inUse = new Set(
      [...this.#entries].flatMap(([id, { state }]) => (this.isBusy(id) ? [id, state.session.rootId] : [])),
    );
    for (const [id, { touchedAtMs }] of this.#entries) {
      if (!inUse.has(id) && Date.now() - touchedAtMs > IDLE_LIMIT_MS) await this.close(id);
    }
  }
}
