import { accessRules } from "../runtime/access";
import { within } from "../runtime/deadline";
import type { Line } from "../runtime/line";
import { storedAccount } from "./accounts";
import { loadCatalog } from "./catalog";
import { type Context, toRef } from "./context";

export function createLine(context: Context, toTui: Line["toTui"]): Line {
  const { session } = context;
  return {
    directory: context.location.directory,
    toTui,
    loadCatalog: () => loadCatalog(context),
    storedAccount: (provider, label) => storedAccount(context, provider, label),
    parentOf: async (sessionID) => (await session.get({ sessionID })).parentID,
    // Plugins cannot read the config. OpenCode enforces its own limit, in words that the model can act on.
    subagentDepthLimit: () => undefined,
    async createChild({ parentId, parentAgent, title, agent, model, access }) {
      const agents = access === "read-only" ? (await context.agent.list()).data : [];
      const permissions = accessRules(access, agents.find(({ id }) => id === parentAgent)?.permissions);
      const restricted = permissions.length > 0 ? { permissions } : {};
      return (await session.create({ parentID: parentId, title, agent, model: toRef(model), ...restricted })).id;
    },
    async runChild(sessionID, _child, text) {
      const failure = nextFailure(context, sessionID);
      try {
        await session.prompt({ sessionID, text });
        await session.wait({ sessionID });
        const [{ outcome }, messages] = await Promise.all([session.get({ sessionID }), session.context({ sessionID })]);
        const last = messages.findLast((message) => message.type === "assistant");
        const answer = last?.content.flatMap((part) => (part.type === "text" ? [part.text] : [])).join("\n") ?? "";
        if (outcome === "succeeded") return { text: answer };
        return {
          text: answer,
          error: (outcome === "failed" && (await failure.message())) || last?.error?.message || "Stopped.",
        };
      } finally {
        failure.stop();
      }
    },
    cancelSession: (sessionID) => session.interrupt({ sessionID }),
    removeSession: (sessionID) => session.remove({ sessionID }),
  };
}

/** Why a session failed is in an event alone, when no assistant message had begun. */
function nextFailure(context: Context, sessionID: string): { message(): Promise<string | undefined>; stop(): void } {
  const listening = new AbortController();
  const heard = (async () => {
    for await (const event of context.event.subscribe({ signal: listening.signal })) {
      if (event.type === "session.execution.failed" && event.data.sessionID === sessionID)
        return event.data.error.message;
    }
    return undefined;
  })().catch(() => undefined);
  return { message: () => within(500, () => heard), stop: () => listening.abort() };
}
