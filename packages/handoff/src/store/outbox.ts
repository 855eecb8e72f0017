import { randomUUID } from "node:crypto";
import type { Store } from "@opencode-gimbal/core";
import type { Outgoing } from "../channels/channel";

/** Beyond these, the oldest news is no longer worth the wait. A request ends in its own time. */
const MOST_WAITING = 200;
const NEWS_LIFE_MS = 3_600_000;

export interface OutboundMessage {
  bot: string;
  text: string;
  /** Set, if only to none, on the last part of an open request. That part later says how it ended. */
  buttons?: Outgoing["buttons"];
  conversation?: string;
  request?: string;
}

export interface DueMessage extends Outgoing {
  seq: number;
  /** Counts its changes, so that one made while it is being sent is not lost. */
  due: number;
  /** Set once it has been sent. It is then due for an edit. */
  messageId: string | null;
}

export function queueOutbound(store: Store, { bot, conversation, request, text, buttons }: OutboundMessage): void {
  store.run(
    "INSERT INTO outbox (bot, key, conversation, request, text, buttons, at_ms) VALUES (?, ?, ?, ?, ?, ?, ?)",
    ...[
      bot,
      randomUUID(),
      conversation ?? null,
      request ?? null,
      text,
      buttons ? JSON.stringify(buttons) : null,
      Date.now(),
    ],
  );
  store.run(
    `DELETE FROM outbox WHERE seq IN (
       SELECT seq FROM outbox WHERE bot = ? AND due > 0 AND request IS NULL ORDER BY seq DESC LIMIT -1 OFFSET ?)`,
    ...[bot, MOST_WAITING],
  );
}

export function nextOutbound(store: Store, bot: string): DueMessage | undefined {
  const row = store.get<Omit<DueMessage, "buttons"> & { buttons: string }>(
    `SELECT seq, key, text, coalesce(buttons, '[]') AS buttons, due, message_id AS messageId FROM outbox
     WHERE bot = ? AND due > 0 AND (request IS NOT NULL OR at_ms > ?) ORDER BY seq LIMIT 1`,
    ...[bot, Date.now() - NEWS_LIFE_MS],
  );
  return row && { ...row, buttons: JSON.parse(row.buttons) };
}

/** Its text stays only while an edit may follow. `messageId` is null if the service would not take it. */
export function markDelivered(store: Store, { seq, due }: DueMessage, messageId: string | null): void {
  store.run(
    `UPDATE outbox SET message_id = ?, sent_ms = coalesce(sent_ms, ?), due = due - ?3,
       text = CASE WHEN buttons IS NULL AND due = ?3 THEN '' ELSE text END WHERE seq = ?4`,
    ...[messageId, Date.now(), due, seq],
  );
}

/** Replaces a request's buttons with how it ended. */
export function showEnding(store: Store, request: string, ending: string): void {
  store.run(
    "UPDATE outbox SET text = text || ?, buttons = NULL, due = due + 1 WHERE request = ? AND buttons IS NOT NULL",
    ...[`\n\n${ending}`, request],
  );
}

/** When each chat that shows all of a request was sent it. */
export function shownAt(store: Store, request: string): Map<string, number> {
  const rows = store.all<{ bot: string; atMs: number }>(
    `SELECT bot, max(sent_ms) AS atMs FROM outbox WHERE request = ? GROUP BY bot HAVING count(message_id) = count(*)`,
    request,
  );
  return new Map(rows.map(({ bot, atMs }) => [bot, atMs]));
}

/** What one of our messages was about. */
export function subjectOf(
  store: Store,
  bot: string,
  messageId: string,
): { conversation: string | null; request: string | null } | undefined {
  return store.get("SELECT conversation, request FROM outbox WHERE bot = ? AND message_id = ?", bot, messageId);
}
