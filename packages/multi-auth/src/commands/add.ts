import { resolve } from "node:path";
import { type CliContext, type CliInput, type CliResult, usageError } from "@opencode-gimbal/core";
import type * as z from "zod";
import { addLogin } from "../copilot/add-login";
import { beginDeviceFlow } from "../copilot/device-flow";
import { parseGitHub } from "../copilot/github";
import { accountsPath } from "../credentials/accounts-path";
import { type Saved, saveAccount } from "../credentials/save-account";
import { COPILOT, idOf } from "../pool/account";
import { AccountCooldowns } from "../pool/account-cooldowns";
import { type AccountRules, type MultiAuthSettings, nameSetting, providerSetting, rulesSetting } from "../schema";
import { findAccounts, listedAccount, openVault, readSettings } from "./find-accounts";
import { providerMeant } from "./misspelt-provider";
import { readSecret } from "./read-secret";

const KEY_LIKE = /^(sk-|gh[opsu]_|github_pat_|gsk_|xai-|AIza)\S{16}/;

export async function add({ args, options }: CliInput, context: CliContext): Promise<CliResult> {
  if (args.some((argument) => KEY_LIKE.test(argument))) {
    throw usageError(
      "That looks like a key, and arguments stay in your shell's history.",
      "Give a name. The key is asked for.",
    );
  }
  const provider = checked("The provider", providerSetting, args[0]);
  const name = checked("The name", nameSetting, args[1]);
  const rules = rulesOf(options, context);
  const settings = await readSettings(context);
  refuseListed(settings, provider, name);
  const hasPool = findAccounts(settings, context.env).some((account) => account.provider === provider);
  const meant = options.force || hasPool ? undefined : providerMeant(provider, context);
  if (meant) {
    throw usageError(`OpenCode has no provider called "${provider}".`, `Did you mean "${meant}"? If not, add --force.`);
  }
  const secret = await readSecret(`API key for ${provider} account ${name} (typing is hidden):`, context);
  const vault = await openVault(context);
  return report(await saveAccount(vault, { provider, name, secret, rules }), settings, context);
}

export async function login(
  { args: [provider = COPILOT], options }: CliInput,
  context: CliContext,
): Promise<CliResult> {
  if (provider !== COPILOT && provider !== "copilot") {
    throw usageError(`Only ${COPILOT} has a login.`, 'Save an API key with "gimbal accounts add".');
  }
  const name = checked("--name", nameSetting.optional(), options.name);
  const rules = rulesOf(options, context);
  const github = parseGitHub(options.enterprise?.toString());
  const settings = await readSettings(context);
  if (name) refuseListed(settings, COPILOT, name);
  const flow = await beginDeviceFlow(github);
  context.warn(`Open ${flow.url} and enter the code ${flow.code}`);
  const token = await flow.token();
  const vault = await openVault(context);
  return report(await addLogin(vault, { github, token, name, rules }), settings, context);
}

async function report(saved: Saved, settings: MultiAuthSettings, context: CliContext): Promise<CliResult> {
  const { provider, name, updated, keptIn } = saved;
  const pool = findAccounts(settings, context.env, [provider]);
  const account = pool.find((each) => idOf(each) === idOf(saved));
  if (account) new AccountCooldowns(await context.store()).clear(account);
  const place =
    keptIn === "keychain" ? "the system's keychain" : `${accountsPath(context.env)}, which only you can read`;
  const lines = [`${updated ? "Updated" : "Added"} ${provider} account ${name}. Its credential is in ${place}.`];
  if (account?.enabled === false) lines.push("It is disabled.");
  if (pool.length === 1 && !updated) {
    lines.push(
      `The pool now serves ${provider} in place of OpenCode's own key, so add that account too if you use it.`,
      `If OpenCode does not list ${provider}'s models yet, connect it once with "opencode auth login".`,
    );
  }
  return { data: { ...saved, poolSize: pool.length }, text: lines.join("\n") };
}

function rulesOf(options: CliInput["options"], { directory }: CliContext): AccountRules {
  const { priority, header, host } = options;
  const listOf = (value: unknown) =>
    typeof value === "string" ? value.split(",").flatMap((item) => item.trim() || []) : undefined;
  const given = {
    priority: priority === undefined ? undefined : priority === "" ? Number.NaN : Number(priority),
    folders: listOf(options.folders)?.map((folder) => (/^(~|\*$)/.test(folder) ? folder : resolve(directory, folder))),
    allowModels: listOf(options.allowModels),
    blockModels: listOf(options.blockModels),
    header,
    host,
  };
  const present = Object.entries(given).filter(([, value]) => value !== undefined);
  const { data, error } = rulesSetting.safeParse(Object.fromEntries(present));
  if (data) return data;
  const { path = [], message = "" } = error.issues[0] ?? {};
  const flag = String(path[0]).replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
  throw usageError(`--${flag} is not valid.`, flag === "priority" ? "Write a number." : message);
}

function refuseListed(settings: MultiAuthSettings, provider: string, name: string): void {
  const listed = listedAccount(settings, { provider, name });
  if (listed?.apiKey === undefined && listed?.opencode === undefined) return;
  throw usageError(
    `gimbal.jsonc already gives ${provider} account ${name} a credential.`,
    "Change it there, or use another name.",
  );
}

function checked<Value>(what: string, schema: z.ZodType<Value>, value: unknown): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw usageError(`${what} is not valid.`, result.error.issues[0]?.message ?? "");
}
