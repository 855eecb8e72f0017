import { type CliContext, type CliInput, type CliResult, GimbalError } from "@opencode-gimbal/core";
import { changeAccounts } from "../credentials/accounts-file";
import { Keychain } from "../credentials/keychain";
import { type Account, idOf } from "../pool/account";
import { AccountCooldowns } from "../pool/account-cooldowns";
import { findAccounts, listedAccount, openVault, readSettings } from "./find-accounts";

export async function enable({ args }: CliInput, context: CliContext): Promise<CliResult> {
  const { account, listed, vault, id } = await open(args, context);
  if (listed?.enabled === false) throw setInSettings(account, 'Remove its "enabled": false there.');
  await changeAccounts(vault, (file) => {
    file.disabled = file.disabled.filter((each) => each !== id);
    for (const saved of file.accounts) if (idOf(saved) === id) saved.rules.enabled = undefined;
  });
  new AccountCooldowns(vault.store).clear(account);
  return done("Enabled", account);
}

export async function disable({ args }: CliInput, context: CliContext): Promise<CliResult> {
  const { account, vault, id } = await open(args, context);
  await changeAccounts(vault, (file) => {
    file.disabled = [...new Set([...file.disabled, id])];
  });
  return done("Disabled", account);
}

export async function remove({ args }: CliInput, context: CliContext): Promise<CliResult> {
  const { account, listed, vault, id, settings } = await open(args, context);
  const removed = await changeAccounts(vault, (file) => {
    const saved = file.accounts.find((each) => idOf(each) === id);
    if (!saved) throw setInSettings(account, 'Delete it there, or run "gimbal accounts disable".');
    file.accounts = file.accounts.filter((each) => each !== saved);
    if (!listed) file.disabled = file.disabled.filter((each) => each !== id);
    return saved;
  });
  new AccountCooldowns(vault.store).clear(account);
  if (removed.item && !(await new Keychain(context.env).remove(removed.item))) {
    context.warn(`The keychain did not delete the item ${removed.item} of opencode-gimbal. Delete it there.`);
  }
  const left = findAccounts(settings, context.env).filter(({ provider }) => provider === account.provider);
  if (listed) context.warn(`gimbal.jsonc still lists ${account.name}.`);
  else if (left.length === 0) context.warn(`${account.provider} has no pool now, so OpenCode's own key serves it.`);
  else if (account.folders?.length)
    context.warn(`Accounts with no folders may now serve ${account.folders.join(", ")}.`);
  return done("Removed", account);
}

async function open(args: readonly string[], context: CliContext) {
  const settings = await readSettings(context);
  const account = findAccounts(settings, context.env, args)[0] as Account;
  const listed = listedAccount(settings, account);
  return { settings, account, listed, id: idOf(account), vault: await openVault(context) };
}

function setInSettings({ provider, name }: Account, fix: string): GimbalError {
  const message = `${name} is set in gimbal.jsonc, under multiAuth.pools.${provider}.`;
  return new GimbalError({ code: "in-settings", message, fix });
}

function done(verb: "Enabled" | "Disabled" | "Removed", { provider, name }: Account): CliResult {
  return { data: { provider, name, result: verb.toLowerCase() }, text: `${verb} ${provider} account ${name}.` };
}
