import { baselineService, type Hooks, type Host, lastStepOf, provide } from "@opencode-gimbal/core";
import type { Settings } from "../schema";
import { routerCommands } from "./commands";
import { createContext } from "./context";
import { routerMenu } from "./menu";
import { type Latest, routePanel } from "./panel";
import { routingHooks } from "./routing";
import { VIRTUAL_MODELS } from "./virtual-models";

export async function routerHooks(host: Host, settings: Settings): Promise<Hooks> {
  const context = createContext(host, settings);
  const routing = routingHooks(context);
  const delegation = settings.delegation.enabled ? (await import("./delegation")).delegationHooks(context) : {};
  /** By session, where its running turn is being answered. */
  const answering = new Map<string, Latest>();
  return {
    ...routing,
    ...delegation,
    virtualModels: VIRTUAL_MODELS,
    provides: [provide(baselineService, { model: context.baseline })],
    commands: [...routerCommands(context), ...(delegation.commands ?? [])],
    beforeRequest({ turn, purpose, model }) {
      if (purpose !== "turn") return;
      answering.set(turn.session.id, { requested: turn.requested.model, model: model.model, atMs: Date.now() });
      host.refreshPanels();
    },
    turnEnded({ session }) {
      answering.delete(session.id);
    },
    panel(session, { selected } = {}) {
      const running = session && answering.get(session.id);
      const latest = running ?? (session && lastStepOf(host.store, session));
      return routePanel(context, { session, selected, latest, isBusy: running !== undefined });
    },
    menu: (session) => routerMenu(context, session),
    async afterTool(call, result) {
      await routing.afterTool?.(call, result);
      return delegation.afterTool?.(call, result);
    },
    async sessionClosed(sessionId) {
      await routing.sessionClosed?.(sessionId);
      await delegation.sessionClosed?.(sessionId);
    },
  };
}
