import { type LedgerRow, promptTokens, type Rates, type Tokens } from "@opencode-gimbal/core";
import { getOrSet, sumBy } from "@opencode-gimbal/files";
import { type Measured, sizeOf } from "./measure";
import { keyOf, type PartName } from "./part-names";

export interface Part extends PartName {
  /** In the latest request. */
  tokens: number;
  /** Over all the conversation's requests so far. */
  usd: number;
}

type Step = Tokens & Pick<LedgerRow, "costUsd">;

/** A conversation keeps the cost of so many parts that it no longer holds, so that one which returns has its past. */
const MOST_GONE = 100;
const EARLIER: PartName = { kind: "earlier", name: "" };

export const usdOf = (items: readonly { usd: number }[]): number => sumBy(items, ({ usd }) => usd);

/**
 * Adds one step to a conversation's parts. The provider's count is shared out by size. Its cache covers the start of the
 * request, so those blocks pay the cache's rate. Tokens and dollars each add up to the step's own.
 */
export function addStep(before: readonly Part[], blocks: readonly Measured[], step: Step, rates: Rates): Part[] {
  const prompt = promptTokens(step);
  const scale = prompt / (sizeOf(blocks) || 1);
  const freshCost = step.input * rates.input + step.cacheWrite * rates.cacheWrite;
  const freshRate = freshCost / (step.input + step.cacheWrite || 1);
  const [outputCost, reasoningCost] = [step.output * rates.output, step.reasoning * (rates.reasoning ?? rates.output)];
  const usdPerUnit =
    (step.costUsd ?? 0) / (freshCost + step.cacheRead * rates.cacheRead + outputCost + reasoningCost || 1);

  const now = new Map<PartName, { tokens: number; cost: number }>();
  let at = 0;
  for (const { part, size } of blocks) {
    // Rounding the running total, not each block, keeps the sum exact.
    const tokens = Math.round(at + size * scale) - Math.round(at);
    const cached = Math.max(0, Math.min(size * scale, step.cacheRead - at));
    const sum = getOrSet(now, part, () => ({ tokens: 0, cost: 0 }));
    sum.tokens += tokens;
    sum.cost += cached * rates.cacheRead + (size * scale - cached) * freshRate;
    at += size * scale;
  }
  now.set({ kind: "message", name: "assistant" }, { tokens: 0, cost: outputCost });
  if (reasoningCost > 0) now.set({ kind: "reasoning", name: "" }, { tokens: 0, cost: reasoningCost });

  const parts = new Map(before.map((part) => [keyOf(part), { ...part, tokens: 0 }]));
  for (const [name, { tokens, cost }] of now) add(parts, name, tokens, cost * usdPerUnit);
  const gone = [...parts.values()].filter(({ kind, tokens }) => tokens === 0 && ["file", "command"].includes(kind));
  for (const part of gone.sort((a, b) => b.usd - a.usd).slice(MOST_GONE)) {
    parts.delete(keyOf(part));
    add(parts, EARLIER, 0, part.usd);
  }
  return [...parts.values()];
}

/** For a request that has no parts of its own to show, as a summary's. */
export function addCost(before: readonly Part[], name: PartName, usd: number): Part[] {
  const parts = new Map(before.map((part) => [keyOf(part), { ...part }]));
  add(parts, name, 0, usd);
  return [...parts.values()];
}

function add(parts: Map<string, Part>, name: PartName, tokens: number, usd: number): void {
  const part = getOrSet(parts, keyOf(name), () => ({ ...name, tokens: 0, usd: 0 }));
  part.tokens += tokens;
  part.usd += usd;
}
