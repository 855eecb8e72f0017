import { type AccountUsage, type Store, usageByAccount } from "@opencode-gimbal/core";
import { type Account, idOf } from "./account";

export const DAY_MS = 24 * 3_600_000;

type Usage = Omit<AccountUsage, "provider" | "account">;

/** What each account has served since then, by the ledger. */
export function usageSince(store: Store, fromMs: number): (account: Account) => Usage {
  const rows = usageByAccount(store, fromMs);
  const byId = new Map(rows.map(({ provider, account: name, ...usage }) => [idOf({ provider, name }), usage]));
  return (account) => byId.get(idOf(account)) ?? { requests: 0, tokens: 0, costUsd: 0 };
}
