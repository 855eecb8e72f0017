import type { Activity } from "@opencode-gimbal/core";
import type { HostTokens } from "../runtime/ledger";
import type { Runtime } from "../runtime/runtime";
import { V1_PREFIX } from "../tui/messages";
import type { V1Line } from "./line";
import type { Steering } from "./steering";

interface Part {
  type: string;
  sessionID: string;
  callID: string;
  tool: string;
  state?: { status: string; error?: string };
}

interface Info {
  id: string;
  sessionID: string;
  parentID?: string;
  title?: string;
  role?: string;
  summary?: unknown;
  finish?: string;
  providerID?: string;
  modelID?: string;
  tokens?: HostTokens;
  time?: { completed?: number };
}

/** The SDK's event types are older than the host's events. */
export interface Event {
  type: string;
  properties: {
    sessionID: string;
    info: Info;
    part: Part;
    error?: { name: string };
    command?: string;
    permission?: string;
    patterns?: string[];
    reply?: string;
  };
}

/** Follows what OpenCode reports after the fact. */
export function eventHandler(
  runtime: Runtime,
  line: V1Line,
  steering: Steering,
): (event: Event) => Promise<void> | undefined {
  const { conversations, ledger, pipeline, tools } = runtime;
  const titles = new Map<string, string | undefined>();
  conversations.onClose((sessionId) => titles.delete(sessionId));
  const observe = async (name: Activity["name"], sessionId: string, facts: Activity["facts"] = {}, text?: string) => {
    await pipeline.all("activity", { name, sessionId, facts, text });
  };

  const handlers: Record<string, (properties: Event["properties"]) => Promise<void>> = {
    async "session.created"({ info }) {
      line.parents.set(info.id, info.parentID);
      titles.set(info.id, info.title);
      await conversations.get(info.id);
      await observe("session.created", info.id, { subagent: info.parentID !== undefined });
    },
    async "session.updated"({ info }) {
      if (!titles.has(info.id) || titles.get(info.id) === info.title) return;
      titles.set(info.id, info.title);
      await observe("session.renamed", info.id, {}, info.title);
    },
    async "session.deleted"({ info }) {
      await observe("session.deleted", info.id);
      await conversations.close(info.id);
    },
    async "session.compacted"({ sessionID }) {
      const conversation = conversations.peek(sessionID);
      if (conversation) conversation.contextTokens = 0;
      await observe("session.compacted", sessionID);
    },
    async "session.error"({ sessionID, error }) {
      const work = conversations.peek(sessionID)?.work;
      // After an overflow OpenCode compacts, and goes on.
      if (!work || error?.name === "ContextOverflowError") return;
      work.status ??= error?.name === "MessageAbortedError" ? "cancelled" : "failed";
    },
    async "session.idle"({ sessionID }) {
      const conversation = conversations.peek(sessionID);
      if (conversation) await conversations.end(conversation, conversation.work?.status ?? "succeeded");
      await steering.tidy(sessionID);
    },
    async "message.updated"({ info: { sessionID, role, finish, tokens, summary, providerID, modelID, time } }) {
      if (role !== "assistant" || !finish || !tokens || time?.completed) return;
      await ledger.reported(sessionID, summary ? "compaction" : "turn", `${providerID}/${modelID}`, tokens);
    },
    async "message.part.updated"({ part: { type, state, sessionID, callID, tool } }) {
      // No hook runs after a tool that throws.
      const call =
        type === "tool" && state?.status === "error" && tools.find({ sessionId: sessionID, id: callID, name: tool });
      if (call) await tools.fail(call, state?.error ?? "");
    },
    "permission.asked": ({ sessionID, permission = "", patterns }) =>
      observe("permission.asked", sessionID, { permission }, patterns?.join(" ")),
    "permission.replied": ({ sessionID, reply = "" }) => observe("permission.replied", sessionID, { reply }),
    async "tui.command.execute"({ command }) {
      if (command?.startsWith(V1_PREFIX.toServer))
        runtime.tui.receive(JSON.parse(command.slice(V1_PREFIX.toServer.length)));
    },
  };

  return ({ type, properties }) => handlers[type]?.(properties);
}
