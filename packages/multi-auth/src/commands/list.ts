import {
  type CliContext,
  type CliInput,
  type CliReport,
  type CliResult,
  type DoctorFault,
  formatDuration,
  formatUsd,
  printable,
} from "@opencode-gimbal/core";
import { groupBy, table } from "@opencode-gimbal/files";
import type { Account } from "../pool/account";
import { AccountCooldowns } from "../pool/account-cooldowns";
import type { Obstacle } from "../pool/choose-account";
import { servingDirectory } from "../pool/folders";
import { keyFaults } from "../pool/secrets";
import { DAY_MS, usageSince } from "../pool/usage";
import { section } from "../schema";
import { describeObstacle } from "../wording";
import { findAccounts, readSettings } from "./find-accounts";

const DAYS = 30;
const NONE = 'No accounts. Add one with "gimbal accounts add <provider> <name>" or "gimbal accounts login".';

type Row = Awaited<ReturnType<typeof describe>>[number];

export async function list({ args }: CliInput, context: CliContext): Promise<CliResult> {
  const settings = await readSettings(context);
  const rows = await describe(findAccounts(settings, context.env, args), context);
  const { broken } = await context.settings(section);
  const cells = rows.map((row) => [
    row.provider,
    row.name,
    row.key || "-",
    row.keptIn,
    String(row.priority),
    healthOf(row),
    String(row.requests),
    formatUsd(row.costUsd),
    row.folders.join(", ") || "-",
  ]);
  const lines = [
    ...table([
      ["Provider", "Name", "Key", "Kept in", "Priority", "Health", "Requests", "Cost", "Folders"],
      ...cells.map((row) => row.map(printable)),
    ]),
    "",
    `Requests and cost are for the last ${DAYS} days.`,
    ...(settings.enabled ? [] : ["multiAuth.enabled is false, so none of them is used."]),
    ...rows.flatMap(({ provider, problem }) => (problem ? printable(`${provider}: ${problem}.`) : [])),
  ];
  return {
    data: { days: DAYS, accounts: rows },
    text: rows.length > 0 ? lines.join("\n") : broken ? undefined : NONE,
    exitCode: broken ? 1 : 0,
  };
}

export async function status(context: CliContext): Promise<CliReport | undefined> {
  const { settings, enabled } = await context.settings(section);
  const accounts = enabled ? findAccounts(settings, context.env) : [];
  if (accounts.length === 0) return undefined;
  const rows = await describe(accounts, context);
  const lines = rows.map((row) =>
    row.health === "no key"
      ? `${row.provider} ${row.problem}`
      : `${row.provider} ${row.name}: ${healthOf(row)}${row.servesHere ? "" : ", not for this folder"}`,
  );
  return { key: "accounts", title: "Accounts", data: rows, lines };
}

export async function doctor(context: CliContext): Promise<DoctorFault[]> {
  const { settings, enabled } = await context.settings(section);
  const faults = await keyFaults(enabled ? findAccounts(settings, context.env) : [], context.env);
  return [...faults].map(([{ provider, name }, cause]) => ({
    message: `The ${provider} account ${name} ${cause}.`,
    fix: `Until then it serves no request from here. "gimbal accounts test ${provider} ${name}" checks it.`,
    status: "warning",
  }));
}

/** Names each field, so that no secret can come along. */
async function describe(accounts: readonly Account[], context: CliContext) {
  const store = await context.store();
  const nowMs = Date.now();
  const cooldowns = new AccountCooldowns(store);
  const usageOf = usageSince(store, nowMs - DAYS * DAY_MS);
  const pools = [...groupBy(accounts, ({ provider }) => provider).values()];
  const here = pools.flatMap((pool) => servingDirectory(pool, context.directory, context.env).accounts);
  const faults = await keyFaults(accounts, context.env);
  return accounts
    .toSorted((a, b) => a.provider.localeCompare(b.provider) || a.priority - b.priority)
    .map((account) => {
      const { provider, name, priority, enabled, folders = [], allowModels = [], blockModels = [] } = account;
      const cause = faults.get(account);
      const obstacle: Obstacle | undefined = cause ? { kind: "no_key", cause } : cooldowns.worst(account, nowMs);
      const trouble = cause ? "no key" : obstacle?.kind === "auth" ? "parked" : "resting";
      return {
        provider,
        name,
        priority,
        enabled,
        folders,
        allowModels,
        blockModels,
        key: account.masked,
        keptIn: account.source.kind,
        githubDomain: account.githubDomain,
        servesHere: here.includes(account),
        health: !enabled ? "disabled" : obstacle ? trouble : "ready",
        untilMs: obstacle?.untilMs,
        problem: enabled && obstacle ? describeObstacle(account, obstacle, nowMs) : undefined,
        ...usageOf(account),
      };
    });
}

function healthOf({ health, untilMs }: Row): string {
  return health === "resting" && untilMs ? `cooldown: ${formatDuration(untilMs - Date.now())}` : health;
}
