import type { Store } from "@opencode-gimbal/core";
import type { Incoming } from "../channels/channel";

/** An instance that hangs on one message holds the rest up for no longer than this. */
const LONGEST_HOLD_MS = 60_000;

/**
 * Something that came from a chat. It is `new`, then `taken` by one instance, then `done`. A message for the model is
 * `sent` in between, until OpenCode is known to have it. What a dead instance had not finished is taken again.
 */
export interface InboundMessage {
  seq: number;
  incoming: Incoming;
  receivedAtMs: number;
  /** Set if an instance began to hand it to this conversation, which may therefore have it. */
  conversation: string | null;
  /** When that was first tried. */
  sentAtMs: number | null;
}

/** A repeat is dropped. */
export function storeInbound(store: Store, bot: string, incoming: Incoming): void {
  const values = [bot, incoming.id, JSON.stringify(incoming), Date.now()];
  store.run("INSERT OR IGNORE INTO inbox (bot, id, incoming, at_ms) VALUES (?, ?, ?, ?)", ...values);
}

export function hasOpenInbound(store: Store, bot: string): boolean {
  return store.get("SELECT 1 FROM inbox WHERE bot = ? AND state != 'done' LIMIT 1", bot) !== undefined;
}

/** Messages are dealt with strictly in order, so there is none while a live instance is busy with an earlier one. */
export function nextInbound(store: Store, bot: string, liveInstanceIds: readonly string[]): InboundMessage | undefined {
  const row = store.get<Omit<InboundMessage, "incoming"> & { incoming: string; isFree: number }>(
    `SELECT seq, incoming, at_ms AS receivedAtMs, conversation, sent_ms AS sentAtMs,
            state = 'new' OR desk NOT IN (SELECT value FROM json_each(?)) AS isFree
     FROM inbox WHERE bot = ? AND state != 'done' AND (isFree OR state = 'taken' AND taken_ms > ?) ORDER BY seq LIMIT 1`,
    ...[JSON.stringify(liveInstanceIds), bot, Date.now() - LONGEST_HOLD_MS],
  );
  return row?.isFree ? { ...row, incoming: JSON.parse(row.incoming) } : undefined;
}

export function takeInbound(store: Store, seq: number, instance: string): void {
  store.run("UPDATE inbox SET state = 'taken', desk = ?, taken_ms = ? WHERE seq = ?", instance, Date.now(), seq);
}

export function addressInbound(store: Store, seq: number, conversation: string, sentAtMs: number): void {
  store.run("UPDATE inbox SET conversation = ?, sent_ms = ? WHERE seq = ?", conversation, sentAtMs, seq);
}

export function markSent(store: Store, seq: number): void {
  store.run("UPDATE inbox SET state = 'sent' WHERE seq = ? AND state = 'taken'", seq);
}

/** Only its id stays, to know a repeat by. */
export function finishInbound(store: Store, seq: number): void {
  store.run("UPDATE inbox SET state = 'done', incoming = NULL WHERE seq = ?", seq);
}

/** An instance that closes in good order has handed its messages over. */
export function finishInboundOf(store: Store, instance: string): void {
  store.run("UPDATE inbox SET state = 'done', incoming = NULL WHERE desk = ? AND conversation IS NOT NULL", instance);
}
