import type { Session } from "../port/conversation";
import type { ModelId } from "../port/model";
import type { CostSource } from "./ledger";
import type { Store } from "./store";

type SessionIds = Pick<Session, "id" | "rootId">;

/** A search for the newest step of a kind reads no more rows than this. */
const RECENT_STEPS = 2000;

export interface LastStep {
  model: ModelId;
  requested: ModelId;
  account: string | null;
  atMs: number;
  promptTokens: number;
  costSource: CostSource | null;
}

/** The session's newest step of a turn. With `complete`, the newest that was not cut short. */
export function lastStepOf(
  store: Store,
  { id, rootId }: SessionIds,
  { complete = false, exceptId = "" } = {},
): LastStep | undefined {
  return store.get<LastStep>(
    `SELECT model, requested_model AS requested, account, at_ms AS atMs, cost_source AS costSource,
            input + cache_read + cache_write AS promptTokens FROM ledger
     WHERE root_id = ? AND session_id = ? AND purpose = 'turn' AND complete >= ? AND id != ? ORDER BY rowid DESC LIMIT 1`,
    rootId,
    id,
    Number(complete),
    exceptId,
  );
}

/**
 * The session's newest prompt that a provider counted. `mayCache` is false once a request that could have read the
 * cache has shown no use of it.
 */
export function lastCountedPrompt(
  store: Store,
  { id, rootId }: SessionIds,
): { model: ModelId; atMs: number; tokens: number; mayCache: boolean } | undefined {
  const [last, before] = store.all<{ model: ModelId; atMs: number; tokens: number; cached: number }>(
    `SELECT model, at_ms AS atMs, input + cache_read + cache_write AS tokens, cache_read + cache_write AS cached FROM ledger
     WHERE root_id = ? AND session_id = ? AND purpose = 'turn' AND complete
       AND (cost_source IS NOT 'estimated' OR cache_read + cache_write > 0) ORDER BY rowid DESC LIMIT 2`,
    rootId,
    id,
  );
  return last && { ...last, mayCache: last.cached > 0 || before?.model !== last.model };
}

/** The size of the last prompt that `model` read in the session, or 0 if it has read none since `sinceMs`. */
export function lastPromptOn(
  store: Store,
  { id, rootId }: SessionIds,
  { model, sinceMs }: { model: ModelId; sinceMs: number },
): number {
  const sql = `SELECT input + cache_read + cache_write AS tokens FROM ledger
     WHERE root_id = ? AND session_id = ? AND model = ? AND at_ms >= ? AND purpose = 'turn'
     ORDER BY rowid DESC LIMIT 1`;
  return store.get<{ tokens: number }>(sql, rootId, id, model, sinceMs)?.tokens ?? 0;
}

/** Whether another account than this one, or OpenCode's own key, has answered in the session at this provider. */
export function hasOtherAccount(store: Store, { id, rootId }: SessionIds, provider: string, account: string): boolean {
  const sql = `SELECT 1 FROM ledger
     WHERE root_id = ? AND session_id = ? AND purpose = 'turn' AND instr(model, ?) = 1 AND account IS NOT ? LIMIT 1`;
  return store.get(sql, rootId, id, `${provider}/`, account) !== undefined;
}

/** How full the session's window was at its last step, in any process. It is 0 after a compaction. */
export function lastContextTokens(store: Store, { id, rootId }: SessionIds): number {
  const last = store.get<{ tokens: number; purpose: string }>(
    `SELECT input + cache_read + cache_write + output AS tokens, purpose FROM ledger
     WHERE root_id = ? AND complete
       AND (session_id = ? AND purpose = 'turn' OR purpose = 'compaction' AND ? IN (session_id, parent_id))
     ORDER BY rowid DESC LIMIT 1`,
    rootId,
    id,
    id,
  );
  return last?.purpose === "turn" ? last.tokens : 0;
}

/** The project's newest step of a turn. */
export function lastStepInProject(store: Store, project: string): { rootId: string; model: ModelId } | undefined {
  return store.get(
    "SELECT root_id AS rootId, model FROM ledger WHERE project = ? AND purpose = 'turn' ORDER BY rowid DESC LIMIT 1",
    project,
  );
}

/** The last real model that the person picked in this project. */
export function lastPickedModel(store: Store, project: string): ModelId | undefined {
  return store.get<{ model: ModelId }>(
    `SELECT requested_model AS model FROM ledger
     WHERE rowid > (SELECT max(rowid) FROM ledger) - ? AND project = ? AND parent_id IS NULL AND purpose = 'turn'
       AND requested_model NOT LIKE 'gimbal/%' ORDER BY rowid DESC LIMIT 1`,
    RECENT_STEPS,
    project,
  )?.model;
}

export interface AccountUsage {
  provider: string;
  account: string;
  requests: number;
  tokens: number;
  costUsd: number;
}

export function usageByAccount(store: Store, fromMs: number): AccountUsage[] {
  return store.all<AccountUsage>(
    `SELECT substr(model, 1, instr(model, '/') - 1) AS provider, account, count(*) AS requests,
            sum(input + output + reasoning + cache_read + cache_write) AS tokens, total(cost_usd) AS costUsd
     FROM ledger WHERE at_ms >= ? AND account IS NOT NULL GROUP BY 1, 2`,
    fromMs,
  );
}

/** What each session of one conversation has cost. */
export function costBySession(
  store: Store,
  rootId: string,
): { sessionId: string; parentId: string | null; costUsd: number }[] {
  return store.all(
    "SELECT session_id AS sessionId, max(parent_id) AS parentId, total(cost_usd) AS costUsd FROM ledger WHERE root_id = ? GROUP BY 1",
    rootId,
  );
}
