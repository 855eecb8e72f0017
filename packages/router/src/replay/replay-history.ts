import { type CliContext, type CliResult, GimbalError, type ModelInfo, printable } from "@opencode-gimbal/core";
import { type History, withHistory } from "@opencode-gimbal/history";
import { findBaseline } from "../baseline";
import { buildTierTable, type TierTable } from "../policy/tier-table";
import { compilePatterns } from "../policy/wanted-tier";
import { openRecords } from "../records";
import { section } from "../schema";
import { byTier, MODES, TIERS, type Tier } from "../tier";
import { describeReplay, type Replay } from "./describe-replay";
import { replaySession, routed } from "./replay-session";

interface ReplayOptions {
  /** OpenCode's database, if it is not in its usual place. */
  file?: string;
  defaultModel?: string;
  listModels(): Promise<readonly ModelInfo[]>;
  onProgress?(share: number): void;
}

/** Prices past conversations as each mode would have routed them. No model is called, and no prompt is kept. */
export function replayHistory(
  context: CliContext,
  { file, defaultModel, listModels, onProgress }: ReplayOptions,
): Promise<CliResult> {
  return withHistory<CliResult>({ env: context.env, file }, async (history) => {
    const { used, ...recorded } = survey(history);
    if (recorded.requests === 0) return { data: recorded, text: "OpenCode's history holds no requests to replay." };

    const [models, { settings }] = await Promise.all([listModels(), context.settings(section)]);
    const store = await context.store();
    const records = openRecords(store, settings);
    const mostUsed = used.find((id) => models.some((model) => model.id === id && model.price));
    const usualModel = models.some(({ id }) => id === defaultModel) ? defaultModel : mostUsed;
    const baseline = findBaseline(settings, {
      store,
      checkout: context.checkout,
      defaultModel,
    });
    const table = buildTierTable({ settings, models, chosenPreset: records.chosenPreset(), usualModel, baseline });
    const usual = table.yardstick?.price && table.yardstick;
    const tiers = byTier((tier) => pricedModel(table, tier));
    const given = {
      agents: settings.agents,
      patterns: compilePatterns(settings.patterns),
      budgetUsed: 0,
      baselineTier: table.baseline?.tier,
    };
    const situation = { table, models, isCooling: () => false };

    const replay: Replay = {
      ...recorded,
      usual: usual && { model: usual.id, usd: 0 },
      mode: records.mode(),
      modes: { normal: 0, budget: 0, quality: 0, deep: 0 },
      tiers: byTier((tier) => tiers[tier].id),
    };
    for (const [index, session] of history.sessions.entries()) {
      const recording = { session, prompts: history.prompts(session), steps: history.steps(session) };
      if (usual && replay.usual) replay.usual.usd += replaySession(recording, () => usual);
      for (const mode of MODES)
        replay.modes[mode] += replaySession(recording, routed(recording, { ...given, mode }, situation, tiers.medium));
      onProgress?.((index + 1) / history.sessions.length);
    }
    return { data: replay, text: describeReplay(replay).map(printable).join("\n") };
  });
}

/** `used` has the models, most used first. */
function survey(history: History) {
  const requestsOn = new Map<string, number>();
  const conversations = new Set<string>();
  const totals = { requests: 0, unpricedRequests: 0, recordedUsd: 0 };
  for (const session of history.sessions) {
    for (const { model, usd } of history.steps(session).filter(({ copied }) => !copied)) {
      conversations.add(session.rootId);
      requestsOn.set(model, (requestsOn.get(model) ?? 0) + 1);
      totals.requests++;
      totals.unpricedRequests += Number(usd === 0);
      totals.recordedUsd += usd;
    }
  }
  const used = [...requestsOn].sort(([, a], [, b]) => b - a).map(([model]) => model);
  return { conversations: conversations.size, ...totals, used };
}

function pricedModel({ tiers, problems }: TierTable, tier: Tier): ModelInfo {
  const model = tiers[tier][0]?.info;
  if (model?.price) return model;
  throw new GimbalError({
    code: "unpriced",
    message: `The replay needs a priced model for each of ${TIERS.join(", ")}.`,
    fix: model
      ? `Give ${model.id} a "cost" in OpenCode's config, or name another in router.tiers.${tier}.`
      : (problems[tier] ?? ""),
  });
}
