import type { Store } from "@opencode-gimbal/core";
import { type Account, idOf } from "./account";

export const DAY_MS = 24 * 3_600_000;

export interface Usage {
  requests: number;
  tokens: number;
  costUsd: number;
}

/** What each account has served since then, by the ledger. */
export function usageSince(store: Store, fromMs: number): (account: Account) => Usage {
  const rows = store.all<Usage & { provider: string; name: string }>(
    `SELECT substr(model, 1, instr(model, '/') - 1) AS provider, account AS name, count(*) AS requests,
            sum(input + output + reasoning + cache_read + cache_write) AS tokens, total(cost_usd) AS costUsd
     FROM ledger WHERE at_ms >= ? AND account IS NOT NULL GROUP BY 1, 2`,
    fromMs,
  );
  const byId = new Map(rows.map(({ provider, name, ...usage }) => [idOf({ provider, name }), usage]));
  return (account) => byId.get(idOf(account)) ?? { requests: 0, tokens: 0, costUsd: 0 };
}
