import type { FailureKind, ModelChoice, ModelId, Origin, Turn, TurnOutcome } from "@opencode-gimbal/core";
import { TurnStopped } from "./faults";
import type { SessionState } from "./session-state";
import { UnseenMessage } from "./unseen-message";

/** OpenCode 1 would go on switching for ever. */
const MOST_RESTARTS = 30;

/** A message, as OpenCode received it. */
export interface Message {
  id: string;
  agent: string;
  /** The model that OpenCode has selected for it. */
  selected: ModelChoice;
  text: string;
  origin: Origin;
  resumed?: boolean;
}

export interface Pause {
  untilMs: number;
  message: string;
}

export type Outcome = TurnOutcome;

/** What the features have decided about the turn's next request. */
export interface Steer {
  to?: ModelChoice;
  /** This model is tried for want of any other, until a step finishes. */
  lastResort?: ModelId;
  pause?: Pause;
  /** The words that end the turn. */
  stop?: string;
  /** The step is taken again from the start, or goes on from where it broke off. */
  restart?: boolean;
  /** What the provider did that led to this. */
  failure?: FailureKind;
}

/** What has happened to the step under way. It starts afresh when a step finishes. */
interface StepProgress {
  restarts: number;
  lastResort?: ModelId;
  failure?: FailureKind;
  /** It has shown text that broke off, so an empty reply would leave half an answer. */
  hasBrokenText?: boolean;
  /** Every hook has passed its request, which has not yet come to the wire. */
  isUnsent?: boolean;
}

interface State {
  agent: string;
  /** The model that OpenCode's picker shows, and goes back to after the turn. */
  selected: ModelChoice;
  requested: ModelChoice;
  /** Where the features want the next step to go. */
  wanted: ModelChoice;
  /** Where OpenCode would send the next step. Unknown until the first one. */
  placed?: ModelChoice;
  pause?: Pause;
  stop?: string;
  step: StepProgress;
  openedSteps: number;
  finishedSteps: number;
  lastText?: string;
  /** A queued turn begins later than it was made. */
  beganAtMs: number;
  /** How it ended, or is about to. */
  outcome?: Outcome;
}

/**
 * All that changes during one turn. After `begin`, each step is opened, replied to and finished, until `end`.
 * In between, the features `steer` the turn, and the adapter says where OpenCode has `placed` it.
 */
export class TurnState {
  /** What the features see. */
  readonly turn: Turn;
  /** What the features sent with its message. */
  readonly notes: string[] = [];
  readonly unseen = new UnseenMessage();
  readonly #ended = new AbortController();
  readonly #state: State;

  constructor(
    readonly sessionState: SessionState,
    { id, agent, selected, text, origin, resumed = false }: Message,
    requested: ModelChoice,
  ) {
    const counts = { step: { restarts: 0 }, openedSteps: 0, finishedSteps: 0, beganAtMs: 0 };
    const state: State = { agent, selected, requested, wanted: requested, ...counts };
    this.#state = state;
    this.turn = Object.freeze({
      id,
      session: sessionState.session,
      origin,
      text,
      resumed,
      startedAtMs: Date.now(),
      signal: this.#ended.signal,
      get agent() {
        return state.agent;
      },
      get requested() {
        return state.requested;
      },
      get lastText() {
        return state.lastText;
      },
    });
  }

  get now(): Readonly<State & { step: Readonly<StepProgress> }> {
    return this.#state;
  }

  get isRunning(): boolean {
    return !this.#ended.signal.aborted;
  }

  /** Aborts when a message arrives that the model has not yet seen, or when the turn ends. */
  get interruption(): AbortSignal {
    return AbortSignal.any([this.unseen.signal, this.#ended.signal]);
  }

  begin(): void {
    this.#state.beganAtMs = Date.now();
  }

  /** OpenCode is about to send a step to `addressed`. Returns the pause that is due first. Throws if the turn must end. */
  stepOpened(addressed: ModelChoice, agent = this.#state.agent): Pause | undefined {
    const state = this.#state;
    const { stop, step, placed, pause } = state;
    if (stop !== undefined) throw new TurnStopped(stop);
    if (step.restarts > MOST_RESTARTS)
      throw new TurnStopped(
        `Gimbal changed model ${MOST_RESTARTS} times with no answer, and gave up. See "gimbal why".`,
      );
    // Someone else changed the model during the turn, and their choice stands.
    if (placed && placed.model !== addressed.model) state.selected = state.requested = state.wanted = addressed;
    Object.assign(state, { agent, placed: addressed, pause: undefined, openedSteps: state.openedSteps + 1 });
    this.unseen.requestSent();
    return pause;
  }

  /** The only way to change the wanted model, the pause or the stop. */
  steer({ to, lastResort, pause, stop, restart, failure }: Steer): void {
    const state = this.#state;
    state.wanted = to ?? state.wanted;
    state.pause = pause ?? state.pause;
    state.stop = stop ?? state.stop;
    state.step.lastResort = lastResort ?? state.step.lastResort;
    state.step.failure = failure ?? state.step.failure;
    if (restart) state.step.restarts++;
  }

  /** Undefined: a message that is not ours may have moved it. */
  placedOn(model: ModelChoice | undefined): void {
    this.#state.placed = model;
  }

  requestIs(stage: "prepared" | "sent"): void {
    this.#state.step.isUnsent = stage === "prepared";
  }

  replied(text: string, { brokeOff = false } = {}): void {
    if (text.trim() === "") return;
    this.#state.lastText = text;
    this.#state.step.hasBrokenText ||= brokeOff;
  }

  stepFinished(): void {
    this.#state.finishedSteps++;
    this.#state.step = { restarts: 0 };
  }

  /** OpenCode has reported an error, and will end the turn. The first report counts. */
  willEnd(outcome: Outcome): void {
    this.#state.outcome ??= outcome;
  }

  /** OpenCode has given up, and is being sent back to work. */
  resumes(pause: Pause | undefined): void {
    this.#state.outcome = undefined;
    this.steer({ restart: true, pause });
  }

  end(outcome: Outcome): void {
    this.#state.outcome = outcome;
    this.#ended.abort();
  }
}
