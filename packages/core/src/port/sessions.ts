import type { Access } from "./contributions";
import type { Origin, Session, Turn } from "./conversation";
import type { ModelChoice, ModelId } from "./model";

/** A child session that outlives the turn which starts it, and can take more messages. It never has more rights than its parent. */
export interface ChildSpec {
  parent: Turn;
  title: string;
  /** Its first message. */
  prompt: string;
  /** One of OpenCode's agents, or a contributed one. Absent: the parent's. */
  agent?: string;
  /** Absent: the agent's model, else what the parent selected. */
  model?: ModelChoice;
  access: Access;
  /** Gimbal's tools that it may call, whatever `access` says. */
  tools?: readonly string[];
  /** Where it works, such as a git worktree. The same running features serve it there. Absent: beside its parent. */
  directory?: string;
  /** Called before the child's first request. */
  onStart?(sessionId: string): void;
}

export interface OutgoingMessage {
  text: string;
  /** Absent: the feature that sends it. Say `person` only for words that a person wrote and that you have verified. */
  origin?: Origin;
  /** For a busy session. `steer`, the default, joins its next step. `queue` waits for the end of its turn. */
  delivery?: "steer" | "queue";
  /** Moves the conversation to this agent. Only a person's message can. */
  agent?: string;
  /** Attachments, by `file:` or `data:` URL. Only a person's message can carry them. */
  files?: readonly { url: string; mime: string; name?: string }[];
  /**
   * Names a person's message, for a sender that may have to repeat it after a crash. Give the same values each time.
   * OpenCode 2 drops a repeat, even of one that is still queued. OpenCode 1 does not, so look in the `transcript` first.
   */
  identity?: { key: string; firstSentAtMs: number };
}

export interface Reply {
  status: "answered" | "failed" | "refused" | "timed-out" | "cancelled";
  /** The last answer's text, without reasoning. May be empty. */
  text: string;
  error?: string;
  sessionId?: string;
  /** The model that really answered. */
  model?: ModelId;
}

export interface SessionSummary {
  id: string;
  title: string;
  updatedAtMs: number;
  /** A turn of it is running in this OpenCode. */
  busy: boolean;
}

export interface TranscriptEntry {
  /** `note`: text that a plugin or OpenCode added for the model. `summary`: what a compaction wrote. */
  role: "user" | "assistant" | "note" | "summary";
  text: string;
  atMs: number;
  /** The names of the tools that an assistant's message called. */
  tools: readonly string[];
}

/** OpenCode's sessions, beyond the turn at hand. Each call rejects if OpenCode refuses it. Call none during `start`. */
export interface Sessions {
  /** Starts a child, and returns at once. Tool hooks see it as a background `subagent` call; a refusal rejects. */
  spawn(child: ChildSpec): Promise<Session>;
  /** Starts a conversation of its own, with no message yet. */
  create(conversation: { title: string }): Promise<Session>;
  get(sessionId: string): Promise<Session>;
  /** The newest conversations in this folder, newest first. Children are left out. */
  list(): Promise<SessionSummary[]>;
  /** Wakes an idle session, or reaches a busy one. Words that are not a person's are marked so, and approve nothing. */
  send(sessionId: string, message: OutgoingMessage): Promise<void>;
  isBusy(sessionId: string): boolean;
  /** Resolves with the session's last answer, once it is idle. */
  wait(sessionId: string): Promise<Reply>;
  /** Stops its turn, as Esc does. */
  cancel(sessionId: string): Promise<void>;
  /** Oldest first, after the guard's redaction. It may begin at the last compaction. Never put it in the store. */
  transcript(sessionId: string): Promise<TranscriptEntry[]>;
}
