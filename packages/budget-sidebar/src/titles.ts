import { type Activity, bestEffort, type Host, type Store } from "@opencode-gimbal/core";

const LONGEST_TITLE = 200;

/** A deleted conversation loses its title and keeps its cost. */
export async function keepTitle(host: Host, { name, sessionId, text }: Activity): Promise<void> {
  if (name === "session.deleted") host.store.run("DELETE FROM budget_titles WHERE session_id = ?", sessionId);
  if (name !== "session.renamed" || !text) return;
  const title = (await host.redact(text)).slice(0, LONGEST_TITLE);
  bestEffort(() => host.store.run("INSERT OR REPLACE INTO budget_titles VALUES (?, ?)", sessionId, title));
}

export function readTitles(store: Store): Map<string, string> {
  const rows = store.all<{ id: string; title: string }>("SELECT session_id AS id, title FROM budget_titles");
  return new Map(rows.map(({ id, title }) => [id, title]));
}
