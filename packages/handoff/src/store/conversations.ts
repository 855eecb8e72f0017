import type { Store } from "@opencode-gimbal/core";
import type { Detail, HandoffSettings } from "../schema";

export interface Conversation {
  id: string;
  /** The instance where it last ran. */
  instance: string;
  directory: string;
  /** Its folder and title, after the guard. */
  label: string;
  busy: number;
  /** Null: the `alerts` setting decides. */
  handedOff: number | null;
  detail: Detail | null;
  /** When the person last wrote to it or chose it, in the terminal or in the chat. 0 if they never did. */
  chosenAtMs: number;
}

const COLUMNS = { label: "label", busy: "busy", handedOff: "handed_off", detail: "detail", chosenAtMs: "chosen_ms" };
const SELECT = `SELECT id, desk AS instance, directory, label, busy, handed_off AS handedOff, detail, chosen_ms AS chosenAtMs
  FROM conversations`;

export type Changes = Partial<Pick<Conversation, keyof typeof COLUMNS>>;

/** Whether the person is away from the terminal, so that the conversation writes to the chats. */
export function isAway(conversation: Conversation | undefined, alerts: HandoffSettings["alerts"]): boolean {
  return Boolean(conversation?.handedOff ?? alerts === "always");
}

/** Adds it, or moves it to this instance. One that is known keeps its label. */
export function claimConversation(
  store: Store,
  claim: Pick<Conversation, "id" | "instance" | "directory" | "label">,
): void {
  store.run(
    `INSERT INTO conversations (id, desk, directory, label, busy, active_ms) VALUES (?, ?, ?, ?, 0, ?)
     ON CONFLICT (id) DO UPDATE SET desk = excluded.desk, active_ms = excluded.active_ms`,
    ...[claim.id, claim.instance, claim.directory, claim.label, Date.now()],
  );
}

export function changeConversation(store: Store, id: string, changes: Changes): void {
  const entries = Object.entries(changes);
  const columns = entries.map(([name]) => `${COLUMNS[name as keyof Changes]} = ?`);
  store.run(`UPDATE conversations SET ${columns.join()} WHERE id = ?`, ...entries.map(([, value]) => value), id);
}

export function conversationOf(store: Store, id: string): Conversation | undefined {
  return store.get(`${SELECT} WHERE id = ?`, id);
}

/** The one that the person wrote to last comes first. */
export function allConversations(store: Store): Conversation[] {
  return store.all(`${SELECT} ORDER BY chosen_ms DESC, active_ms DESC`);
}

export function forgetConversation(store: Store, id: string): void {
  store.run("DELETE FROM conversations WHERE id = ?", id);
}
