import { type ModelDefinition, VIRTUAL_PROVIDER } from "@opencode-gimbal/core";
import { accessRules, allowTools } from "../runtime/access";
import { NO_KEY, VIRTUAL_BASE_URL, VIRTUAL_LIMITS } from "../runtime/contributions";
import type { Uses } from "../runtime/runtime";
import { connectionOf } from "./catalog";
import { type Context, type Registrations, toRef } from "./context";

/** The SDK's ids and prices are branded types, which plain data cannot be without the SDK's own run-time code. */
const branded = <Target>(plain: object) => plain as Target;

const PACKAGES = { openai: "@opencode/ai/providers/openai-compatible", anthropic: "@opencode/ai/providers/anthropic" };

interface Dependencies extends Uses<"commands" | "contributions" | "pipeline" | "tui"> {
  context: Context;
  registrations: Registrations;
}

/** Adds the features' models, agents, tools and commands. What the user wrote wins. */
export function contribute(uses: Dependencies): void {
  const { context, registrations, contributions, pipeline, tui } = uses;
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
      const limits = { contextTokens: VIRTUAL_LIMITS.context, outputTokens: VIRTUAL_LIMITS.output };
      const virtual = {
        id: VIRTUAL_PROVIDER,
        name: "Gimbal",
        protocol: "openai" as const,
        models: virtualModels.map((model) => ({ ...model, ...limits, tools: true, images: true })),
      };
      for (const { id, name, protocol, models } of [virtual, ...contributions.providers]) {
        if (models.length === 0) continue;
        const settings = { baseURL: VIRTUAL_BASE_URL, apiKey: NO_KEY };
        providers.add({
          info: branded({ id, name, activation: "enabled", package: PACKAGES[protocol], settings }),
          models: branded(models.map((model) => toModel(id, model))),
        });
      }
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
      for (const { name, description, prompt, mode, hidden = false, model, access, tools: allowed } of agents) {
        editor.update(name, (agent) => {
          const rules = [...accessRules(access), ...allowTools(allowed)];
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
              const { show, send, dialog } = await uses.commands.run(name, prompt.text, sessionID);
              if (show !== undefined && tui.attached)
                tui.reply({ sessionId: sessionID, title: `/${name}`, text: show, dialog });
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
    variants: (model.variants ?? []).map((variant) => ({ id: variant })),
    time: { released: 0 },
    cost: price
      ? [{ input: price.input, output: price.output, cache: { read: price.cacheRead, write: price.cacheWrite } }]
      : [],
    capabilities: { tools, input: images ? ["text", "image"] : ["text"], output: ["text"] },
    limit: { context: contextTokens, output: outputTokens },
  };
}
