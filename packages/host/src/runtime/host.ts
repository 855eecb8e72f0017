import { pathToFileURL } from "node:url";
import type { Feature, Host } from "@opencode-gimbal/core";
import { ask } from "./ask";
import type { Runtime } from "./runtime";

/** The port, as one feature sees it. */
export function createHost(runtime: Runtime, { name }: Feature): Host {
  const { line, models, pipeline } = runtime;
  return {
    directory: line.directory,
    project: runtime.project,
    store: runtime.store,
    models: () => models.list(),
    defaultModel: () => models.defaultModel,
    connection: (provider) => models.connection(provider),
    storedAccount: async (provider, label) => line.storedAccount?.(provider, label),
    cooldownKey: (model) => models.cooldownKey(model),
    subagentDepthLimit: () => line.subagentDepthLimit(),
    decide: (decision) => runtime.journal.record(name, decision),
    ask: (question) => ask(runtime, question),
    redact: (text) => runtime.guard.redact(text),
    refusesFile: (path, turn) => runtime.guard.refuseAttachment(pathToFileURL(path).href, turn),
    budgetUsed: (session) => Math.max(0, ...pipeline.allNow("budgetUsed", session)),
    refreshPanels: () => runtime.tui.refresh(),
  };
}
