import type { Failure } from "../failure/failure";
import type { Decision } from "../store/decisions";
import type { LedgerRow } from "../store/ledger";
import type { Contributions, Panel } from "./contributions";
import type { Activity, Session, Step, ToolCall, ToolResult, Turn, TurnOutcome } from "./conversation";
import type { MenuItem } from "./menu";
import type { ModelChoice, ModelId, Price } from "./model";
import type { Prompt, PromptAnswer, PromptContext } from "./prompts";
import type { RequestBlock } from "./request-block";

/** A hook may be async, and may return nothing when it has no opinion. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function with no return statement must fit
export type Answer<T = never> = T | undefined | void | Promise<T | undefined | void>;

/** Ends the turn, and shows these words to the person (or to the parent of a subagent). */
export interface Stop {
  stop: string;
}

/** Refuses a tool call. The model reads these words, and the turn goes on. */
export interface Refusal {
  refuse: string;
}

/** One try at sending a step. A step has several when it is resent. */
export interface Attempt {
  step: Step;
  url: string;
  account?: string;
  startedAtMs: number;
  /** The headers of the provider's reply, in lower case, once there is one. They can hold cookies: store none. */
  replyHeaders?: Readonly<Record<string, string>>;
}

export type Authorization =
  /**
   * Headers to set (null removes one). Redirects to another origin are then not followed. `sharesHistory`: another
   * account has written part of this history, so whatever only its writer can read is left out.
   */
  | { account: string; headers: Readonly<Record<string, string | null>>; url?: string; sharesHistory?: boolean }
  /** Nothing is sent, and `requestFailed` is called with this failure. */
  | { unavailable: Pick<Failure, "kind" | "retryAfterMs"> }
  | Stop;

export type Recovery =
  /** Sends the step again on the same model. `authorize` is asked anew. */
  | { action: "resend"; delayMs?: number }
  /** Continues the turn on another model. `lastResort`: all else is down, so even an account in cooldown may be tried. */
  | { action: "switch"; to: ModelChoice; delayMs?: number; lastResort?: boolean }
  /**
   * Pauses the turn, for hours if need be. OpenCode shows `message` with a countdown, and Esc cancels. The step is then
   * taken again, on `to` if given. Each wait uses one of OpenCode's retries of a step, of which there may be only five.
   */
  | { action: "wait"; untilMs: number; message: string; to?: ModelChoice; lastResort?: boolean }
  /** Lets OpenCode's own retries go on, at its own pace. It shows `message` meanwhile, and when it gives up. */
  | { action: "retry"; message: string }
  | { action: "stop"; message: string }
  /**
   * Hands later features an amended failure. If none of them recovers, the turn stops with `message`. With `isBrief`
   * it is retried instead, after the wait that the failure states.
   */
  | { action: "pass"; failure: Failure; message: string; isBrief?: boolean };

export type RedactionSource =
  { kind: "tool"; call: ToolCall } | { kind: "request"; session: Session } | { kind: "export" };

export interface Redactor {
  text(text: string): string;
  /**
   * Redacts the strings of a whole request body, and keeps it valid JSON. In `parsed`, which must not be changed, a
   * message stays the same object from one request to the next.
   */
  json(body: string, parsed?: unknown): string;
}

/**
 * The moments that a feature can subscribe to. Features are called in Gimbal's fixed order.
 * A hook that throws is reported once and skipped, unless its feature fails closed.
 */
export interface Hooks extends Contributions {
  /**
   * For a feature that fails closed: whether it has anything to protect now. While one has, a fault of the host stops
   * the work too. Absent: it has, if it uses any hook that can hold work up.
   */
  isEnforcing?(): boolean;

  turnStarted?(turn: Turn): Answer;
  /** A person's message or a child's task arrived, and may yet be queued. `append` goes with it to the model. */
  messageReceived?(turn: Turn): Answer<{ append: string }>;
  /** A file attached to the message. A refusal takes its place. */
  beforeAttach?(path: string, turn: Turn): Answer<Refusal>;
  /** Appended to the system prompt. Asked once per session and agent, so that the prompt cache holds. */
  instructions?(turn: Turn): Answer<string>;
  /** Added to the request for a summary, when the session is compacted. */
  compactionContext?(session: Session): Answer<string>;
  /** OpenCode waits for the person. The hook may take as long as it likes; the first answer from anywhere wins. */
  promptOpened?(prompt: Prompt, context: PromptContext): Answer<PromptAnswer>;

