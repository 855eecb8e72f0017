import { type ModelDefinition, VIRTUAL_PROVIDER } from "@opencode-gimbal/core";
import { accessRules } from "../runtime/access";
import { VIRTUAL_BASE_URL, VIRTUAL_LIMITS } from "../runtime/contributions";
import type { Runtime } from "../runtime/runtime";
import { connectionOf } from "./catalog";
import { type Context, type Registrations, toRef } from "./context";

/** The SDK's ids and prices are branded types, which plain data cannot be without the SDK's own run-time code. */
const branded = <Target>(plain: object) => plain as Target;

/** Adds the features' models, agents, tools and commands. What the user wrote wins. */
export function contribute(context: Context, runtime: Runtime, registrations: Registrations): void {
  const { contributions, pipeline } = runtime;
  const { virtualModels, agents, tools, commands } = contributions;
  const needsWire = (["chooseModel", "requestFailed", "authorize", "redactor"] as const).some((name) =>
    pipeline.has(name),
  );

  registrations.add(
    context.provider.transform((providers) => {
      for (const { provider } of providers.list()) {
        // A WebSocket or a compressed body would pass the wire unread. These are the providers that default to one.
        if (needsWire && /openai|xai|azure/.test(provider.id)) {
          providers.update(provider.id, (entry) => {
            entry.settings = branded({ ...entry.settings, transport: "http", encoding: "none" });
          });
        }
      }
      if (virtualModels.length === 0) return;
      const limits = { contextTokens: VIRTUAL_LIMITS.context, outputTokens: VIRTUAL_LIMITS.output };
      providers.add({
        info: branded({
          id: VIRTUAL_PROVIDER,
          name: "Gimbal",
          activation: "enabled",
          package: "@opencode/ai/providers/openai-compatible",
          settings: { baseURL: VIRTUAL_BASE_URL },
        }),
        models: branded(
          virtualModels.map((model) => toModel(VIRTUAL_PROVIDER, { ...model, ...limits, tools: true, images: true })),
        ),
      });
    }),
  );

  // Providers from the user's config exist only by the time that models are edited.
  registrations.add(
    context.model.transform((editor) => {
      for (const { provider, models } of editor.provider.list()) {
        for (const model of contributions.discoveredModels(connectionOf(provider.id, provider))) {
          if (models.has(model.id)) continue;
          editor.update(provider.id, model.id, (entry) => Object.assign(entry, toModel(provider.id, model)));
        }
      }
    }),
  );

  registrations.add(
    context.agent.transform((editor) => {
      for (const { name, description, prompt, mode, hidden = false, model, access, tools: allowed = [] } of agents) {
        editor.update(name, (agent) => {
          const rules = [
            ...accessRules(access),
            ...allowed.map((action) => ({ action, resource: "*", effect: "allow" })),
          ];
          Object.assign(agent, { description, mode, hidden, permissions: [...agent.permissions, ...rules] });
          if (prompt !== undefined) agent.system = prompt;
          if (model) agent.model ??= branded(toRef(model));
        });
      }
    }),
  );

  if (tools.length > 0) {
    registrations.add(
      context.tool.transform((editor) => {
        for (const { name, description, input } of tools) {
          editor.add({
            name,
            description,
            input: { type: "object", ...input },
            options: { codemode: false },
            async execute(_input, { sessionID, id, signal, progress }) {
              const show = (title: string) => void progress({ title }).catch(() => {});
              return {
                content: await contributions.runTool({ sessionId: sessionID, id, name }, { signal, progress: show }),
              };
            },
          });
        }
      }),
    );
  }

  if (commands.length > 0) {
    registrations.add(
      context.command.transform((editor) => {
        for (const { name, description } of commands) {
          editor.add({
            name,
            description,
            async execute({ sessionID, prompt, delivery }) {
              const { show, send } = await contributions.runCommand(name, prompt.text, sessionID);
              if (show !== undefined && runtime.tui.attached)
                runtime.tui.reply({ sessionId: sessionID, title: `/${name}`, text: show });
              // An error is the only answer that a client without our TUI half shows, and keeps from the model.
              else if (show !== undefined && send === undefined) throw new Error(show);
              if (send !== undefined)
                await context.session.prompt({ sessionID, text: send, files: prompt.files, delivery });
            },
          });
        }
      }),
    );
  }
}

function toModel(providerID: string, model: Omit<ModelDefinition, "reasoning">): object {
  const { id, name, price, contextTokens, outputTokens, tools, images } = model;
  return {
    id,
    modelID: id,
    providerID,
    name,
    status: "active",
    enabled: true,
    variants: [],
    time: { released: 0 },
    cost: price
      ? [{ input: price.input, output: price.output, cache: { read: price.cacheRead, write: price.cacheWrite } }]
      : [],
    capabilities: { tools, input: images ? ["text", "image"] : ["text"], output: ["text"] },
    limit: { context: contextTokens, output: outputTokens },
  };
}
