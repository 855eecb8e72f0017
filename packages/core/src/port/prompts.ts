import type { Origin, Session, ToolCall } from "./conversation";

export interface PermissionPrompt {
  kind: "permission";
  id: string;
  session: Session;
  /** OpenCode's name for it, such as `edit`. */
  action: string;
  /** The commands or paths. They have not passed the guard. */
  resources: readonly string[];
  /**
   * The call that waits for it, or several where a script made them. Show these to a person, since `resources` can leave
   * out a redirection or a here-document. They have not passed the guard.
   */
  calls?: readonly ToolCall[];
  /** The patterns that the answer `always` would allow, which are often wider. Without any, it allows nothing more. */
  alwaysAllows?: readonly string[];
}

export interface QuestionPrompt {
  kind: "question";
  id: string;
  session: Session;
  /** The agent's words. They have not passed the guard. */
  questions: readonly {
    text: string;
    options: readonly string[];
    /** What each option means, or an empty text. */
    descriptions: readonly string[];
    multiple: boolean;
  }[];
}

/** Something that OpenCode waits for the person to answer. */
export type Prompt = PermissionPrompt | QuestionPrompt;

/** Anyone may reject a prompt. Any other answer counts only if its origin is a person. */
export type PromptAnswer = { origin: Origin } & (
  | { decision: "once" | "always" }
  /** With a `message`, the model reads it and goes on. */
  | { decision: "reject"; message?: string }
  /** For each question, the chosen options or free text. */
  | { decision: "answer"; answers: readonly (readonly string[])[] }
);

export interface PromptContext {
  /** Aborts when the prompt is over, whoever answered it. */
  signal: AbortSignal;
  /** No terminal shows it, and OpenCode waits until every feature has returned. So bound your wait. */
  unattended: boolean;
}
