import { costUsd, type ModelInfo, promptTokens, type Tokens } from "@opencode-gimbal/core";
import { classify, type Previous } from "../src/classifier/classify";
import { cold, isWarm, type LastStep } from "../src/policy/cache";
import { buildLadder } from "../src/policy/ladder";
import { pickModel } from "../src/policy/pick-model";
import { byTier, type Tier } from "../src/tier";

export interface RecordedSession {
  turns: { prompt: string; gapSeconds: number; steps: [number, number, number, number][] }[];
}

const INPUT_USD = { fast: 1, medium: 3, heavy: 5 };
const catalog = byTier((tier) => {
  const input = INPUT_USD[tier];
  const price = { input, output: input * 5, cacheRead: input * 0.1, cacheWrite: input * 1.25 };
  const abilities = { contextTokens: 0, tools: true, images: true, reasoning: true, variants: [] };
  return { id: `a/${tier}`, provider: "a", name: tier, price, ...abilities } satisfies ModelInfo;
});
const models = Object.values(catalog);
export const situation = {
  models,
  ladder: buildLadder({ models, settings: { tiers: {}, presets: {} } }),
  needs: { tools: true, images: false, contextTokens: 0 },
  isCooling: () => false,
};

type Policy = (prompt: string, cache: { last: LastStep | undefined; nowMs: number }) => Tier;

/** The shipped policy, for one session. The logs hold no tool results, so nothing moves up within a turn. */
function routed({ mindsCache }: { mindsCache: boolean }): Policy {
  let previous: Previous | undefined;
  return (prompt, cache) => {
    const verdict = classify(prompt, { previous });
    const servedTier =
      pickModel(verdict.tier, { ...situation, cache: mindsCache ? cache : undefined })?.tier ?? verdict.tier;
    previous = { tier: verdict.tier, servedTier, complained: verdict.basis === "complaint" };
    return servedTier;
  };
}

/** Every policy pays for a cold cache at the start, after each switch, and after five idle minutes. */
function sessionUsd({ turns }: RecordedSession, policy: Policy): number {
  let total = 0;
  let nowMs = 0;
  let last: LastStep | undefined;
  for (const { prompt, gapSeconds, steps } of turns) {
    nowMs += gapSeconds * 1000;
    const { id, price } = catalog[policy(prompt, { last, nowMs })];
    for (const [input, cacheRead, cacheWrite, output] of steps) {
      const tokens: Tokens = { input, cacheRead, cacheWrite, output, reasoning: 0 };
      total += costUsd(isWarm(last, nowMs) && last.model === id ? tokens : cold(tokens), price);
      last = { model: id, atMs: nowMs, promptTokens: promptTokens(tokens) };
    }
  }
  return total;
}

export function replay(sessions: readonly RecordedSession[]) {
  const sum = (amounts: number[]) => amounts.reduce((total, usd) => total + usd, 0);
  const heavy = sessions.map((session) => sessionUsd(session, () => "heavy"));
  const against = (newPolicy: () => Policy) => {
    const costs = sessions.map((session) => sessionUsd(session, newPolicy()));
    const dearer = costs.filter((usd, index) => usd > (heavy[index] ?? 0) + 1e-9).length;
    return { saving: 1 - sum(costs) / sum(heavy), sessionsDearer: dearer / sessions.length };
  };
  return {
    router: against(() => routed({ mindsCache: true })),
    "router, ignoring the cache": against(() => routed({ mindsCache: false })),
    "always medium": against(() => () => "medium"),
  };
}
