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
  conversation?: string | null;
  request?: string;
  /** The next plain message may be meant as its answer. */
  asks?: boolean;
}

/** What one of our messages was about. */
export type Subject = { conversation: string | null; request: string | null };

export interface DueMessage extends Outgoing, Subject {
  seq: number;
  /** Counts its changes, so that one made while it is being sent is not lost. */
  due: number;
  /** Set once it has been sent. It is then due for an edit. */
  messageId: string | null;
}

export function queueOutbound(store: Store, message: OutboundMessage): void {
  const { bot, conversation = null, request = null, text, buttons, asks = false } = message;
  store.run(
    "INSERT INTO outbox (bot, key, conversation, request, text, buttons, at_ms, asks) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
    ...[bot, randomUUID(), conversation, request, text, JSON.stringify(buttons) ?? null, Date.now(), Number(asks)],
  );
  store.run(
    `DELETE FROM outbox WHERE seq IN (
       SELECT seq FROM outbox WHERE bot = ? AND due > 0 AND request IS NULL ORDER BY seq DESC LIMIT -1 OFFSET ?)`,
    ...[bot, MOST_WAITING],
  );
}

export function nextOutbound(store: Store, bot: string): DueMessage | undefined {
  const row = store.get<Omit<DueMessage, "buttons"> & { buttons: string }>(
    `SELECT seq, key, request, conversation, text, coalesce(buttons, '[]') AS buttons, due, message_id AS messageId
     FROM outbox WHERE bot = ? AND due > 0 AND (request IS NOT NULL OR at_ms > ?) ORDER BY seq LIMIT 1`,
    ...[bot, Date.now() - NEWS_LIFE_MS],
  );
  return row && { ...row, buttons: JSON.parse(row.buttons) };
}

/** Its text stays only while an edit may follow. */
export function markDelivered(store: Store, { seq, due }: DueMessage, messageId: string): void {
  store.run(
    `UPDATE outbox SET message_id = ?, sent_ms = coalesce(sent_ms, ?), due = due - ?,
       text = CASE WHEN buttons IS NULL AND due = ? THEN '' ELSE text END WHERE seq = ?`,
    ...[messageId, Date.now(), due, due, seq],
  );
}

/** The service would not take it. The rest of its request is dropped too, buttons and all, and `notice` is sent. */
export function markRefused(store: Store, bot: string, message: DueMessage, notice: string): void {
  const { seq, request, conversation, text } = message;
  store.transaction(() => {
    store.run(
      `UPDATE outbox SET sent_ms = ?, due = 0, text = '', buttons = NULL
       WHERE seq = ? OR bot = ? AND request = ? AND message_id IS NULL`,
      ...[Date.now(), seq, bot, request],
    );
    if (text !== notice) queueOutbound(store, { bot, conversation, text: notice });
  });
}

/** Whether this chat's service has refused a part of the request. */
export function wasRefused(store: Store, bot: string, request: string): boolean {
  const query = "SELECT 1 FROM outbox WHERE request = ? AND bot = ? AND sent_ms NOT NULL AND message_id IS NULL";
  return store.get(query, request, bot) !== undefined;
}

/** When each conversation last wrote to this chat, and last asked something that may still want an answer. */
export function lastHeardFrom(store: Store, bot: string): Map<string, { wroteAtMs: number; askedAtMs: number }> {
  const rows = store.all<{ conversation: string; wroteAtMs: number; askedAtMs: number }>(
    `SELECT conversation, max(sent_ms) AS wroteAtMs,
            max(sent_ms * (asks AND (request IS NULL OR buttons NOT NULL))) AS askedAtMs
     FROM outbox WHERE bot = ? AND conversation NOT NULL AND message_id NOT NULL GROUP BY conversation`,
    bot,
  );
  return new Map(rows.map(({ conversation, ...times }) => [conversation, times]));
}

/** The person has said where their messages go, knowing what was asked. */
export function forgetQuestions(store: Store, bot: string): void {
  store.run("UPDATE outbox SET asks = 0 WHERE bot = ? AND asks", bot);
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

export function subjectOf(store: Store, bot: string, messageId: string): Subject | undefined {
  return store.get("SELECT conversation, request FROM outbox WHERE bot = ? AND message_id = ?", bot, messageId);
}
