import type { DecisionInput } from "../store/decisions";
import type { Store } from "../store/store";
import type { Access, Connection, StoredAccount } from "./contributions";
import type { Turn } from "./conversation";
import type { ModelChoice, ModelId, ModelInfo } from "./model";
import type { Service } from "./service";
import type { Reply, Sessions } from "./sessions";

export interface Question {
  parent: Turn;
  title: string;
  prompt: string;
  /** One of OpenCode's agents, or a contributed one. Absent: a plain assistant with a short system prompt. */
  agent?: string;
  /** Absent: the agent's model, else what the parent selected. */
  model?: ModelChoice;
  access: Access;
  /** Counted from the child's start, so time in a queue is free. */
  timeoutMs?: number;
  signal?: AbortSignal;
  /** Gimbal's own errand, such as a tie-break: not counted as a subagent, and its session is removed afterwards. */
  errand?: boolean;
  /** Called before the child's first request. */
  onStart?(sessionId: string): void;
}

/** What a feature can ask of OpenCode. It is the same on every line. */
export interface Host {
  /** Where OpenCode works. `process.cwd()` is another folder in a shared service. */
  directory: string;
  /** The repository's main checkout, also for a worktree of it; else `directory`. The ledger names projects by it. */
  project: string;
  /** The root of the checkout that holds `directory`. It differs from `project` in a worktree. */
  checkout: string;
  store: Store;
  sessions: Sessions;
  /** Aborts when OpenCode closes or reloads, or when this feature restarts with new settings. */
  closed: AbortSignal;

  /** What another feature offers, if one that runs here does. Ask each time: features restart. */
  use<Api>(service: Service<Api>): Api | undefined;
  /** Whether a terminal is known to show this OpenCode. It is false under `opencode run`. */
  isAttended(): boolean;

  /** The real models of connected providers. Empty while features start; filled before any hook or command runs. */
  models(): readonly ModelInfo[];
  /** The configured default model. May be virtual. */
  defaultModel(): ModelId | undefined;
  connection(provider: string): Connection | undefined;
  /** The account that OpenCode keeps under this label. OpenCode 1 has no labelled accounts. */
  storedAccount(provider: string, label: string): Promise<StoredAccount | undefined>;
  /** The key of a model's cooldown: its endpoint, a fingerprint of the credential, and its name. */
  cooldownKey(model: ModelId): string;
  /** OpenCode's own limit on subagent depth, where it can be read. */
  subagentDepthLimit(): number | undefined;

  /** Records a decision for `gimbal why`, the sidebar and telemetry, and shows it if it is a notice. Never throws. */
  decide(decision: DecisionInput): void;
  /** Runs a child session to its end; never rejects. Tool hooks see it as a call of kind `subagent`. */
  ask(question: Question): Promise<Reply>;
  /** The guard's redaction, for text that leaves by another way than a model request. Unchanged with no guard. */
  redact(text: string): Promise<string>;
  /** Why the guard keeps this file from a model, if it does. Ask before putting a file's text in a prompt. */
  refusesFile(path: string, turn: Turn): Promise<string | undefined>;
  /** What OpenCode's permissions say to the turn's agent changing these files: the strictest of the answers. */
  mayEdit(paths: readonly string[], turn: Turn): Promise<"allow" | "ask" | "deny">;
  /** The names of the agents that a person can choose for a conversation. */
  primaryAgents(): Promise<string[]>;
  /** Why spending is not being recorded, if it is not. Each call tries the store again. */
  ledgerFault(): string | undefined;
  /** Redraws the TUI panels. Steps, turns and decisions already do. */
  refreshPanels(): void;
}
