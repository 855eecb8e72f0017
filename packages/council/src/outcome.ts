import { formatDuration, type ModelId, printable, type Reply } from "@opencode-gimbal/core";
import { groupBy } from "@opencode-gimbal/files";
import type { Councillor } from "./choose-council";

const LONGEST_REASON = 300;

export type Outcome = { text: string; model: ModelId } | { reason: string };

export interface Answer {
  councillor: Councillor;
  letter: string;
  text: string;
  /** The model that really answered. */
  model: ModelId;
}

export function outcomeOf(reply: Reply, asked: { model: ModelId; timeoutMs: number | undefined }): Outcome {
  const text = reply.text.trim();
  const error = printable(reply.error ?? "no reason given").slice(0, LONGEST_REASON);
  switch (reply.status) {
    case "answered":
      return text ? { text, model: reply.model ?? asked.model } : { reason: "gave an empty answer" };
    case "timed-out":
      return { reason: `timed out after ${formatDuration(asked.timeoutMs ?? 0)}` };
    case "cancelled":
      return { reason: "was stopped" };
    case "refused":
      return { reason: `was not started: ${error}` };
    case "failed":
      return { reason: `failed: ${error}` };
  }
}

/** Letters the answers in a random order, so that neither place nor letter tells whose they are. */
export function shuffleAndLetter(answers: readonly Omit<Answer, "letter">[], random: () => number): Answer[] {
  return answers
    .map((answer) => ({ answer, place: random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ answer }, index) => ({ ...answer, letter: String.fromCharCode(65 + index) }));
}

/** Answers from councillors that were meant to have different models, but that one model gave. */
export function findTwins(answers: readonly Answer[]): Answer[][] {
  const groups = [...groupBy(answers, ({ model }) => model).values()];
  return groups.filter((group) => new Set(group.map(({ councillor }) => councillor.choice.model)).size > 1);
}
