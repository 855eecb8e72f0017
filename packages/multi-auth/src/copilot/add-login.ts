import { GimbalError } from "@opencode-gimbal/core";
import { changeAccounts, readAccounts } from "../credentials/accounts-file";
import { Keychain } from "../credentials/keychain";
import { type Saved, saveAccount, type Vault } from "../credentials/save-account";
import { COPILOT } from "../pool/account";
import { type AccountRules, nameSetting } from "../schema";
import { callGitHub, type GitHub } from "./github";

interface Login {
  github: GitHub;
  token: string;
  name?: string;
  rules?: AccountRules;
}

/** Saves a new token under its GitHub user, since every login yields another token. */
export async function addLogin(vault: Vault, { github, token, name, rules }: Login): Promise<Saved> {
  const { userId, login } = await userOf(github, token);
  await identifyImported(vault, github);
  return saveAccount(vault, {
    provider: COPILOT,
    name: name ?? nameSetting.safeParse(login).data ?? `user-${userId}`,
    suggested: name === undefined,
    secret: token,
    rules,
    github: { domain: github.domain, userId },
  });
}

async function userOf({ api, domain }: GitHub, token: string): Promise<{ userId: number; login: unknown }> {
  const { id, login } = await callGitHub(`${api}/user`, { token });
  if (typeof id === "number") return { userId: id, login };
  const message = `${domain} did not say whose login this is.`;
  throw new GimbalError({ code: "github", message, fix: "Log in again." });
}

/** An imported login came with no user, and would not be recognised when that user logs in again. */
async function identifyImported(vault: Vault, github: GitHub): Promise<void> {
  for (const { github: known, token, item, digest } of readAccounts(vault.env).accounts) {
    if (known?.domain !== github.domain || known.userId !== undefined) continue;
    const secret = item ? await new Keychain(vault.env).read(item) : token;
    const user = secret && (await userOf(github, secret).catch(() => undefined));
    if (!user) continue;
    await changeAccounts(vault, ({ accounts }) => {
      for (const each of accounts) if (each.digest === digest) each.github = { ...known, userId: user.userId };
    });
  }
}
