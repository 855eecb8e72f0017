import { type Hooks, type Host, type ModelId, type Step, splitModelId } from "@opencode-gimbal/core";
import { Bridge } from "./bridge";
import { EFFORTS, modelsOf, PROVIDER } from "./models";
import type { BridgeSettings } from "./schema";

export function startBridge(host: Host, settings: BridgeSettings): Hooks {
  const bridge = new Bridge(settings, process.env);
  const models = modelsOf(settings);
  const modelOf = (id: ModelId) => models.find((model) => `${PROVIDER}/${model.id}` === id);

  /** An alias means another model in another release, or at a cloud provider. A cap would then count wrong sums. */
  function checkPrice({ model, turn }: Step, answered: string): void {
    const { id, pricedAs } = modelOf(model.model) ?? {};
    if (!pricedAs || answered.includes(pricedAs)) return;
    host.decide({
      kind: "price",
      notice: "warning",
      onceKey: id,
      turn,
      summary: `${model.model} is ${answered} here, but is priced as ${pricedAs}. Set cliBridge.models.${id}.price.`,
    });
  }

  return {
    providers: [
      {
        id: PROVIDER,
        name: "CLI bridge",
        protocol: "anthropic",
        models,
        fetch: (request, step) =>
          bridge.fetch(request, {
            model: modelOf(step.model.model)?.model ?? splitModelId(step.model.model).name,
            contextTokens: modelOf(step.model.model)?.contextTokens,
            effort: EFFORTS.find((effort) => effort === step.model.variant),
            // A title, a summary or a question on the side is no part of the conversation's history.
            sessionId: step.purpose === "turn" ? step.turn.session.id : undefined,
            onAnswered: (model) => checkPrice(step, model),
          }),
      },
    ],
    price: (id) => modelOf(id)?.price,
    turnEnded({ session }, { status }) {
      // A subagent is seldom spoken to again.
      if (status !== "succeeded" || session.depth > 0) bridge.forget(session.id);
    },
    sessionClosed: (sessionId) => bridge.forget(sessionId),
    close: () => bridge.close(),
  };
}
