import { randomBytes } from "node:crypto";
import type { Store } from "@opencode-gimbal/core";
import { showEnding } from "./outbox";

/** A question with numbered choices, which one instance waits on. */
export interface Request {
  /** Unguessable, since on ntfy it is all that vouches for a tap. */
  code: string;
  instance: string;
  conversation: string | null;
  /** The number of its first choice. Open requests never share a number, so a typed one is never ambiguous. */
  first: number;
  count: number;
  /** Beside one choice: `note` takes the words of a reply, `words` those of any message, and `several` more choices too. */
  takes: "choice" | "note" | "words" | "several";
  untilMs: number;
}

export function openRequest(store: Store, request: Omit<Request, "code" | "first">): Request {
  const { instance, conversation, count, takes, untilMs } = request;
  return store.transaction(() => {
    const code = randomBytes(16).toString("hex");
    const first = Math.max(1, ...openRequests(store).map((other) => other.first + other.count));
    const values = [code, instance, conversation, first, count, takes, untilMs];
    store.run("INSERT INTO requests VALUES (?, ?, ?, ?, ?, ?, ?, 1)", ...values);
    return { ...request, code, first };
  });
}

export function openRequests(store: Store): Request[] {
  return store.all(
    `SELECT code, desk AS instance, conversation, first, count, takes, until_ms AS untilMs FROM requests
     WHERE open ORDER BY first`,
  );
}

export function closeRequest(store: Store, code: string, ending: string): void {
  store.transaction(() => {
    if (store.run("UPDATE requests SET open = 0 WHERE code = ? AND open", code)) showEnding(store, code, ending);
  });
}

export function isKnownRequest(store: Store, code: string): boolean {
  return store.get("SELECT 1 FROM requests WHERE code = ?", code) !== undefined;
}

export function buttonData(code: string, choice: number): string {
  return `${code}:${choice}`;
}

export function readButtonData(data: string): { code: string; choice: number } {
  const [, code = "", choice] = /^([\da-f]{32}):(\d{1,3})$/.exec(data) ?? [];
  return { code, choice: Number(choice) };
}
