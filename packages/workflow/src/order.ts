import { isRecord } from "@opencode-gimbal/core";
import * as z from "zod";

export const ONLY_THE_USER = "Only the user can approve, reject or cancel, in a message of their own.";

/** What a model may order, through its tool. */
export const toolOrder = z.object({
  action: z.enum(["list", "start", "status", "resume"], `Use list, start, status or resume. ${ONLY_THE_USER}`),
  name: z.string().optional(),
  inputs: z.custom<Record<string, unknown>>(isRecord, "Write an object.").optional().meta({ type: "object" }),
});
export type ToolOrder = z.infer<typeof toolOrder>;

const VERBS = ["start", "approve", "reject", "back", "resume", "cancel", "status", "list"] as const;

export interface Order {
  verb: (typeof VERBS)[number];
  rest: string;
}

export function firstWord(text: string): [word: string, rest: string] {
  const [word = ""] = text.trim().split(/\s/, 1);
  return [word, text.trim().slice(word.length).trim()];
}

/** What follows `/workflow` or `workflow:`. */
export function parseOrder(text: string): Order | undefined {
  const [word, rest] = firstWord(text);
  const verb = VERBS.find((known) => known === word.toLowerCase().replace(/[.,:!]$/, ""));
  return verb && { verb, rest };
}

/** An order must open the message, so that quoted or pasted text gives none. */
export function orderIn(message: string): Order | undefined {
  // `opencode run` wraps an argument that has spaces in quotes.
  const text = message.trim().replace(/^"(.*)"$/s, (_, inner: string) => inner.replaceAll('\\"', '"'));
  const opening = /^(workflow:|\/workflow\s)/i.exec(text);
  return opening ? parseOrder(text.slice(opening[0].length)) : undefined;
}

/** A message that is this one word also approves, but only in the conversation that is waiting. */
export function isPlainApproval(message: string): boolean {
  return /^approved?[.!]?$/i.test(message.trim());
}
