import {
  bestEffort,
  costUsd,
  type LedgerRow,
  lastCountedPrompt,
  type ModelId,
  type Step,
  type Store,
  splitModelId,
} from "@opencode-gimbal/core";
import { branchOf } from "@opencode-gimbal/files";
import type { Journal } from "./journal";
import type { Models } from "./models";
import type { OpenStep } from "./open-step";
import { estimatePrompt } from "./prompt-estimate";
import type { SessionState } from "./session-state";
import { type Prices, priceStep, type Usage } from "./step-cost";

/** A provider's cache outlives this in few cases, and mostly lasts half as long. */
const CACHE_LIFE_MS = 600_000;

/** What the wire has learnt from a reply. */
export interface ReplyUsage extends Usage {
  hasUsageField?: boolean;
  /** How full the window is, where the tokens overstate it. */
  contextTokens?: number;
  /** A gateway's id for the deployment that answered. */
  answeredBy?: string;
}

export interface StepEnding {
  usage: ReplyUsage;
  complete: boolean;
  account: string | undefined;
}

/** Makes a step's ledger row. */
export class StepRows {
  /** The size of each session's last request that a provider counted. */
  readonly #countedSizes = new WeakMap<SessionState, number>();

  constructor(
    private readonly uses: { store: Store; project: string; checkout: string; journal: Journal; models: Models },
  ) {}

  rowOf(open: OpenStep, { usage, complete, account }: StepEnding): LedgerRow {
    const { step, kind, size, turnState, startedAtMs } = open;
    const { turn, model } = step;
    const facts = { usage, complete, estimatePrompt: () => this.#estimate(open) };
    const { tokens, ...cost } = priceStep(facts, this.#pricesOf(step, usage));
    if (kind === "turn" && complete && usage.usageReported && size !== undefined)
      this.#countedSizes.set(turnState.sessionState, size);
    const listPrice = cost.costUsd === 0 ? this.uses.models.listPrice(model.model) : undefined;
    const atMs = Date.now();
    return {
      id: step.id,
      atMs,
      durationMs: atMs - startedAtMs,
      project: this.uses.project,
      rootId: turn.session.rootId,
      parentId: turn.session.parentId ?? null,
      sessionId: turn.session.id,
      turnId: turn.id,
      agent: turn.agent,
      purpose: step.purpose,
      requestedModel: turn.requested.model,
      model: model.model,
      account: account ?? null,
      ...tokens,
      ...cost,
      ...(listPrice && { listUsd: costUsd(tokens, listPrice) }),
      branch: branchOf(this.uses.checkout),
      complete,
    };
  }

  #estimate({ step, kind, size, turnState, startedAtMs }: OpenStep): ReturnType<typeof estimatePrompt> {
    const last = kind === "title" ? undefined : bestEffort(() => lastCountedPrompt(this.uses.store, step.turn.session));
    const request = { size, contextTokens: step.needs.contextTokens };
    if (!last) return estimatePrompt(request, undefined);
    const isCached = last.mayCache && last.model === step.model.model && startedAtMs - last.atMs < CACHE_LIFE_MS;
    return estimatePrompt(request, { ...last, isCached, size: this.#countedSizes.get(turnState.sessionState) });
  }

  /** After a gateway's own fallback, another model than the one asked has answered, at its own price. */
  #pricesOf({ model: { model }, turn }: Step, { answeredBy, tier, advisor }: ReplyUsage): Prices {
    const { models, journal } = this.uses;
    const { price, doubt } = models.price(model);
    if (doubt) journal.record("gimbal", { kind: "price", summary: doubt, turn, notice: "warning", onceKey: doubt });
    const beside = (name: string | undefined) =>
      name === undefined ? undefined : models.price(`${splitModelId(model).provider}/${name}`).price;
    const ofTier = tier && models.price(tierModel(model, tier)).price;
    return { usual: beside(answeredBy) ?? price, ofTier, ofAdvisor: beside(advisor) };
  }
}

/** OpenCode's catalog lists a tier as a model of its own, such as `gpt-5.4-fast`. */
function tierModel(model: ModelId, tier: NonNullable<Usage["tier"]>): ModelId {
  return `${model.replace(/-(fast|flex)$/, "")}-${tier === "flex" ? "flex" : "fast"}`;
}
