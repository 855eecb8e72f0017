import type { Host } from "@opencode-gimbal/core";
import { Keychain } from "../credentials/keychain";
import { secretFault } from "../credentials/secret";
import { type Account, isCopilot } from "./account";

/** A locked keychain is not asked on every request: each try may show a prompt. */
const RETRY_MS = 60_000;

const KEYCHAIN_FAULT =
  'cannot be read from the keychain: unlock it, or, where there is no desktop session (cron, SSH), set "multiAuth": { "keychain": false } and add the account again';

export type Secret = { token: string; githubDomain?: string } | { cause: string };

/** Why an account has no key, where that shows without asking the keychain or OpenCode. */
export function evidentFault({ source }: Account): string | undefined {
  if (source.kind === "none") return 'has no key: give it an apiKey, or save one with "gimbal accounts add"';
  if (!("secret" in source)) return undefined;
  if (source.kind === "settings" && source.secret === "") return "has an empty apiKey: set the variable that it names";
  const fault = secretFault(source.secret);
  return fault && `has a key that ${fault}`;
}

/** Why each account's key cannot be had in this process, for reports. Only OpenCode can read the keys that it stores. */
export async function keyFaults(accounts: readonly Account[], env: NodeJS.ProcessEnv): Promise<Map<Account, string>> {
  const secrets = new Secrets(env);
  const faults = new Map<Account, string>();
  for (const account of accounts.filter(({ enabled, source }) => enabled && source.kind !== "opencode")) {
    const secret = await secrets.of(account);
    if ("cause" in secret) faults.set(account, secret.cause);
  }
  return faults;
}

/** Fetches each account's secret from where it is kept. A `cause` is worded to follow the account's name. */
export class Secrets {
  readonly #items = new Map<string, { token: Promise<string | undefined>; atMs: number }>();

  constructor(
    private readonly env: NodeJS.ProcessEnv,
    private readonly storedAccount?: Host["storedAccount"],
  ) {}

  async of(account: Account): Promise<Secret> {
    const { source, githubDomain } = account;
    if (source.kind === "opencode") return this.#fromOpenCode(account.provider, source.label);
    if (source.kind === "keychain") {
      const token = await this.#fromKeychain(source.item);
      return token ? { token, githubDomain } : { cause: KEYCHAIN_FAULT };
    }
    const cause = evidentFault(account);
    return cause || source.kind === "none" ? { cause: cause ?? "" } : { token: source.secret, githubDomain };
  }

  async #fromOpenCode(provider: string, label: string): Promise<Secret> {
    const stored = await this.storedAccount?.(provider, label).catch(() => undefined);
    if (!stored) return { cause: `needs OpenCode 2 with an account labelled "${label}": see "opencode auth list"` };
    if (stored.kind === "oauth" && !isCopilot(provider))
      return { cause: "is a subscription login, which Gimbal does not pool: use an API key" };
    const fault = secretFault(stored.token);
    return fault ? { cause: `has a key that ${fault}` } : { token: stored.token, githubDomain: stored.enterpriseUrl };
  }

  async #fromKeychain(item: string): Promise<string | undefined> {
    const known = this.#items.get(item);
    if (known && (Date.now() - known.atMs < RETRY_MS || (await known.token))) return known.token;
    const token = new Keychain(this.env).read(item);
    this.#items.set(item, { token, atMs: Date.now() });
    return token;
  }
}
