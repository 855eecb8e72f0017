import type { AccountsFile, SavedAccount } from "../credentials/accounts-file";
import { digestOf, mask } from "../credentials/secret";
import type { MultiAuthSettings } from "../schema";
import { type Account, idOf } from "./account";

const DEFAULT_PRIORITY = 100;

type Listed = MultiAuthSettings["pools"][string][number];
type Credential = Pick<Account, "source" | "digest" | "masked" | "githubDomain">;

/** Every account: those in gimbal.jsonc, in its order, then the saved ones. Where both name one, gimbal.jsonc wins. */
export function mergePools(
  pools: MultiAuthSettings["pools"],
  file: Pick<AccountsFile, "accounts" | "disabled">,
): Account[] {
  const saved = new Map(file.accounts.map((account) => [idOf(account), account]));
  const listed = new Map<string, Listed & { provider: string }>();
  for (const [provider, pool] of Object.entries(pools))
    for (const entry of pool) listed.set(idOf({ provider, ...entry }), { provider, ...entry });
  for (const [id, { provider, name }] of saved) if (!listed.has(id)) listed.set(id, { provider, name });

  return [...listed].map(([id, { apiKey, opencode, ...entry }]) => {
    const rules = { ...saved.get(id)?.rules, ...entry };
    return {
      ...rules,
      priority: rules.priority ?? DEFAULT_PRIORITY,
      enabled: rules.enabled !== false && !file.disabled.includes(id),
      ...credentialOf({ apiKey, opencode }, saved.get(id)),
    };
  });
}

function credentialOf({ apiKey, opencode }: Pick<Listed, "apiKey" | "opencode">, saved?: SavedAccount): Credential {
  if (apiKey !== undefined) {
    const secret = apiKey.trim();
    return { source: { kind: "settings", secret }, digest: digestOf(secret), masked: secret ? mask(secret) : "" };
  }
  if (opencode !== undefined) {
    return { source: { kind: "opencode", label: opencode }, digest: digestOf(`OpenCode ${opencode}`), masked: "" };
  }
  if (!saved) return { source: { kind: "none" }, digest: "", masked: "" };
  const { item, token = "", digest, masked, github } = saved;
  return item
    ? { source: { kind: "keychain", item }, digest, masked, githubDomain: github?.domain }
    : { source: { kind: "file", secret: token }, digest: digestOf(token), masked, githubDomain: github?.domain };
}
