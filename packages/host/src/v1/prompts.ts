import type { Prompt, PromptAnswer, Session, ToolCall } from "@opencode-gimbal/core";
import type { Call } from "./client";

/** What `permission.asked` or `question.asked` holds. */
export interface Asked {
  id: string;
  permission?: string;
  patterns?: string[];
  always?: string[];
  tool?: { callID: string };
  questions?: { question: string; options?: { label: string; description?: string }[]; multiple?: boolean }[];
}

export function toPrompt(
  { id, permission = "", patterns = [], always, questions }: Asked,
  session: Session,
  calls: readonly ToolCall[],
): Prompt {
  if (!questions)
    return { kind: "permission", id, session, action: permission, resources: patterns, calls, alwaysAllows: always };
  return {
    kind: "question",
    id,
    session,
    questions: questions.map(({ question, options = [], multiple = false }) => ({
      text: question,
      options: options.map(({ label }) => label),
      descriptions: options.map(({ description = "" }) => description),
      multiple,
    })),
  };
}

/** `call` must be that of the instance which asked. */
export function replyTo(call: Call, { kind, id }: Prompt, answer: PromptAnswer): Promise<unknown> {
  if (answer.decision === "answer") return call("post", `/question/${id}/reply`, { body: { answers: answer.answers } });
  if (kind === "question") return call("post", `/question/${id}/reject`);
  const message = answer.decision === "reject" ? answer.message : undefined;
  return call("post", `/permission/${id}/reply`, { body: { reply: answer.decision, message } });
}
