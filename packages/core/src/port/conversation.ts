import type { ModelChoice, Needs } from "./model";

export interface Session {
  id: string;
  parentId?: string;
  /** The person's conversation at the top of this subagent tree. */
  rootId: string;
  /** 0 for the person's conversation. Read from OpenCode, so it survives a restart. */
  depth: number;
  /** Where its tools run, which for a child may be a worktree. */
  directory: string;
}

/** Whose words a message holds. Only a person approves, lifts a cap or resets a count. */
export type Origin =
  /** `via` names a way in other than OpenCode itself, such as a chat. */
  | { kind: "person"; via?: string }
  | { kind: "feature"; name: string }
  | { kind: "agent"; sessionId: string; name?: string };

export function isFromPerson({ origin }: Pick<Turn, "origin">): boolean {
  return origin.kind === "person";
}

/** One message and all the work that answers it. The object stays the same throughout, and cannot be changed. */
export interface Turn {
  id: string;
  session: Session;
  origin: Origin;
  agent: string;
  /** What the person or the parent selected. May be virtual, such as `gimbal/auto`. */
  requested: ModelChoice;
  /** The message as typed. Never store it. */
  text: string;
  startedAtMs: number;
  /** OpenCode went back to work with no new message, as when a background job ends. The last message's `id` is kept. */
  resumed?: boolean;
  /** The latest text that the model wrote in this turn, where its reply could be read. Never store it. */
  lastText?: string;
  /** Aborts when the turn ends, however it ends. */
  signal: AbortSignal;
}

/** An `aside` is a question on the side, asked with the conversation's history. Its answer does not join that history. */
export const PURPOSES = ["turn", "title", "compaction", "aside"] as const;
export type Purpose = (typeof PURPOSES)[number];

/** One model request. */
export interface Step {
  id: string;
  turn: Turn;
  purpose: Purpose;
  /** How many steps of this turn have finished. A failover repeats the number. */
  index: number;
  model: ModelChoice;
  needs: Needs;
}

export type ToolKind =
  "shell" | "read" | "write" | "edit" | "patch" | "search" | "list" | "fetch" | "subagent" | "other";

export const EDITING_KINDS: readonly ToolKind[] = ["write", "edit", "patch"];

/** A tool call, with the parts that OpenCode's lines spell differently already picked out. */
export interface ToolCall {
  id: string;
  turn: Turn;
  /** The name that the model used. */
  name: string;
  kind: ToolKind;
  /** The arguments as the model wrote them. */
  input: Readonly<Record<string, unknown>>;
  /** Files and folders that the arguments name, a patch's too, as written. Relative ones start at `directory`. */
  paths: readonly string[];
  /** Where the call runs. */
  directory: string;
  command?: string;
  subagent?: { agent: string; prompt: string; background: boolean; resumesSessionId?: string };
  /** Made by a feature, not by a model. OpenCode's own limits on subagents do not apply to it. */
  asked?: boolean;
}

export interface ToolResult {
  /** Already redacted. */
  text: string;
  /** The tool threw, was refused or was cancelled. A command's non-zero exit shows in `exitCode` alone. */
  failed: boolean;
  exitCode?: number;
  childSessionId?: string;
  lines?: { added: number; removed: number };
}

export interface TurnOutcome {
  status: "succeeded" | "failed" | "cancelled";
  /** What OpenCode says of a failure. It has not passed the guard. */
  error?: string;
}

/** Something that OpenCode did, for observers. `text` holds what may be private; `facts` never does. */
export interface Activity {
  name:
    | "session.created"
    | "session.renamed"
    | "session.compacted"
    | "session.deleted"
    | "permission.asked"
    | "permission.replied";
  sessionId: string;
  facts: Readonly<Record<string, string | number | boolean>>;
  text?: string;
}
