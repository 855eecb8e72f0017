import { statSync } from "node:fs";
import { type BrokenSettings, messageOf, type Stop } from "@opencode-gimbal/core";
import { stampOf } from "@opencode-gimbal/files";
import { readAccounts } from "../credentials/accounts-file";
import { accountsPath } from "../credentials/accounts-path";
import type { MultiAuthSettings } from "../schema";
import { heldBack, noAccountHere, worktreeNotKnown } from "../wording";
import type { Account } from "./account";
import { servingDirectory } from "./folders";
import { heldProviders } from "./held-providers";
import { mergePools } from "./merge-pools";

export interface PoolSources {
  settings: MultiAuthSettings;
  broken?: BrokenSettings;
  env: NodeJS.ProcessEnv;
}

/** Undefined: the provider has no pool, and OpenCode's own key serves it. */
export type Pool = readonly Account[] | Stop | undefined;

/** The accounts that may serve one folder, as the accounts file has them at this moment. */
export class Pools {
  readonly #held: (provider: string) => string | undefined;
  readonly #known = new Map<string, Pool>();
  #stamp = "";

  constructor(
    private readonly sources: PoolSources,
    private readonly directory: string,
  ) {
    this.#held = heldProviders(sources.broken, sources.env);
  }

  of(provider: string): Pool {
    try {
      const stamp = this.#currentStamp();
      if (stamp !== this.#stamp) this.#known.clear();
      this.#stamp = stamp;
      if (this.#known.has(provider)) return this.#known.get(provider);
      const pool = this.#read(provider);
      // A stop is not kept, so that a repaired worktree is served at once.
      if (!(pool && "stop" in pool)) this.#known.set(provider, pool);
      return pool;
    } catch (error) {
      return { stop: heldBack(provider, messageOf(error)) };
    }
  }

  /** Empty with no file. A data folder that was never usable holds no accounts, and the host has reported it. */
  #currentStamp(): string {
    try {
      const stats = statSync(accountsPath(this.sources.env), { throwIfNoEntry: false });
      return stats ? stampOf(stats) : "";
    } catch (error) {
      if (this.#stamp === "") return "";
      throw error;
    }
  }

  #read(provider: string): Pool {
    const { settings, env } = this.sources;
    const problem = this.#held(provider);
    if (problem) return { stop: heldBack(provider, problem) };
    const saved = this.#stamp === "" ? { accounts: [], disabled: [] } : readAccounts(env);
    const pool = mergePools(settings.pools, saved).filter((account) => account.provider === provider);
    if (pool.length === 0) return undefined;
    const { accounts: here, unknownWorktree } = servingDirectory(pool, this.directory, env);
    if (unknownWorktree) return { stop: worktreeNotKnown(provider, unknownWorktree) };
    const enabled = here.filter((account) => account.enabled);
    return enabled.length > 0 ? enabled : { stop: noAccountHere(provider, this.directory, here) };
  }
}
