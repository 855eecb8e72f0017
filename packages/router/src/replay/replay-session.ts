import { costUsd, type ModelInfo, promptTokens, uncached, withCacheRates } from "@opencode-gimbal/core";
import type { PastPrompt, PastSession, PastStep } from "@opencode-gimbal/history";
import type { Previous } from "../classifier/classify";
import { costWithoutSwitch, type LastStep } from "../policy/cache";
import { pickModel, type Situation } from "../policy/pick-model";
import { Trouble } from "../policy/trouble";
import { type Circumstances, wantedTier } from "../policy/wanted-tier";

export interface Recording {
  session: Pick<PastSession, "id" | "rootId" | "parentId">;
  prompts: readonly PastPrompt[];
  steps: readonly PastStep[];
}

/** Picks the model for a message. `step` is the first request that answered it. */
export interface Chooser {
  (text: string, step: PastStep, last: LastStep | undefined): ModelInfo;
  /** The model that takes over after so many steps, if one does. */
  grown?(steps: number): ModelInfo | undefined;
}

/** The router's own policy, for one session. A recording cannot say how another model's tools would have fared. */
export function routed(
  { session }: Recording,
  given: Circumstances,
  situation: Omit<Situation, "needs">,
  medium: ModelInfo,
): Chooser {
  let previous: Previous | undefined;
  const asked = {
    requested: { model: "gimbal/auto" },
    session: { ...session, parentId: undefined, directory: "", depth: session.parentId ? 1 : 0 },
  };
  const untroubled = new Trouble();
  let isQuickJob = false;
  const choose: Chooser = (text, step, last) => {
    const verdict = wantedTier({ ...asked, text, agent: step.agent }, { ...given, previous });
    const needs = { tools: true, images: false, contextTokens: promptTokens(step) };
    const cache =
      verdict.basis === "forced" ? undefined : { last, nowMs: step.startedAtMs, isQuestion: verdict.isQuestion };
    const pick = pickModel(verdict.tier, { ...situation, needs, cache });
    previous = { tier: verdict.tier, servedTier: pick?.tier, complained: verdict.basis === "complaint" };
    isQuickJob = pick?.tier === "fast" && ["wording", "follow-up"].includes(verdict.basis);
    return pick?.info ?? medium;
  };
  choose.grown = (steps) => (isQuickJob && untroubled.reasonItGrew(steps) ? medium : undefined);
  return choose;
}

/** The same tokens on the chosen models. A change of model loses the cache, and one that is avoided keeps it. */
export function replaySession({ prompts, steps }: Recording, choose: Chooser): number {
  const waiting = prompts.toReversed();
  let usd = 0;
  let index = 0;
  let model: ModelInfo | undefined;
  let last: LastStep | undefined;
  let recorded: LastStep | undefined;
  for (const step of steps) {
    let text: string | undefined;
    while ((waiting.at(-1)?.atMs ?? Number.POSITIVE_INFINITY) <= step.startedAtMs) text = waiting.pop()?.text;
    if (!model || text !== undefined) index = 0;
    model = !model || index === 0 ? choose(text ?? "", step, last) : (choose.grown?.(index) ?? model);
    index++;
    const price = model.price && withCacheRates(model.price);
    // What a fork copied is paid for in its original, and only sets the scene here.
    if (price && !step.copied) {
      const keepsCache = (last?.model ?? step.model) === model.id;
      usd += keepsCache ? costWithoutSwitch(step, step.startedAtMs, recorded, price) : costUsd(uncached(step), price);
    }
    recorded = { model: step.model, atMs: step.endedAtMs, promptTokens: promptTokens(step) };
    last = { ...recorded, model: model.id };
  }
  return usd;
}
