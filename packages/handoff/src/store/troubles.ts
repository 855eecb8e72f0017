import type { Store } from "@opencode-gimbal/core";

/** The last thing that went wrong with one part of a bot's work. It stays until that part works again. */
export interface Trouble {
  part: "sending" | "listening" | "stranger";
  message: string;
  atMs: number;
}

export function noteTrouble(store: Store, bot: string, part: Trouble["part"], message: string): void {
  store.run("INSERT OR REPLACE INTO troubles VALUES (?, ?, ?, ?)", bot, part, message, Date.now());
}

export function clearTrouble(store: Store, bot: string, part: Trouble["part"]): void {
  if (troublesOf(store, bot).some((trouble) => trouble.part === part))
    store.run("DELETE FROM troubles WHERE bot = ? AND part = ?", bot, part);
}

export function troublesOf(store: Store, bot: string): Trouble[] {
  return store.all("SELECT part, message, at_ms AS atMs FROM troubles WHERE bot = ? ORDER BY part", bot);
}

export function hasFailedToSend(store: Store, bot: string, sinceMs: number): boolean {
  return troublesOf(store, bot).some(({ part, atMs }) => part === "sending" && atMs >= sinceMs);
}