  /**
   * Before every request, maybe more than once. `step.model` is where it would go, after earlier features' answers.
   * The choice holds for the rest of the turn; the next turn starts from the person's selection again.
   */
  chooseModel?(step: Step): Answer<ModelChoice | Stop>;
  /** Before every request, maybe more than once, with the model settled and earlier steps in the ledger. */
  beforeRequest?(step: Step): Answer<Stop>;
  /** Answers a step of a turn in the model's place, at no cost. Not asked where Gimbal cannot write the provider's protocol. */
  answerStep?(step: Step): Answer<{ answer: string }>;
  /** A turn's request is about to go out. With `compact`, OpenCode compacts the history and then takes the step again. */
  inspectRequest?(step: Step, blocks: readonly RequestBlock[]): Answer<{ compact: boolean }>;
  /** Picks the account, for each attempt. `headers` are OpenCode's own, in lower case. Skipped for signed requests. */
  authorize?(request: {
    step: Step;
    url: string;
    headers: Readonly<Record<string, string>>;
    lastResort?: boolean;
  }): Answer<Authorization>;
  /** How long this step may stay silent before it counts as failed. */
  firstTokenTimeoutMs?(step: Step): number | undefined;
  /** How long its reply may then go without output. */
  stallTimeoutMs?(step: Step): number | undefined;
  /**
   * Whether another model stands by to carry on a reply that breaks off. Each tool call is then kept from OpenCode until
   * it is whole, and so is an event that OpenCode's reader would fail on.
   */
  hasBackup?(step: Step): boolean;
  /** The attempt's first token arrived. */
  requestAnswered?(attempt: Attempt): Answer;
  /** Every failed attempt, for observers. */
  attemptFailed?(attempt: Attempt, failure: Failure): Answer;
  /** The first recovery wins. With none, OpenCode gets the provider's reply as it came. Never called on a cancel. */
  requestFailed?(attempt: Attempt, failure: Failure): Answer<Recovery>;
  /** The step's ledger row was written. Called once per row. */
  stepFinished?(row: LedgerRow, step: Step): Answer;

  /** May wait, as a queue does. `input` replaces the arguments. `Stop` refuses the call and then ends the turn. */
  beforeTool?(call: ToolCall): Answer<Refusal | Stop | { input: Record<string, unknown> }>;
  /** Called once for every call, also a refused, failed or cancelled one. `append` reaches only a successful result. */
  afterTool?(call: ToolCall, result: ToolResult): Answer<{ append: string }>;
  /** Variables to set for a shell that OpenCode starts in this folder. */
  shellEnvironment?(directory: string): Answer<Readonly<Record<string, string>>>;
  /**
   * A program and its arguments that start the shell of this call, as a sandbox's do. Not asked for the person's own
   * commands, or on Windows. On OpenCode 1, a feature that gains this hook needs a restart, and commands fail until then.
   */
  shellPrefix?(call: ToolCall): Answer<readonly string[]>;
  /** Prepares to redact text from `source`. Every feature's redactor is applied: first after a tool, and last before the wire. */
  redactor?(source: RedactionSource): Answer<Redactor>;

  /**
   * The model is about to end its turn with `answer`. `continueWith` sends it back to work. Bound your repeats.
   * The turn stays open while the hook waits. `signal` aborts when another message arrives, or the turn is cancelled.
   */
  beforeFinish?(turn: Turn, answer: string, context: { signal: AbortSignal }): Answer<{ continueWith: string }>;
  turnEnded?(turn: Turn, outcome: TurnOutcome): Answer;
  /** The session was deleted, or has long been idle: free what is kept in memory for it. */
  sessionClosed?(sessionId: string): Answer;
  decided?(decision: Decision): Answer;
  activity?(activity: Activity): Answer;

  /** Overrides the catalog's price, for the ledger and for every feature. */
  price?(model: ModelId): Price | undefined;
  /** What to show in the TUI, for a session or for the home screen. `selected` is for the next message, if known. */
  panel?(session: Session | undefined, view: { selected?: ModelId }): Panel | undefined;
  /** Its part of the menu that `/gimbal` opens. */
  menu?(session: Session | undefined): readonly MenuItem[];

  /** OpenCode is closing or reloading. It waits 2 s at most. */
  close?(): Answer;
}
