import { setTimeout as sleep } from "node:timers/promises";
import { allTokens, type CliContext, GimbalError, type Store } from "@opencode-gimbal/core";
import { repositoryRoot } from "@opencode-gimbal/files";
import { type History, type PastSession, withHistory } from "@opencode-gimbal/history";
import { ALL_TIME, dateOf } from "../calendar";
import { spanOf } from "../totals/read-totals";
import { roundUsd, sumTotals } from "../totals/totals";
import { HISTORY, importedBy } from "../usage/spent-by";
import { migrateHistory } from "./history-table";
import { hasLedgerRows, importSession } from "./import-session";

/** The store's write lock is given up this often, since a running OpenCode needs it at each step. */
const BATCH_MS = 250;

type Place = Pick<CliContext, "env" | "store">;

/** `added` is by this run. The other figures are of all that has been imported so far. */
export async function importHistory(
  context: Place,
  { file, onProgress }: { file?: string; onProgress?(share: number): void } = {},
) {
  const store = await context.store();
  if (store.fault?.kind === "memory")
    throw new GimbalError({
      code: "unwritable",
      message: "Nothing was imported.",
      fix: "Make Gimbal's store writable.",
    });
  migrateHistory(store);
  return withHistory({ env: context.env, file }, async (history) => {
    const added = await importAll(store, history, onProgress);
    const { requests, usd, ...tokens } = sumTotals(importedBy(store, ALL_TIME, "all"));
    const span = spanOf(store, HISTORY);
    const since = span && dateOf(span.fromMs);
    return { file: history.file, added, requests, tokens: allTokens(tokens), usd: roundUsd(usd), since };
  });
}

async function importAll(store: Store, history: History, onProgress?: (share: number) => void): Promise<number> {
  const waiting = history.sessions.toReversed();
  let added = 0;
  while (waiting.length > 0) {
    store.transaction(() => {
      const untilMs = Date.now() + BATCH_MS;
      for (let session = waiting.pop(); session; session = Date.now() < untilMs ? waiting.pop() : undefined) {
        added += importSession(store, session, history.steps(session), repositoryRoot(session.directory));
        store.run("INSERT OR REPLACE INTO budget_history_seen VALUES (?, ?)", session.id, allTokens(session));
      }
    });
    onProgress?.(1 - waiting.length / history.sessions.length);
    await sleep(25);
  }
  return added;
}

/** The sessions of OpenCode's own history, or none if it cannot be read at once. */
export function pastSessions(env: NodeJS.ProcessEnv): Promise<readonly PastSession[]> {
  return withHistory({ env, waitMs: 0 }, ({ sessions }) => sessions).catch(() => []);
}

/** How many conversations have usage that neither the ledger nor an import has seen. */
export function countUnseen(store: Store, sessions: readonly PastSession[]): number {
  const seen = store.all<{ id: string; tokens: number }>("SELECT session_id AS id, tokens FROM budget_history_seen");
  const tokensSeen = new Map(seen.map(({ id, tokens }) => [id, tokens]));
  const changed = sessions.filter((session) => allTokens(session) > (tokensSeen.get(session.id) ?? 0));
  const roots = [...new Set(changed.map(({ rootId }) => rootId))];
  return roots.filter((rootId) => !hasLedgerRows(store, rootId)).length;
}

export async function conversationsToImport(context: Place): Promise<number> {
  const store = await context.store();
  migrateHistory(store);
  return countUnseen(store, await pastSessions(context.env));
}
