import { CACHE_LIFETIME_MS, promptTokens, type Rates, type Tokens } from "@opencode-gimbal/core";
import type { Prefix } from "./measure";

export const CAUSES = {
  compaction: "a compaction",
  model: "a change of model",
  account: "a change of account",
  agent: "a change of agent",
  tools: "a change of tools",
  system: "a change of the system prompt",
  history: "an edited history",
  idle: "idle time",
  unknown: "no cause that shows",
} as const;

export type Cause = keyof typeof CAUSES;

/** Providers cache in pages, and never the last few tokens, so a small shortfall is no miss. */
const LEAST_LOST_TOKENS = 2048;
const LEAST_LOST_SHARE = 0.1;

/** All that a provider's cache depends on. */
export interface Sent {
  /** With its effort, which is part of the prompt. */
  model: string;
  account: string | null;
  agent: string;
  promptTokens: number;
  prefix: Prefix;
}

export interface Miss {
  cause: Cause;
  tokens: number;
  usd: number;
}

interface Between {
  idleMs: number;
  wasCompacted: boolean;
  /** The provider has been seen to cache in this conversation. */
  caches: boolean;
}

/** What the cache should have held of `before` and did not, why, and what that cost. `now.prefix` is as long as `before`'s. */
export function missOf(before: Sent, now: Sent, between: Between, usage: Tokens, rates: Rates): Miss | undefined {
  const expected = Math.min(before.promptTokens, promptTokens(usage));
  const tokens = expected - usage.cacheRead;
  const paidRate = usage.cacheWrite > usage.input ? rates.cacheWrite : rates.input;
  if (tokens < Math.max(LEAST_LOST_TOKENS, LEAST_LOST_SHARE * expected) || paidRate <= rates.cacheRead)
    return undefined;
  const cause = causeOf(before, now, between);
  if (cause === "unknown" && !between.caches) return undefined;
  return { cause, tokens, usd: (tokens * (paidRate - rates.cacheRead)) / 1e6 };
}

/** A change that would have lost even a fresh cache comes before idle time, which only may have. */
function causeOf(before: Sent, now: Sent, { idleMs, wasCompacted }: Between): Cause {
  if (wasCompacted) return "compaction";
  if (now.model !== before.model) return "model";
  if (now.account !== before.account) return "account";
  const changed = (["tools", "system", "history"] as const).find((part) => now.prefix[part] !== before.prefix[part]);
  if (changed) return now.agent === before.agent ? changed : "agent";
  return idleMs > CACHE_LIFETIME_MS ? "idle" : "unknown";
}
