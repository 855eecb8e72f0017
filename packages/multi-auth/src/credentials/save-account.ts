import { randomUUID } from "node:crypto";
import { GimbalError, type Store, usageError } from "@opencode-gimbal/core";
import { idOf, MOST_IN_POOL } from "../pool/account";
import type { AccountRules } from "../schema";
import { type AccountsFile, changeAccounts, type SavedAccount } from "./accounts-file";
import { Keychain } from "./keychain";
import { digestOf, mask, secretFault } from "./secret";

export interface Vault {
  env: NodeJS.ProcessEnv;
  store: Store;
  /** Whether to try the system's keychain. */
  keychain: boolean;
}

export interface NewAccount {
  provider: string;
  name: string;
  /** The person did not choose the name, so it neither renames an account nor replaces one. */
  suggested?: boolean;
  secret: string;
  rules?: AccountRules;
  github?: SavedAccount["github"];
  imported?: boolean;
}

export interface Saved {
  provider: string;
  name: string;
  updated: boolean;
  keptIn: "keychain" | "file";
}

/** Adds an account, or updates the one with the same GitHub user, secret or name. */
export async function saveAccount(vault: Vault, account: NewAccount): Promise<Saved> {
  const fault = secretFault(account.secret);
  if (fault) throw usageError(`The key ${fault}.`, "Give one API key.");
  // A new item each time: whenever this process dies, the file names an item that holds the right secret.
  const item = randomUUID();
  const keychain = new Keychain(vault.env);
  const inKeychain = vault.keychain && (await keychain.write(item, account.secret));
  const { name, earlier } = await changeAccounts(vault, (file) =>
    put(file, account, inKeychain ? item : undefined),
  ).catch(async (error) => {
    if (inKeychain) await keychain.remove(item);
    throw error;
  });
  if (earlier?.item) await keychain.remove(earlier.item);
  return { provider: account.provider, name, updated: earlier !== undefined, keptIn: inKeychain ? "keychain" : "file" };
}

function put(file: AccountsFile, account: NewAccount, item: string | undefined) {
  const { provider, secret, github, suggested } = account;
  const digest = digestOf(secret);
  const pool = file.accounts.filter((saved) => saved.provider === provider);
  const named = (name: string) => pool.find((saved) => idOf(saved) === idOf({ provider, name }));
  const isSameUser = ({ github: known }: SavedAccount) =>
    github?.userId !== undefined && known?.userId === github.userId && known.domain === github.domain;
  const earlier =
    pool.find((saved) => saved.digest === digest || isSameUser(saved)) ?? (suggested ? undefined : named(account.name));

  // gimbal.jsonc finds a saved account by its name, so a new one would shed its rules.
  let name = earlier?.name ?? account.name;
  for (let count = 2; !earlier && named(name); count++) name = `${account.name.slice(0, 60)}-${count}`;
  if (!suggested && named(account.name) !== earlier) {
    const message = `This is already saved as ${provider} account "${name}".`;
    throw usageError(message, "Use that name, or remove that account first.");
  }
  if (earlier?.github?.userId !== undefined && github?.userId !== undefined && !isSameUser(earlier)) {
    const message = `"${name}" is another GitHub user's login.`;
    throw usageError(message, "Choose another name, or remove that account first.");
  }
  if (!earlier && pool.length >= MOST_IN_POOL) {
    const message = `${provider} has ${MOST_IN_POOL} saved accounts, which is the limit.`;
    throw new GimbalError({ code: "pool-full", message, fix: "Remove one first." });
  }

  const { enabled, ...rules } = account.rules ?? {};
  const saved: SavedAccount = {
    ...earlier,
    provider,
    name,
    rules: { ...earlier?.rules, ...rules },
    item,
    token: item ? undefined : secret,
    digest,
    masked: mask(secret),
    github: github ?? earlier?.github,
  };
  file.accounts = earlier ? file.accounts.map((each) => (each === earlier ? saved : each)) : [...file.accounts, saved];
  if (enabled === false) file.disabled.push(idOf(saved));
  if (account.imported) file.imported.push(digest);
  return { name, earlier };
}
