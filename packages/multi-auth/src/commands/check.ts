import { type CliContext, type CliInput, type CliResult, classifyFailure, printable } from "@opencode-gimbal/core";
import { decodeText, fetchThroughProxy, readBody } from "@opencode-gimbal/files";
import { USER_AGENT } from "../copilot/github";
import type { Account } from "../pool/account";
import { AccountCooldowns, obstacleOf } from "../pool/account-cooldowns";
import { Secrets } from "../pool/secrets";
import { describeObstacle } from "../wording";
import { checkRequest } from "./check-request";
import { findAccounts, readSettings } from "./find-accounts";
import { providerMeant } from "./misspelt-provider";

const LONGEST_ERROR = 256 * 1024;
const TIME_LIMIT_MS = 15_000;

interface Verdict {
  result: "accepted" | "failed" | "untested";
  detail: string;
}

/** A refused account is parked, and a parked one that is accepted comes back. */
export async function test({ args }: CliInput, context: CliContext): Promise<CliResult> {
  const found = findAccounts(await readSettings(context), context.env, args);
  const accounts = found.filter(({ enabled }) => enabled || args.length > 1);
  const cooldowns = new AccountCooldowns(await context.store());
  const rows = await Promise.all(
    accounts.map(async (account) => ({
      provider: account.provider,
      name: account.name,
      ...(await verdictOn(account, cooldowns, context)),
    })),
  );
  return {
    data: { accounts: rows },
    text: rows.map(({ provider, detail }) => printable(`${provider}: ${detail}.`)).join("\n") || "No account to test.",
    exitCode: rows.some(({ result }) => result === "failed") ? 1 : 0,
  };
}

async function verdictOn(account: Account, cooldowns: AccountCooldowns, context: CliContext): Promise<Verdict> {
  const { env } = context;
  const verdict = (result: Verdict["result"], words: string) => ({ result, detail: `${account.name} ${words}` });
  if (account.source.kind === "opencode") return verdict("untested", "was not tested: only OpenCode can read its key");
  const secret = await new Secrets(env).of(account);
  if ("cause" in secret) return verdict("failed", secret.cause);
  const request = checkRequest(account, secret.token, env);
  if (typeof request === "string") {
    const meant = providerMeant(account.provider, context);
    if (meant) return verdict("failed", `is for a provider that OpenCode does not have; "${meant}" may be meant`);
    return verdict("untested", `was not tested: ${request}`);
  }

  const { host } = new URL(request.url);
  const response = await fetchThroughProxy(request.url, {
    headers: { ...request.headers, "user-agent": USER_AGENT },
    signal: AbortSignal.timeout(TIME_LIMIT_MS),
  }).catch(() => undefined);
  if (!response) return verdict("failed", `got no answer from ${host}`);
  const { ok, status, headers } = response;
  const nowMs = Date.now();
  if (ok) {
    await response.body?.cancel();
    // A list of models says nothing about a rate limit, so a cooldown goes on.
    if (cooldowns.wasParked(account)) cooldowns.clear(account);
    return verdict("accepted", `is accepted by ${host}`);
  }
  const text = await readBody(response.body, LONGEST_ERROR).then(
    ({ bytes }) => decodeText(bytes),
    () => "",
  );
  const failure = classifyFailure({ status, headers, body: text }, new Date(nowMs));
  // No model or prompt is involved here, so a 401 can only be about the key.
  const isRefused = status === 401 && failure.kind === "auth";
  const obstacle = isRefused ? ({ kind: "auth" } as const) : obstacleOf({ ...failure, status, text }, nowMs);
  if (!obstacle || obstacle.kind === "model_unavailable") {
    return verdict(status >= 500 ? "failed" : "untested", `was not tested: ${host} answered with status ${status}`);
  }
  // A key may be allowed to call models and yet not to list them.
  if (status === 403) return verdict("failed", `may not list the models at ${host} (status 403)`);
  if (obstacle.kind === "denied") return verdict("failed", `was turned down by ${host} (status ${status})`);
  cooldowns.record(account, obstacle, { nowMs });
  return { result: "failed", detail: describeObstacle(account, obstacle, nowMs) };
}
