import { randomUUID } from "node:crypto";
import { isVirtual, type ModelChoice, type Purpose, type Step } from "@opencode-gimbal/core";
import type { Work } from "./conversations";
import { sameChoice } from "./models";
import { TurnStopped } from "./pipeline";
import type { Runtime } from "./runtime";
import { standInModel } from "./stand-in";

/** OpenCode 1 would go on switching for ever. */
const MOST_SWITCHES = 30;
const CHARACTERS_PER_TOKEN = 4;

/** A request that OpenCode is about to send. */
export interface OpenStep {
  step: Step;
  work: Work;
  /** What OpenCode is doing. In a child that writes a title for its parent this is `turn`, and `step.purpose` not. */
  kind: Purpose;
  /** OpenCode addressed it to another model than `step.model`, so it must not go out. */
  misaddressed: boolean;
  startedAtMs: number;
}

/** Asks the features where the next request should go. */
export async function chooseStep(runtime: Runtime, work: Work, kind: Purpose, from: ModelChoice): Promise<Step> {
  const { turn, conversation } = work;
  conversation.contextTokens ??= runtime.ledger.lastContextTokens(turn.session);
  const unsent = work.finishedSteps === 0 ? Math.ceil(turn.text.length / CHARACTERS_PER_TOKEN) : 0;
  let step: Step = {
    id: randomUUID(),
    turn,
    purpose: conversation.asked?.standIn?.purpose ?? kind,
    index: work.finishedSteps,
    model: from,
    needs: {
      tools: kind === "turn" && conversation.asked?.tools !== false,
      images: kind === "turn" && conversation.images,
      contextTokens: kind === "title" ? 0 : conversation.contextTokens + unsent,
    },
  };
  for await (const answer of runtime.pipeline.answers("chooseModel", () => [step])) {
    if ("stop" in answer) throw new TurnStopped(answer.stop);
    step = { ...step, model: answer };
  }
  if (isVirtual(step.model.model)) step = { ...step, model: standInModel(runtime, step) };
  if (kind === "turn") work.choice = step.model;
  return step;
}

/** Settles a request's model and passes it by the caps. `addressed` is where OpenCode means to send it. */
export async function openStep(runtime: Runtime, work: Work, kind: Purpose, addressed: ModelChoice): Promise<OpenStep> {
  if (work.conversation.asked?.abandoned) throw new TurnStopped("Cancelled.");
  if (kind === "turn") {
    if (work.stop !== undefined) throw new TurnStopped(work.stop);
    if (work.switchesSinceStep > MOST_SWITCHES) {
      throw new TurnStopped(
        `Gimbal changed model ${MOST_SWITCHES} times with no answer, and gave up. See "gimbal why".`,
      );
    }
    if (work.placed && work.placed.model !== addressed.model) adoptSelection(work, addressed);
    work.placed = addressed;
    await runtime.ledger.settle(work.turn.session.id);
  }
  const step = await chooseStep(runtime, work, kind, kind === "turn" ? work.choice : addressed);
  await passGates(runtime, step);
  const misaddressed = kind === "turn" ? !sameChoice(step.model, addressed) : step.model.model !== addressed.model;
  const open = { step, work, kind, misaddressed, startedAtMs: Date.now() };
  if (!misaddressed) runtime.ledger.expect(open);
  return open;
}

export async function passGates({ pipeline }: Runtime, step: Step): Promise<void> {
  const verdict = await pipeline.first("beforeRequest", step);
  if (verdict) throw new TurnStopped(verdict.stop);
}

/** Someone else changed the model during the turn, and their choice stands. */
function adoptSelection(work: Work, selected: ModelChoice): void {
  work.selected = selected;
  work.choice = selected;
  work.turn.requested = selected;
}

/** Where the turn's first request should go. A stop is left for that request to raise, where the person sees it. */
export async function firstChoice(runtime: Runtime, work: Work): Promise<ModelChoice> {
  try {
    return (await chooseStep(runtime, work, "turn", work.choice)).model;
  } catch (error) {
    if (!(error instanceof TurnStopped)) throw error;
    work.stop = error.message;
    return work.selected;
  }
}
