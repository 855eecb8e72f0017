import { createHash } from "node:crypto";
import type { OutgoingMessage, TranscriptEntry } from "@opencode-gimbal/core";
import { within } from "../runtime/deadline";
import type { Catalog, Line } from "../runtime/line";
import { storedAccount } from "./accounts";
import { loadCatalog } from "./catalog";
import { type Context, toRef } from "./context";

type StoredMessage = Awaited<ReturnType<Context["session"]["context"]>>[number];

export function createLine(
  context: Context,
  { toTui, serve, publicPrices }: Pick<Line, "toTui" | "serve"> & Pick<Catalog, "publicPrices">,
): Line {
  const { session } = context;
  return {
    directory: context.location.directory,
    dropsRepeats: true,
    toTui,
    serve,
    loadCatalog: async () => ({ ...(await loadCatalog(context)), publicPrices }),
    storedAccount: (provider, label) => storedAccount(context, provider, label),
    async describe(sessionID) {
      const { parentID, location } = await session.get({ sessionID });
      return { parentId: parentID, directory: location.directory };
    },
    async listSessions(limit) {
      const { data } = await session.list({
        limit,
        order: "desc",
        parentID: null,
        directory: context.location.directory,
      });
      return data.map(({ id, title = "", time }) => ({ id, title, updatedAtMs: time.updated }));
    },
    transcript: async (sessionID) => (await session.context({ sessionID })).flatMap(toEntries),
    createSession: async (title) => (await session.create({ title })).id,
    async send(sessionID, { text, label, files, identity, agent, switchesAgent }) {
      if (agent && switchesAgent) await session.switchAgent({ sessionID, agent });
      if (label !== undefined) return (await session.synthetic({ sessionID, text, description: label })).id;
      const id = identity && messageId(identity);
      await session.prompt({ sessionID, id, text, files: files?.map(({ url, name }) => ({ uri: url, name })) });
      return undefined;
    },
    // Plugins cannot read the config. OpenCode enforces its own limit, in words that the model can act on.
    subagentDepthLimit: () => undefined,
    agents: async () =>
      (await context.agent.list()).data.map(({ id, mode, hidden, permissions }) => ({
        name: id,
        isPrimary: mode !== "subagent" && !hidden,
        rules: permissions,
      })),
    sessionRules: async (sessionID) => (await session.get({ sessionID })).permissions ?? [],
    async createChild({ parentId, title, agent, model, rules, directory }) {
      const restricted = rules.length > 0 ? { permissions: rules } : {};
      const child = await session.create({ parentID: parentId, title, agent, model: toRef(model), ...restricted });
      // `create` ignores a location beside a parent.
      if (directory && directory !== child.location.directory) await session.move({ sessionID: child.id, directory });
      return child.id;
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

/** In OpenCode's own form, which starts with the time, because /undo finds the later messages by comparing ids. */
function messageId({ key, firstSentAtMs }: NonNullable<OutgoingMessage["identity"]>): string {
  const time = BigInt.asUintN(48, BigInt(firstSentAtMs) << 12n)
    .toString(16)
    .padStart(12, "0");
  return `msg_${time}${createHash("sha256").update(key).digest("hex").slice(0, 14)}`;
}

function toEntries(message: StoredMessage): TranscriptEntry[] {
  const atMs = message.time.created;
  if (message.type === "user" || message.type === "synthetic") {
    return [{ role: message.type === "user" ? "user" : "note", text: message.text, atMs, tools: [] }];
  }
  if (message.type === "compaction" && message.status === "completed") {
    return [{ role: "summary", text: message.summary, atMs, tools: [] }];
  }
  if (message.type !== "assistant") return [];
  const text = message.content.flatMap((part) => (part.type === "text" ? [part.text] : [])).join("\n");
  const tools = message.content.flatMap((part) => (part.type === "tool" ? [part.name] : []));
  return text === "" && tools.length === 0 ? [] : [{ role: "assistant", text, atMs, tools }];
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
