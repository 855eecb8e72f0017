/** One allowance that a service enforces. */
export interface RemoteBudget {
  name: "key" | "user" | "team" | "member" | "workspace" | "guardrail" | "credits" | "budget";
  /** The length of its period, such as `24h`, where one owner has several limits. */
  window?: string;
  /** Absent when the service only said that the budget is spent. */
  spentUsd?: number;
  /** Absent: no limit. */
  limitUsd?: number;
  resetsAtMs?: number;
}

export interface RemoteFigures {
  /** The one with the least left comes first. */
  budgets: RemoteBudget[];
  rpm?: number;
  tpm?: number;
}

/** Answers a GET of a path under the service's address. Rejects with words that are safe to show. */
export type GetJson = (path: string) => Promise<{ status: number; body: unknown }>;

export function shareUsed({ spentUsd, limitUsd }: RemoteBudget): number | undefined {
  if (spentUsd === undefined || limitUsd === 0) return 1;
  return limitUsd === undefined ? undefined : spentUsd / limitUsd;
}

export function tightestFirst(budgets: readonly RemoteBudget[]): RemoteBudget[] {
  const left = ({ spentUsd, limitUsd = Number.MAX_VALUE }: RemoteBudget) =>
    spentUsd === undefined ? -Number.MAX_VALUE : limitUsd - spentUsd;
  return budgets.toSorted((a, b) => left(a) - left(b));
}

export function amountOf(value: unknown): number | undefined {
  return typeof value === "number" && Number.isFinite(value) && value >= 0 ? value : undefined;
}

export function refusal(status: number): Error {
  return new Error(status === 200 ? "unexpected reply" : `HTTP ${status}`);
}
