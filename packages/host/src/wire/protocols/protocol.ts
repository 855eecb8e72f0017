import { isRecord, type Tokens } from "@opencode-gimbal/core";

export type Json = Record<string, unknown>;

/** What a streamed reply has said so far. */
export interface Progress {
  /** Text, reasoning or a tool call has begun. */
  started: boolean;
  /** The model gave a reason for ending. Usage may still follow. */
  finished: boolean;
  /** The last event has come. */
  closed: boolean;
  calledTools: boolean;
  text: string;
  tokens: Tokens;
  /** Anthropic: the index of a text block that has not ended. */
  openBlock?: number;
}

/** As much of a provider's streaming protocol as it takes to watch a reply, end one early, or stand in for one. */
export interface Protocol {
  path: RegExp;
  /** Returns "failed" for an event that reports an error. */
  read(event: Json, progress: Progress): "failed" | undefined;
  /** The events that end a reply which was cut short. */
  ending(progress: Progress): string;
  /** A whole reply that says `text`, at no cost. */
  reply(text: string): string;
}

export function object(value: unknown): Json {
  return isRecord(value) ? value : {};
}

export function objects(value: unknown): Json[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}

export function count(value: unknown): number {
  return typeof value === "number" && Number.isFinite(value) && value > 0 ? Math.round(value) : 0;
}

export function addText(progress: Progress, text: unknown): void {
  if (typeof text !== "string" || text === "") return;
  progress.started = true;
  progress.text += text;
}

/** Splits totals that include their parts into classes that do not overlap. */
export function splitTotals(totals: { prompt: number; completion: number } & Omit<Tokens, "input" | "output">): Tokens {
  const { prompt, completion, reasoning, cacheRead, cacheWrite } = totals;
  const input = Math.max(0, prompt - cacheRead - cacheWrite);
  return { input, output: Math.max(0, completion - reasoning), reasoning, cacheRead, cacheWrite };
}

export function events(...list: Json[]): string {
  return list
    .map((event) => `${event.type ? `event: ${event.type}\n` : ""}data: ${JSON.stringify(event)}\n\n`)
    .join("");
}
