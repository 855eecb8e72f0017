import type { Feature, Hooks, ModelChoice, Step } from "@opencode-gimbal/core";
import { TurnStopped } from "./pipeline";
import type { Runtime } from "./runtime";

/** A router that is broken must not take away the model that the user has selected, or OpenCode could not answer. */
export function standInHooks(feature: Feature): Hooks | undefined {
  if (feature.name !== "router") return undefined;
  return { virtualModels: ["auto", "fast", "medium", "heavy"].map((id) => ({ id, name: id })) };
}

/**
 * A real model for a request that no feature routed: the middle one, by price, of those that the router's settings
 * name; else the last that answered in this project; else the middle one of the only connected provider.
 */
export function standInModel(runtime: Runtime, { turn, model }: Step): ModelChoice {
  const models = runtime.models.list().filter(({ tools }) => tools);
  const middle = (among: typeof models) =>
    among.toSorted((a, b) => (a.price?.input ?? 0) - (b.price?.input ?? 0))[Math.floor((among.length - 1) / 2)];
  const written = JSON.stringify(runtime.routerSettings ?? null);
  const lastUsed = runtime.ledger.lastModel();
  const chosen =
    middle(models.filter(({ id }) => written.includes(`"${id}"`))) ??
    models.find(({ id }) => id === lastUsed) ??
    (new Set(models.map(({ provider }) => provider)).size === 1 ? middle(models) : undefined);
  if (!chosen) {
    throw new TurnStopped(
      `${model.model} needs the router, which is not working. Run "gimbal doctor", or pick a model.`,
    );
  }
  const summary = `The router is not working, so ${chosen.id} answers in place of ${model.model}.`;
  runtime.journal.record("gimbal", { kind: "route", summary, turn });
  return { model: chosen.id };
}
