import { randomUUID } from "node:crypto";
import { BYTES_PER_TOKEN, isVirtual, type ModelChoice, type Purpose, type Step } from "@opencode-gimbal/core";
import { TurnStopped } from "./faults";
import type { HookWatch } from "./hook-watch";
import type { Ledger } from "./ledger";
import { sameChoice } from "./models";
import type { OpenStep } from "./open-step";
import type { Pipeline } from "./pipeline";
import type { TurnState } from "./turn-state";

/** Puts each model request to the features: where it should go, whether it may, and what its system prompt gains. */
export class Steps {
  /** By session. */
  readonly #refusals = new Map<string, TurnStopped>();

  constructor(private readonly uses: { hookWatch: HookWatch; pipeline: Pipeline; ledger: Ledger }) {}

  /** For a stop in a hook whose error OpenCode would not show. The session's requests raise it, until `lift`. */
  refuse(sessionId: string, stop: TurnStopped): void {
    this.#refusals.set(sessionId, stop);
  }

  lift(sessionId: string): void {
    this.#refusals.delete(sessionId);
  }

  /** Settles a request's model and passes it by the caps. `addressed` is where OpenCode means to send it. */
  async open(turnState: TurnState, kind: Purpose, addressed: ModelChoice, agent?: string): Promise<OpenStep> {
    const { session, asked } = turnState.sessionState;
    if (kind !== "title") this.uses.hookWatch.heard("model request");
    const refusal = asked?.abandoned ? new TurnStopped("Cancelled.") : this.#refusals.get(session.id);
    if (refusal) throw refusal;
    const pause = kind === "turn" ? turnState.stepOpened(addressed, agent) : undefined;
    if (kind === "turn") await this.uses.ledger.settle(session.id);
    const step = await this.choose(turnState, kind, kind === "turn" ? turnState.now.wanted : addressed);
    await this.admit(step);
    const misaddressed = kind === "turn" ? !sameChoice(step.model, addressed) : step.model.model !== addressed.model;
    const open = { step, turnState, kind, misaddressed, pause, startedAtMs: Date.now() };
    if (!misaddressed) this.uses.ledger.expect(open);
    return open;
  }

  /** The turn's next request, as the features see it. */
  describe({ turn, sessionState, now: { finishedSteps } }: TurnState, kind: Purpose, model: ModelChoice): Step {
    sessionState.contextTokens ??= this.uses.ledger.lastContextTokens(turn.session);
    const unsent = finishedSteps === 0 ? Math.ceil(turn.text.length / BYTES_PER_TOKEN) : 0;
    const isWork = kind === "turn" || kind === "aside";
    return {
      id: randomUUID(),
      turn,
      purpose: sessionState.asked?.delegated?.purpose ?? kind,
      index: finishedSteps,
      model,
      needs: {
        tools: isWork && sessionState.asked?.hasTools !== false,
        images: isWork && sessionState.hasImages,
        contextTokens: kind === "title" ? 0 : sessionState.contextTokens + unsent,
      },
    };
  }

  /** Asks the features where the next request should go. */
  async choose(turnState: TurnState, kind: Purpose, from: ModelChoice): Promise<Step> {
    let step = this.describe(turnState, kind, from);
    for await (const answer of this.uses.pipeline.answers("chooseModel", () => [step])) {
      if ("stop" in answer) throw new TurnStopped(answer.stop);
      step = { ...step, model: answer };
    }
    if (isVirtual(step.model.model)) {
      throw new TurnStopped(
        `No feature chose a real model for ${step.model.model}. Run "gimbal doctor", or pick a model.`,
      );
    }
    if (kind === "turn") turnState.steer({ to: step.model });
    return step;
  }

  /** Where the turn's first request should go. A stop is left for that request to raise, where the person sees it. */
  async firstChoice(turnState: TurnState): Promise<ModelChoice> {
    try {
      return (await this.choose(turnState, "turn", turnState.now.wanted)).model;
    } catch (error) {
      if (!(error instanceof TurnStopped)) throw error;
      turnState.steer({ stop: error.message });
      return turnState.now.selected;
    }
  }

  /** Throws if a cap or a limit stops the step. */
  async admit(step: Step): Promise<void> {
    const verdict = await this.uses.pipeline.first("beforeRequest", step);
    if (verdict) throw new TurnStopped(verdict.stop);
  }

  /** Asked once per agent, so that the system prompt never changes during a conversation. */
  async instructions({ sessionState: { instructions }, turn }: TurnState): Promise<string[]> {
    const texts = instructions.get(turn.agent) ?? (await this.uses.pipeline.all("instructions", turn)).filter(Boolean);
    instructions.set(turn.agent, texts);
    return texts;
  }

  /** The model has given its final answer. Returns the words that send it back to work, if a feature has any. */
  async beforeFinish({ turn, interruption }: TurnState, answer: string): Promise<string | undefined> {
    return (await this.uses.pipeline.first("beforeFinish", turn, answer, { signal: interruption }))?.continueWith;
  }
}
