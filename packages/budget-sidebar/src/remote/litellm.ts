import { fieldsOf, isRecord } from "@opencode-gimbal/core";
import { amountOf, type GetJson, type RemoteBudget, type RemoteFigures, refusal, tightestFirst } from "./remote-budget";

type Fields = Record<string, unknown>;
/** The key, or whoever it answers to. */
type Holder = { name: RemoteBudget["name"]; fields: Fields };

/** Uses only routes that an ordinary key may call about itself. */
export async function readLitellm(get: GetJson, nowMs: number): Promise<RemoteFigures> {
  const { status, body } = await get("/key/info");
  // A spent team or user budget closes the information routes too.
  if (fieldsOf(fieldsOf(body).error).type === "budget_exceeded") return { budgets: [{ name: "budget" }] };
  const key = fieldsOf(body).info;
  if (status !== 200 || !isRecord(key)) throw refusal(status);

  const own: Holder = { name: "key", fields: key };
  const owners = await readOwners(get, key);
  const lowest = (field: string) => {
    const limits = [own, ...owners].flatMap(({ fields }) => amountOf(inherit(fields, field)) ?? []);
    return limits.length > 0 ? Math.min(...limits) : undefined;
  };
  const limited = owners.map(toBudget).filter(({ limitUsd }) => limitUsd !== undefined);
  const windows = [own, ...owners].flatMap(windowsOf);
  return {
    budgets: tightestFirst([withIncrease(toBudget(own), key, nowMs), ...limited, ...windows]),
    rpm: lowest("rpm_limit"),
    tpm: lowest("tpm_limit"),
  };
}

/** A team's key answers to the team and to its member's share of it. Only a key with no team answers to its user. */
async function readOwners(get: GetJson, key: Fields): Promise<Holder[]> {
  // The key's own figures are worth showing even when these routes are closed to it.
  const tryGet = async (path: string) => fieldsOf((await get(path).catch(() => undefined))?.body);
  if (typeof key.team_id === "string") {
    const team = await tryGet(`/team/info?${new URLSearchParams({ team_id: key.team_id })}`);
    const members = Array.isArray(team.team_memberships) ? team.team_memberships.map(fieldsOf) : [];
    const member = members.find(({ user_id }) => user_id === key.user_id) ?? {};
    // A member with no budget of their own has the team's default for members.
    const usesDefault = typeof key.user_id === "string" && amountOf(inherit(member, "max_budget")) === undefined;
    const byDefault = fieldsOf(team.team_info).team_member_budget_table;
    return [
      { name: "team", fields: fieldsOf(team.team_info) },
      { name: "member", fields: usesDefault && byDefault ? { ...member, litellm_budget_table: byDefault } : member },
    ];
  }
  if (typeof key.user_id !== "string") return [];
  return [{ name: "user", fields: fieldsOf((await tryGet("/user/info")).user_info) }];
}

function toBudget({ name, fields }: Holder): RemoteBudget {
  return {
    name,
    spentUsd: amountOf(fields.spend) ?? 0,
    limitUsd: amountOf(inherit(fields, "max_budget")),
    resetsAtMs: parseTime(inherit(fields, "budget_reset_at")),
  };
}

/** Limits for shorter periods, each of which is enforced too. Older proxies do not say what a window has used. */
function windowsOf({ name, fields }: Holder): RemoteBudget[] {
  const windows = Array.isArray(fields.budget_limits) ? fields.budget_limits.map(fieldsOf) : [];
  return windows.flatMap(({ budget_duration: window, max_budget, reset_at }) => {
    if (typeof window !== "string" || !/^\w{1,5}$/.test(window)) return [];
    const spentUsd = amountOf(fieldsOf(fieldsOf(fields.budget_limits_usage)[window]).current_spend);
    const limitUsd = amountOf(max_budget);
    if (spentUsd === undefined || limitUsd === undefined) return [];
    return [{ name, window, spentUsd, limitUsd, resetsAtMs: parseTime(reset_at) }];
  });
}

function withIncrease(budget: RemoteBudget, key: Fields, nowMs: number): RemoteBudget {
  const { temp_budget_increase, temp_budget_expiry } = fieldsOf(key.metadata);
  if (budget.limitUsd === undefined || (parseTime(temp_budget_expiry) ?? 0) <= nowMs) return budget;
  return { ...budget, limitUsd: budget.limitUsd + (amountOf(temp_budget_increase) ?? 0) };
}

/** A field that is null takes the value of the linked budget. */
function inherit(fields: Fields, field: string): unknown {
  return fields[field] ?? fieldsOf(fields.litellm_budget_table)[field];
}

/** A time with no zone is read as UTC, the proxy's default. */
function parseTime(value: unknown): number | undefined {
  if (typeof value !== "string") return undefined;
  return Date.parse(/(Z|[+-]\d\d:\d\d)$/.test(value) ? value : `${value}Z`) || undefined;
}
