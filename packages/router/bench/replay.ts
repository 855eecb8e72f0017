import { CACHE_LIFETIME_MS, type ModelInfo, uncached } from "@opencode-gimbal/core";
import { buildTierTable } from "../src/policy/tier-table";
import { type Recording, replaySession, routed } from "../src/replay/replay-session";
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

export const situationFor = (baseline: Tier) => ({
  models,
  table: buildTierTable({ models, settings: { tiers: {}, presets: {} }, baseline: catalog[baseline].id }),
  needs: { tools: true, images: false, contextTokens: 0 },
  isCooling: () => false,
});

interface Terms {
  baseline: Tier;
  /** Keeps the cache hits that the logs show after more than five idle minutes, as a longer-lived cache would. */
  asRecorded?: boolean;
}

function toRecording({ turns }: RecordedSession, { baseline, asRecorded }: Terms): Recording {
  let atMs = 0;
  const timed = turns.map((turn) => {
    atMs += turn.gapSeconds * 1000 + 1;
    return { ...turn, atMs };
  });
  const steps = timed.flatMap(({ steps, gapSeconds, atMs }, turn) =>
    steps.map(([input, cacheRead, cacheWrite, output], index) => {
      const tokens = { input, cacheRead, cacheWrite, output, reasoning: 0 };
      const isCold = index === 0 && (turn === 0 || (!asRecorded && gapSeconds * 1000 > CACHE_LIFETIME_MS));
      const rest = { id: "", model: catalog[baseline].id, agent: "build", startedAtMs: atMs, endedAtMs: atMs, usd: 0 };
      return { ...(isCold ? uncached(tokens) : tokens), ...rest };
    }),
  );
  const prompts = timed.map(({ prompt, atMs }) => ({ text: prompt, atMs }));
  return { session: { id: "", rootId: "" }, prompts, steps } as unknown as Recording;
}

/** The shipped policy against the baseline alone. The logs hold no tool results, so no failure moves a turn up. */
export function replay(sessions: readonly RecordedSession[], terms: Terms) {
  const situation = situationFor(terms.baseline);
  const given = { agents: {}, budgetUsed: 0, baselineTier: situation.table.baseline?.tier };
  const bills = sessions.map((session) => {
    const recording = toRecording(session, terms);
    return {
      alone: replaySession(recording, () => catalog[terms.baseline]),
      auto: replaySession(recording, routed(recording, given, situation, catalog.medium)),
    };
  });
  const total = (key: "alone" | "auto") => bills.reduce((sum, bill) => sum + bill[key], 0);
  const share = (test: (bill: (typeof bills)[number]) => boolean) => bills.filter(test).length / bills.length;
  return {
    saving: 1 - total("auto") / total("alone"),
    sessionsCheaper: share(({ auto, alone }) => auto < alone - 1e-9),
    sessionsDearer: share(({ auto, alone }) => auto > alone + 1e-9),
  };
}
