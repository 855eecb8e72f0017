import {
  type Attempt,
  allowanceService,
  bestEffort,
  formatDuration,
  type Host,
  type PanelLine,
  provide,
  type Store,
  splitModelId,
} from "@opencode-gimbal/core";
import { compact } from "@opencode-gimbal/files";
import { formatShare } from "../format";
import { labelled, metered } from "../sidebar/lines";
import { type Allowance, readAllowances } from "./read-headers";

/** Append only. */
const MIGRATIONS = [
  `CREATE TABLE budget_allowances (
     provider TEXT, account TEXT, name TEXT, share REAL NOT NULL, resets_ms INTEGER, seen_ms INTEGER NOT NULL,
     PRIMARY KEY (provider, account, name)
   ) WITHOUT ROWID`,
];
/** How long a reading that states no reset is believed. */
const UNDATED_MS = 5 * 3_600_000;

export interface SeenAllowance extends Allowance {
  provider: string;
  /** Empty for OpenCode's own login. */
  account: string;
  seenAtMs: number;
}

/** Keeps what replies say of subscriptions. It sends no request of its own. */
export function watchAllowances({ store }: Pick<Host, "store">) {
  const note = ({ step, account = "", replyHeaders = {} }: Attempt) => {
    const nowMs = Date.now();
    const { provider } = splitModelId(step.model.model);
    for (const { window, share, resetsAtMs = null } of readAllowances(replyHeaders, nowMs)) {
      bestEffort(() => {
        store.migrate("budget-allowances", MIGRATIONS);
        const values = [provider, account, window, share, resetsAtMs, nowMs];
        store.run("INSERT OR REPLACE INTO budget_allowances VALUES (?, ?, ?, ?, ?, ?)", ...values);
      });
    }
  };
  const shareUsed = (provider: string) => {
    const own = currentAllowances(store, Date.now()).filter(
      (seen) => seen.provider === provider && !seen.window.endsWith(")"),
    );
    const inUse = own.toSorted((a, b) => b.seenAtMs - a.seenAtMs)[0]?.account;
    return Math.max(0, ...own.filter(({ account }) => account === inUse).map(({ share }) => share));
  };
  return { requestAnswered: note, attemptFailed: note, provides: [provide(allowanceService, { shareUsed })] };
}

/** Those that have not reset since they were seen. */
export function currentAllowances(store: Store, nowMs: number): SeenAllowance[] {
  const rows = bestEffort(() => {
    store.migrate("budget-allowances", MIGRATIONS);
    return store.all<SeenAllowance>(
      `SELECT provider, account, name AS "window", share, resets_ms AS resetsAtMs, seen_ms AS seenAtMs FROM budget_allowances
       WHERE coalesce(resets_ms, seen_ms + ${UNDATED_MS}) > ? ORDER BY provider, account, resets_ms`,
      nowMs,
    );
  });
  return rows ?? [];
}

const ownerOf = ({ provider, account }: SeenAllowance) => (account ? `${provider} (${account})` : provider);
const resetOf = ({ resetsAtMs }: SeenAllowance, nowMs: number) =>
  resetsAtMs ? `resets in ${formatDuration(resetsAtMs - nowMs)}` : "";

export function allowanceLines(seen: SeenAllowance, nowMs: number): PanelLine[] {
  return [labelled(ownerOf(seen), seen.window), metered(seen.share, formatShare(seen.share), resetOf(seen, nowMs))];
}

export function describeAllowance(seen: SeenAllowance, nowMs: number): string {
  const use = `${ownerOf(seen)} allowance, ${seen.window}: ${formatShare(seen.share)} used`;
  return compact([use, resetOf(seen, nowMs)]).join(", ");
}
