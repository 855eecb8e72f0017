import { isRecord } from "@opencode-gimbal/core";
import type { Progress } from "./progress";

export type Json = Record<string, unknown>;

/** As much of a provider's streaming protocol as it takes to watch a reply, end one early, or stand in for one. */
export interface Protocol {
  /** Where it is usually served. This is only a first guess, which the reply's own events can overrule. */
  path: RegExp;
  /** Whether only this protocol would send such an event. */
  speaks(event: Json): boolean;
  /** Whether the event is none of this protocol's, and the vendor's reader would fail on it. */
  isStray?(event: Json): boolean;
  /** Notes what the event says. `output`: the model produced something, as opposed to a keep-alive or bookkeeping. */
  read(event: Json, progress: Progress): "output" | "failed" | undefined;
  /** The events that end a reply which was cut short. */
  ending(progress: Pick<Progress, "openBlock">): string;
  /** What a reader still needs after the finish reason, for a reply that was cut just there. */
  closing?: string;
  /** A whole reply that says `text`, at no cost. */
  reply(text: string): string;
  /** A whole reply that says nothing, and gives a finish reason that OpenCode does not take for an answer. */
  blank: string;
  /** Repairs, in place, what a broken reply or another vendor's turn left in a request. True if it changed anything. */
  fitHistory?(request: Json, url: URL): boolean;
  /** Takes out, in place, what only the credential that it was issued to can use. True if there was any. */
  dropBound?(request: Json): boolean;
}

export function objects(value: unknown): Json[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}

export function count(value: unknown): number {
  return typeof value === "number" && Number.isFinite(value) && value > 0 ? Math.round(value) : 0;
}

/** The first count above zero. Some servers send zero under one name beside the real count under another. */
export function firstCount(...values: unknown[]): number {
  return values.map(count).find(Boolean) ?? 0;
}

export function events(...list: Json[]): string {
  return list
    .map((event) => `${event.type ? `event: ${event.type}\n` : ""}data: ${JSON.stringify(event)}\n\n`)
    .join("");
}

/** Takes the entries that `unwanted` names out of the list under `key`. True if there were any. */
export function dropFrom(owner: Json, key: string, unwanted: (entry: Json, index: number, all: Json[]) => boolean) {
  const list = owner[key];
  if (!Array.isArray(list) || !list.every(isRecord)) return false;
  const kept = list.filter((entry, index) => !unwanted(entry, index, list));
  owner[key] = kept;
  return kept.length < list.length;
}
