import { join } from "node:path";
import { describeProblem, messageOf, readJsoncFile } from "@opencode-gimbal/core";
import { configFolders } from "@opencode-gimbal/files";
import * as z from "zod";
import { openVault } from "./commands/find-accounts";
import { parseGitHub } from "./copilot/github";
import { readAccounts } from "./credentials/accounts-file";
import { type NewAccount, saveAccount } from "./credentials/save-account";
import { digestOf, secretFault } from "./credentials/secret";
import { COPILOT, idOf } from "./pool/account";
import { rulesSetting } from "./schema";

const FILE_NAME = "opencode-copilot-multi-auth-accounts.json";

const theirAccount = z.object({
  name: z.string().optional(),
  refreshToken: z.string().optional(),
  /** Its early releases' name for the same. */
  token: z.string().optional(),
  enterpriseUrl: z.string().optional(),
  priority: z.number().optional(),
  enabled: z.boolean().optional(),
  modelRule: z
    .object({ allowlist: rulesSetting.shape.allowModels, blocklist: rulesSetting.shape.blockModels })
    .optional(),
});

export interface ImportReport {
  /** Absent when there is no file to import. */
  file?: string;
  /** The names of the accounts that this call added, or would add. */
  carried: string[];
  /** A sentence for each thing left behind. */
  notCarried: string[];
}

/** Copies opencode-copilot-multi-auth's accounts, each only once. Its file stays as it is, and nothing is sent. */
export async function importCopilotAccounts(
  context: Parameters<typeof openVault>[0],
  { dryRun = false } = {},
): Promise<ImportReport> {
  const { env } = context;
  const file = join(configFolders(env).at(-1) ?? "", FILE_NAME);
  const document = readJsoncFile(file);
  if (!document) return { carried: [], notCarried: [] };
  if ("problem" in document) return { file, carried: [], notCarried: [describeProblem(document.problem)] };
  const { version = 1, accounts } = document.value;
  if (version !== 1 || !Array.isArray(accounts)) {
    return { file, carried: [], notCarried: [`${file} is not a list of accounts in version 1 of its format.`] };
  }

  const report: ImportReport = { file, carried: [], notCarried: [] };
  try {
    const ours = readAccounts(env);
    const digests = new Set([...ours.imported, ...ours.accounts.map(({ digest }) => digest)]);
    const ids = new Set(ours.accounts.map(idOf));
    for (const [index, entry] of accounts.entries()) {
      const account = convert(entry, index);
      if (typeof account === "string") report.notCarried.push(account);
      if (typeof account === "string" || digests.has(digestOf(account.secret))) continue;
      const wanted = account.name;
      for (let count = 2; ids.has(idOf(account)); count++) account.name = `${wanted}-${count}`;
      if (!dryRun) await saveAccount(await openVault(context), account);
      digests.add(digestOf(account.secret));
      ids.add(idOf(account));
      report.carried.push(account.name);
    }
  } catch (error) {
    report.notCarried.push(`The remaining Copilot accounts were not saved. ${messageOf(error)}`);
  }
  if (report.carried.length > 1) {
    report.notCarried.push(
      "Switching between Copilot logins on failure stays off. If GitHub's terms allow it for you, set multiAuth.switchCopilotLogins.",
    );
  }
  return report;
}

function convert(entry: unknown, index: number): NewAccount | string {
  const { data, error } = theirAccount.safeParse(entry);
  const words = data?.name?.match(/[\p{L}\p{N}]+/gu)?.join("-");
  const name = words ? [...words].slice(0, 60).join("") : `copilot-${index + 1}`;
  const leftBehind = (why: string) =>
    `Copilot account ${words ? name : index + 1} was not carried: ${why}. Run "gimbal accounts login --name ${name}".`;
  if (!data) return leftBehind(`its ${error.issues[0]?.path.join(".") || "entry"} is not valid`);
  const { refreshToken, token, priority, enabled, modelRule, enterpriseUrl } = data;
  const secret = (refreshToken ?? token ?? "").trim();
  if (secret === "[KEYCHAIN]") return leftBehind("its token is in that plugin's own keychain entry");
  const fault = secretFault(secret);
  if (fault) return leftBehind(`its token ${fault}`);
  const rules = { priority, enabled, allowModels: modelRule?.allowlist, blockModels: modelRule?.blocklist };
  try {
    const github = { domain: parseGitHub(enterpriseUrl).domain };
    return { provider: COPILOT, name, suggested: true, secret, rules, github, imported: true };
  } catch {
    return leftBehind("its enterpriseUrl is not a domain");
  }
}
