import { type CliContext, describeProblem, nearest, usageError } from "@opencode-gimbal/core";
import { readAccounts } from "../credentials/accounts-file";
import type { Vault } from "../credentials/save-account";
import { type Account, idOf } from "../pool/account";
import { mergePools } from "../pool/merge-pools";
import { type MultiAuthSettings, section } from "../schema";

/** Warns of whatever is wrong with the settings. */
export async function readSettings(context: CliContext): Promise<MultiAuthSettings> {
  const { settings, problems, broken } = await context.settings(section);
  for (const problem of new Set([...problems, ...(broken?.problems ?? [])])) context.warn(describeProblem(problem));
  return settings;
}

export async function openVault(context: Pick<CliContext, "env" | "store" | "settings">): Promise<Vault> {
  const { keychain } = (await context.settings(section)).settings;
  return { env: context.env, store: await context.store(), keychain };
}

/** An account's entry in gimbal.jsonc, if it has one. */
export function listedAccount({ pools }: MultiAuthSettings, account: { provider: string; name: string }) {
  const { provider } = account;
  const pool = Object.hasOwn(pools, provider) ? pools[provider] : undefined;
  return pool?.find(({ name }) => idOf({ provider, name }) === idOf(account));
}

/** All accounts, a provider's, or the one named. A name that matches none is an error. */
export function findAccounts(
  { pools }: MultiAuthSettings,
  env: NodeJS.ProcessEnv,
  [provider, name]: readonly (string | undefined)[] = [],
): Account[] {
  const all = mergePools(pools, readAccounts(env));
  if (provider === undefined) return all;
  const pool = all.filter((account) => account.provider === provider);
  const found = name === undefined ? pool : pool.filter((account) => idOf(account) === idOf({ provider, name }));
  if (found.length > 0) return found;
  const names = pool.map((account) => account.name);
  const providers = all.map((account) => account.provider);
  const [meant] = name !== undefined && pool.length > 0 ? nearest(name, names, 1) : nearest(provider, providers, 1);
  // What was typed is not repeated: it may be a key.
  const message = pool.length > 0 ? `${provider} has no account of that name.` : "That provider has no accounts.";
  throw usageError(message, meant ? `Did you mean "${meant}"?` : '"gimbal accounts list" shows them all.');
}
