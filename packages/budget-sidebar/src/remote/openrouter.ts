import { fieldsOf } from "@opencode-gimbal/core";
import { amountOf, type GetJson, type RemoteBudget, type RemoteFigures, refusal, tightestFirst } from "./remote-budget";

export async function readOpenRouter(get: GetJson, nowMs: number): Promise<RemoteFigures> {
  // `/credits` may need a management key, so its refusal is normal.
  const [reply, creditsReply] = await Promise.all([get("/key"), get("/credits").catch(() => undefined)]);
  const key = fieldsOf(fieldsOf(reply.body).data);
  const usage = amountOf(key.usage);
  if (reply.status !== 200 || usage === undefined) throw refusal(reply.status);

  const limitUsd = amountOf(key.limit);
  // `usage` is for all time, whereas the limit may reset.
  const spentUsd = limitUsd === undefined ? usage : Math.max(0, limitUsd - (amountOf(key.limit_remaining) ?? 0));
  const budgets: RemoteBudget[] = [{ name: "key", spentUsd, limitUsd, resetsAtMs: nextReset(key.limit_reset, nowMs) }];
  budgets.push(...tightestLayer(fieldsOf(key.effective_budget)));

  const credits = fieldsOf(fieldsOf(creditsReply?.body).data);
  const [bought, used] = [amountOf(credits.total_credits), amountOf(credits.total_usage)];
  if (bought !== undefined && used !== undefined) budgets.push({ name: "credits", spentUsd: used, limitUsd: bought });
  return { budgets: tightestFirst(budgets) };
}

/** A guardrail or the workspace may allow less than the key's own limit, which is listed already. */
function tightestLayer({ scope, limit_usd, spend_usd, resets_at }: Record<string, unknown>): RemoteBudget[] {
  const [spentUsd, limitUsd] = [amountOf(spend_usd), amountOf(limit_usd)];
  if (scope === "key_limit" || spentUsd === undefined || limitUsd === undefined) return [];
  const name = scope === "workspace" ? "workspace" : "guardrail";
  return [{ name, spentUsd, limitUsd, resetsAtMs: Date.parse(String(resets_at)) || undefined }];
}

/** Limits reset at midnight UTC, and weeks start on Monday. */
function nextReset(period: unknown, nowMs: number): number | undefined {
  const now = new Date(nowMs);
  const [year, month, day] = [now.getUTCFullYear(), now.getUTCMonth(), now.getUTCDate()];
  if (period === "daily") return Date.UTC(year, month, day + 1);
  if (period === "weekly") return Date.UTC(year, month, day + 7 - ((now.getUTCDay() + 6) % 7));
  return period === "monthly" ? Date.UTC(year, month + 1) : undefined;
}
